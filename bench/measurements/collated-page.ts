import { namesInOrder } from '../data/rows.js'
import { listRound, PER_PAGE } from './list.js'
import type { Measurement } from './measurement.js'

export const collatedPage: Measurement = {
  name: 'sqlite-page',
  title: 'List page on SQLite',
  baseline: "a list action that fetches each row's id and text and sorts them with `Intl.Collator`",
  appliesTo: ({ database }) => database === 'sqlite',
  target: ({ size }) => (size === 100_000 ? 0.33 : undefined),
  async prepare(app, place) {
    const resource = app.side === 'plugin' ? 'products' : 'collated'
    const expected = { total: place.size, names: namesInOrder(place.size, 0, PER_PAGE) }
    return { round: listRound(app, place, { resource, query: { sortBy: 'name' }, expected }) }
  },
}
