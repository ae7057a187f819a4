import { pageRound, PER_PAGE } from './list.js'
import type { Measurement } from './measurement.js'

const PAGE = 2000

export const deepPage: Measurement = {
  name: 'deep-page',
  title: 'Page 2,000',
  baseline: 'stock AdminJS on an indexed column',
  appliesTo: ({ database, size }) => database !== 'sqlite' && size >= PAGE * PER_PAGE,
  target: () => 1,
  prepare: async (app, place) => ({ round: await pageRound(app, place, PAGE) }),
}
