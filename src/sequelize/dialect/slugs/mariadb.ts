import type { TableName } from '../../host/types.js'
import { SlugSql } from './slug-sql.js'

/** For more entries than this, reading every history is quicker than searching each for all of them. */
const MAX_SEARCHED = 50

export class MariaDbSlugs extends SlugSql {
  /** The first characters are enough to tell a history that has entries. */
  createHistoryIndex(table: TableName, name: string, column: string): string {
    const { dialect } = this
    return `ALTER TABLE ${dialect.quoteTable(table)} ADD INDEX ${dialect.quote(name)} (${dialect.quote(column)}(4))`
  }

  hasAnyEntry(history: string, entries: readonly string[]): string {
    const { dialect } = this
    const exactly = (text: string): string => `${dialect.asText(text)} COLLATE utf8mb4_bin`
    const tests = entries.map(
      (entry) => `instr(${exactly(history)}, ${exactly(dialect.escape(`/${entry}/`))}) > 0`,
    )
    return `(${this.hasEntries(history)} AND (${tests.join(' OR ')}))`
  }

  override mayHaveAnyEntry(history: string, entries: readonly string[]): string {
    return entries.length > MAX_SEARCHED ? this.hasEntries(history) : this.hasAnyEntry(history, entries)
  }

  /** The server does not see that a generated column equals an expression. One with a digest has no collation. */
  override findKeyColumn(name: string, parts: number, statements: readonly string[]): string | undefined {
    const column = `${name}_${parts - 1}`
    const holdsSlug = new RegExp(`ADD COLUMN \`${column}\` VARCHAR\\(\\d+\\) CHARACTER SET`)
    return statements.some((sql) => holdsSlug.test(sql)) ? column : undefined
  }
}
