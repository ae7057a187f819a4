import { SMALL_QUERIES } from '../server/jobs.js'
import { jobRound } from './job.js'
import type { Measurement } from './measurement.js'

export const untranslated: Measurement = {
  name: 'untranslated',
  title: `${SMALL_QUERIES} \`findByPk\` on a model without translated fields`,
  baseline: 'the same model in a process without the plugin',
  ignoresSize: true,
  // The aim is no cost at all. The margin is for noise between two processes.
  target: () => 1.05,
  prepare: async (app, place) => ({ round: jobRound(app, place, 'untranslated', SMALL_QUERIES) }),
}
