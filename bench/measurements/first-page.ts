import { pageRound } from './list.js'
import type { Measurement } from './measurement.js'

export const firstPage: Measurement = {
  name: 'first-page',
  title: 'First list page, with fallback and collation',
  baseline: 'stock AdminJS on an indexed column',
  appliesTo: ({ database }) => database !== 'sqlite',
  target: () => 1,
  prepare: async (app, place) => ({ round: await pageRound(app, place, 1) }),
}
