import { rareIds, shownName } from '../data/rows.js'
import { RARE_WORD } from '../data/words.js'
import { listRound, PER_PAGE } from './list.js'
import type { Measurement } from './measurement.js'

export const search: Measurement = {
  name: 'search',
  title: 'Search for a term that 20 rows have',
  baseline: "stock AdminJS's `LIKE` filter",
  target: ({ database, size }) =>
    ({ postgres: size === 1_000_000 ? 0.1 : undefined, mariadb: 2, sqlite: 4 })[database],
  async prepare(app, place) {
    const ids = rareIds(place.size)
    const names = ids.slice(0, PER_PAGE).map((id) => shownName(id, place.size))
    // By id, the two sides owe the very same page.
    const query = { 'filters.name': RARE_WORD, sortBy: 'id' }
    return { round: listRound(app, place, { query, expected: { total: ids.length, names } }) }
  },
}
