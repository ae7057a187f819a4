import type { TableName } from '../../host/types.js'
import { SlugSql } from './slug-sql.js'

export class PostgresSlugs extends SlugSql {
  /** With `fastupdate`, each search would read all the entries that were added since the last vacuum. */
  createHistoryIndex(table: TableName, name: string, column: string): string {
    const { dialect } = this
    const method = `gin (${toEntries(dialect.quote(column))}) WITH (fastupdate = off)`
    return `CREATE INDEX ${dialect.quote(name)} ON ${dialect.quoteTable(table)} USING ${method}`
  }

  hasAnyEntry(history: string, entries: readonly string[]): string {
    return `(${toEntries(history)} && ${this.#toArray(entries)})`
  }

  /** The index of a column is partial, and serves only a query that repeats its condition. */
  override isAnyOf(slug: string, candidates: readonly string[]): string {
    return `(${slug} = ANY (${this.#toArray(candidates)}) AND ${slug} <> '')`
  }

  /** A subquery hides the list from the planner, which would expect rows for each text, and scan the table. */
  #toArray(texts: readonly string[]): string {
    return `CAST((SELECT ARRAY[${texts.map((text) => this.dialect.escape(text)).join(', ')}]) AS text[])`
  }
}

function toEntries(history: string): string {
  return `string_to_array(${history}, '/')`
}
