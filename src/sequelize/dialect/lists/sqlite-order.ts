/**
 * Alphabetical order on SQLite, whose Node driver takes neither collations nor functions.
 * The texts are fetched and compared with `Intl.Collator`, and the real query is told the outcome.
 */
import { collatorOf } from '../../../language/names.js'
import type { SqlClient } from '../sql-writer.js'
import { initialsBeyond } from './initials.js'
import { type Page, SORTED_LENGTH, type Sorting, type SortRequest } from './list-sql.js'
import { sortedRange } from './sorted-range.js'

const SAMPLE = 1000

/** `sorted` is SQL for the text that decides a row's place. */
export async function collatedSorting(
  dialect: SqlClient,
  request: SortRequest,
  sorted: string,
): Promise<Sorting> {
  const { value, alias, table, keyColumns, condition, language, page, options } = request
  const [only, ...others] = keyColumns
  const column = only && others.length === 0 ? dialect.column(only, alias) : `${alias}.rowid`
  const id = `CAST(${column} AS TEXT)`

  const from = `${dialect.quoteTable(table)} AS ${alias}`
  const text = `substr(${sorted}, 1, ${SORTED_LENGTH})`
  const collator = collatorOf(language, { numeric: request.isNumeric })

  // One row of JSON crosses from the driver several times faster than a row per record.
  const fetch = async (rows: string): Promise<{ ids: string[]; texts: (string | null)[] }> => {
    const [fetched] = await dialect.select<{ ids: string; texts: string }>(
      `SELECT json_group_array(id) AS ids, json_group_array(content) AS texts
       FROM (SELECT ${id} AS id, ${text} AS content FROM ${from} ${rows})`,
      options,
    )
    return { ids: JSON.parse(fetched?.ids ?? '[]'), texts: JSON.parse(fetched?.texts ?? '[]') }
  }

  let candidates = condition ?? '1'
  if (page && !condition && !request.isHtml) {
    const sample = (await fetch(`LIMIT ${SAMPLE}`)).texts.filter((each) => each !== null)
    const initials = initialsBeyond(sample, collator, page).join('')
    if (initials)
      candidates = `(${value(alias)} GLOB '[${initials}]*') IS ${page.isDescending ? 'NOT 1' : '0'}`
  }
  const { ids, texts } = await fetch(`WHERE ${candidates} ORDER BY ${column}`)
  const places = page ? placesOnPage(texts, collator, page) : ranks(texts, collator)
  const byId = Object.fromEntries([...places].map(([row, place]) => [ids[row], place]))
  // Sequelize takes a `$` for the start of a bind parameter, even inside a string.
  const entries = `json_each(${dialect.escape(JSON.stringify(byId).replaceAll('$', '\\u0024'))})`
  return {
    missing: dialect.isMissing(value(alias)),
    key: `(WITH ranks AS MATERIALIZED (SELECT CAST(key AS TEXT) AS id, value AS place FROM ${entries})
      SELECT place FROM ranks WHERE ranks.id = ${id})`,
    ...(page && { page: `${column} IN (SELECT key FROM ${entries})` }),
  }
}

/** A page needs only its own rows in order, which takes a few comparisons a row instead of a whole sort. */
function placesOnPage(
  texts: readonly (string | null)[],
  { compare }: Intl.Collator,
  page: Page,
): Map<number, number> {
  const byText = (one: number, other: number): number => {
    const first = texts[one] ?? null
    const second = texts[other] ?? null
    const order =
      first === null || second === null
        ? Number(first === null) - Number(second === null)
        : compare(first, second)
    // Rows were fetched in the order of their keys.
    return order || one - other
  }
  const start = page.isDescending ? texts.length - page.offset - page.limit : page.offset
  const rows = sortedRange(texts.length, start, start + page.limit, byText)
  return new Map(rows.map((row, place) => [row, place]))
}

/** Texts that the collator holds equal share a rank, which leaves their order to the next term. */
function ranks(texts: readonly (string | null)[], { compare }: Intl.Collator): Map<number, number> {
  const sorted = [...new Set(texts)].filter((text) => text !== null).sort(compare)
  let rank = 0
  const ranksByText = new Map(
    sorted.map((text, at) => [text, compare(sorted[at - 1] ?? text, text) === 0 ? rank : ++rank]),
  )
  return new Map(texts.map((text, row) => [row, text === null ? -1 : (ranksByText.get(text) ?? -1)]))
}
