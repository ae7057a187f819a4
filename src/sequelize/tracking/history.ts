/**
 * A slug's former values, kept as text in one column of the row: `/en:old-title/de:alter-titel/`. No slug has a
 * slash, and no tag a colon. The statement that writes a slug adds the one that it replaces.
 */
import type { ValueType } from '../../field/value-type.js'
import type { ModelField } from '../fields/model-field.js'

const TEXT: ValueType = { kind: 'text' }

export function historyColumn(column: string): string {
  return `${column}_history`
}

/** What an entry for a language begins with. */
export function toEntryStart(language: string): string {
  return `/${language}:`
}

export function toHistoryEntry(language: string, slug: string): string {
  return `${toEntryStart(language)}${slug}/`
}

export class SlugHistory {
  readonly column: string

  constructor(readonly field: ModelField) {
    this.column = historyColumn(field.definition.field)
  }

  /** SQL for the whole history, which is NULL while there is none. */
  stored(alias?: string): string {
    return this.field.dialect.column(this.column, alias)
  }

  /** SQL for whether a language has had one of these slugs. NULL stands for no. */
  hasAny(language: string, slugs: readonly string[], alias?: string): string {
    const { dialect } = this.field
    const stored = this.stored(alias)
    return dialect.anyOf(
      slugs.map((slug) => dialect.includes(stored, dialect.escape(toHistoryEntry(language, slug)))),
    )
  }

  /**
   * SQL for the column after a statement that writes the slugs or the flags of these languages. It reads the row as
   * it was before. A slug that only a draft has had was never an address, and is left out.
   */
  after(written: readonly string[], flags: ModelField | undefined, alias?: string): string {
    const { dialect, storage } = this.field
    const slash = dialect.escape('/')
    const before = dialect.firstPresent([dialect.asText(this.stored(alias)), slash], TEXT)
    const added = written.map((language) => {
      const parts = [dialect.escape(`${language}:`), dialect.asText(storage.value(language, alias)), slash]
      const isNew = dialect.not(dialect.includes(before, dialect.joined([slash, ...parts])))
      const isKept = dialect.allOf([isNew, ...(flags ? [flags.isSetSql(language, alias)] : [])])
      return dialect.firstPresent([dialect.onlyIf(isKept, dialect.joined(parts)), dialect.escape('')], TEXT)
    })
    return dialect.joined([before, ...added])
  }
}
