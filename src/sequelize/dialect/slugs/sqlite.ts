import type { TableName } from '../../host/types.js'
import { isAmong } from '../among.js'
import { SlugSql } from './slug-sql.js'

export class SqliteSlugs extends SlugSql {
  /** An index on an expression would make Sequelize's `describeTable` throw. A partial one does not. */
  createHistoryIndex(table: TableName, name: string, column: string): string {
    const { dialect } = this
    const history = dialect.quote(column)
    return `CREATE INDEX ${dialect.quote(name)} ON ${dialect.quoteTable(table)} (${history}) WHERE ${this.hasEntries(history)}`
  }

  hasAnyEntry(history: string, entries: readonly string[]): string {
    const list = `json_each('[' || replace(json_quote(${history}), '/', '","') || ']')`
    const isWanted = isAmong(this.dialect, 'tf_entry.value', entries)
    // Without the hint, the planner would rather read the table in the order of its key than sort a few rows.
    return `(likelihood(${this.hasEntries(history)}, 0.001) AND EXISTS (SELECT 1 FROM ${list} AS tf_entry WHERE ${isWanted}))`
  }
}
