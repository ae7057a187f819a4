/**
 * SQL that finds present and former slugs through an index, and finds the same rows without one.
 * A history is text with a slash around each entry: `/en:old-title/de:alter-titel/`.
 */
import type { TableName } from '../../host/types.js'
import { isAmong } from '../among.js'
import type { SqlWriter } from '../sql-writer.js'

export abstract class SlugSql {
  constructor(protected readonly dialect: SqlWriter) {}

  /** The statement that indexes a history's column. */
  abstract createHistoryIndex(table: TableName, name: string, column: string): string

  /** Whether a history has one of these entries, given without their slashes. NULL stands for no. */
  abstract hasAnyEntry(history: string, entries: readonly string[]): string

  /** As `hasAnyEntry`, for any number of entries. It may hold for other histories too. */
  mayHaveAnyEntry(history: string, entries: readonly string[]): string {
    return this.hasAnyEntry(history, entries)
  }

  /** A history, or NULL if it has no entry. */
  unlessEmpty(history: string): string {
    return `NULLIF(${history}, '/')`
  }

  /** Whether a slug, as its unique index has it, is one of these. The collation may let others pass too. */
  isAnyOf(slug: string, candidates: readonly string[]): string {
    return isAmong(this.dialect, slug, candidates)
  }

  /** The column, if any, in which these statements have the database compute the last part of a unique rule. */
  findKeyColumn(_name: string, _parts: number, _statements: readonly string[]): string | undefined {
    return undefined
  }

  /** A range that an ordinary index serves. A tag begins with a letter, which every collation puts after a digit. */
  protected hasEntries(history: string): string {
    return `${history} >= '/0'`
  }
}
