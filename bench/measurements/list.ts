// Rounds on AdminJS's list action, which the measurements of pages and of search share.
import assert from 'node:assert/strict'
import type { App } from '../app.js'
import type { Round } from '../compare.js'
import { select } from '../data/database.js'
import { namesInOrder, shownName } from '../data/rows.js'
import type { Place } from './measurement.js'

/** AdminJS's default. */
export const PER_PAGE = 10

interface List {
  meta: { total: number }
  records: { params: { id: number; name: string } }[]
}

interface Listing {
  resource?: string
  query: Record<string, string>
  expected: { total: number; names: string[] }
}

export function listRound(
  app: App,
  { size }: Place,
  { resource = 'products', query, expected }: Listing,
): Round {
  return async () => {
    const { ms, answer } = await app.api<List>(`${resource}/actions/list`, { direction: 'asc', ...query })
    const names = answer.records.map(({ params }) => params.name)
    assert.deepEqual({ side: app.side, total: answer.meta.total, names }, { side: app.side, ...expected })
    for (const { params } of answer.records) assert.equal(params.name, shownName(params.id, size))
    return ms
  }
}

/** A page by name. The plugin owes German order; stock AdminJS only that of the column's default collation. */
export async function pageRound(app: App, place: Place, page: number): Promise<Round> {
  const offset = (page - 1) * PER_PAGE
  const sql = `SELECT name FROM twins ORDER BY name LIMIT ${PER_PAGE} OFFSET ${offset}`
  const names =
    app.side === 'plugin'
      ? namesInOrder(place.size, offset, PER_PAGE)
      : (await select<{ name: string }>(place.url, sql)).map(({ name }) => name)
  const query = { sortBy: 'name', page: String(page) }
  return listRound(app, place, { query, expected: { total: place.size, names } })
}
