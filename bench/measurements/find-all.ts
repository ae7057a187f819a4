import { FOUND_ROWS } from '../server/jobs.js'
import { jobRound } from './job.js'
import type { Measurement } from './measurement.js'

export const findAll: Measurement = {
  name: 'find-all',
  title: '`findAll` of 10,000 rows and reading a bare name',
  baseline: 'a model of the same table without the plugin, and a fallback written by hand',
  ignoresSize: true,
  target: () => 1.1,
  prepare: async (app, place) => ({ round: jobRound(app, place, 'findAll', FOUND_ROWS) }),
}
