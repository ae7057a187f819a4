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

function toEntries(language: string, slugs: readonly string[]): string[] {
  return slugs.map((slug) => `${language}:${slug}`)
}

/** The slugs that a stored history has for a language. */
export function listFormerSlugs(history: string, language: string): string[] {
  const start = `${language}:`
  return history.split('/').flatMap((entry) => (entry.startsWith(start) ? entry.slice(start.length) : []))
}

/** A language whose slug or flag a statement writes. */
export interface WrittenLanguage {
  language: string
  /** SQL for the rows in which it does so, unless that is all of them. */
  onlyIf: string | undefined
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
    return this.field.dialect.slugs.hasAnyEntry(this.stored(alias), toEntries(language, slugs))
  }

  /** As `hasAny`, for any number of slugs. It may hold for other rows too. */
  mayHaveAny(language: string, slugs: readonly string[], alias?: string): string {
    return this.field.dialect.slugs.mayHaveAnyEntry(this.stored(alias), toEntries(language, slugs))
  }

  /**
   * SQL for the column after a statement that writes the slugs or the flags of these languages. It reads the row as
   * it was before. A slug that only a draft has had was never an address, and is left out.
   */
  after(written: readonly WrittenLanguage[], flags: ModelField | undefined, alias?: string): string {
    const { dialect, storage } = this.field
    const slash = dialect.escape('/')
    const before = dialect.firstPresent([dialect.asText(this.stored(alias)), slash], TEXT)
    const added = written.map(({ language, onlyIf }) => {
      const parts = [dialect.escape(`${language}:`), dialect.asText(storage.value(language, alias)), slash]
      const isNew = dialect.not(dialect.includes(before, dialect.joined([slash, ...parts])))
      const isKept = dialect.allOf([onlyIf ?? [], isNew, flags?.isSetSql(language, alias) ?? []].flat())
      return dialect.firstPresent([dialect.onlyIf(isKept, dialect.joined(parts)), dialect.escape('')], TEXT)
    })
    return dialect.slugs.unlessEmpty(dialect.joined([before, ...added]))
  }
}
