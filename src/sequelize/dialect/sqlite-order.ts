/**
 * Alphabetical order on SQLite, whose Node driver takes neither collations nor functions.
 * The texts are fetched and ranked with `Intl.Collator`, and the real query orders by those ranks.
 */
import { collatorOf } from '../../language/names.js'
import { type Dialect, SORTED_LENGTH, type SortRequest } from './dialect.js'

export async function rankKey(dialect: Dialect, request: SortRequest): Promise<string> {
  const { value, alias, table, keyColumn, condition = '1', language, options } = request
  const key = `CAST(${keyColumn ? dialect.column(keyColumn, alias) : `${alias}.rowid`} AS TEXT)`
  const text = `substr(${value(alias)}, 1, ${SORTED_LENGTH})`

  // One row of JSON crosses from the driver several times faster than a row per record.
  const [fetched] = await dialect.select<{ keys: string; texts: string }>(
    `SELECT json_group_array(${key}) AS keys, json_group_array(${text}) AS texts
     FROM ${dialect.quoteTable(table)} AS ${alias} WHERE ${value(alias)} IS NOT NULL AND (${condition})`,
    options,
  )
  const keys = JSON.parse(fetched?.keys ?? '[]') as string[]
  const texts = JSON.parse(fetched?.texts ?? '[]') as string[]

  const rankOf = ranks(texts, collatorOf(language))
  const byKey = Object.fromEntries(keys.map((id, index) => [id, rankOf.get(texts[index] ?? '')]))
  // Sequelize takes a `$` for the start of a bind parameter, even inside a string.
  const json = dialect.escape(JSON.stringify(byKey).replaceAll('$', '\\u0024'))
  return `(WITH ranks AS MATERIALIZED (SELECT CAST(key AS TEXT) AS id, value AS place FROM json_each(${json}))
    SELECT place FROM ranks WHERE ranks.id = ${key})`
}

/** Texts that the collator holds equal share a rank, which leaves their order to the next term. */
function ranks(texts: readonly string[], { compare }: Intl.Collator): Map<string, number> {
  const sorted = [...new Set(texts)].sort(compare)
  let rank = 0
  return new Map(
    sorted.map((text, index) => [text, compare(sorted[index - 1] ?? text, text) === 0 ? rank : ++rank]),
  )
}
