/**
 * What a field's translations were written against, kept as JSON in one column of the row.
 *
 * A language has no entry while its source is still the one that it was written against. The statement that
 * changes the source gives each such language the old text; a write of the language removes it. So existing rows
 * start as current, restoring the source needs no write, and the row alone says what is outdated.
 */
import type { ValueType } from '../../field/value-type.js'
import type { ModelField } from '../fields/model-field.js'
import { escapeDollars } from '../sql/field-sql.js'

const TEXT: ValueType = { kind: 'text' }

/** Comes before each source text, so that a source that was missing has an entry too. */
export const SOURCE_MARK = '>'
/** The entry for a source whose text is not known. It equals none. */
export const UNKNOWN_SOURCE = '?'

/** The source text that each language's author saw, or null where it is only known to be another. */
export type SourcesSeen = ReadonlyMap<string, string | null>

export function sourcesColumn(column: string): string {
  return `${column}_sources`
}

export class Sources {
  readonly column: string

  constructor(readonly field: ModelField) {
    this.column = sourcesColumn(field.definition.field)
  }

  /** SQL for whether a translation is there and was written against another source. NULL stands for no. */
  isOutdated(language: string, alias?: string): string {
    const { dialect, storage } = this.field
    const hasChanged = dialect.differs(this.#entry(language, alias), this.#source(alias))
    return dialect.allOf([hasChanged, dialect.anyPresent([storage.value(language, alias)])])
  }

  /** SQL for the column after a statement that writes these languages. It reads the row as it was before. */
  after(written: readonly string[], against: SourcesSeen, alias?: string, isBound = false): string {
    const { dialect, storage, primary, languages } = this.field
    const { json } = dialect
    const source = this.#source(alias)

    const newlyOutdated = (written.includes(primary) ? languages : [])
      .filter((language) => !written.includes(language))
      .map((language) => {
        const isCurrent = [
          dialect.isMissing(this.#entry(language, alias)),
          dialect.anyPresent([storage.value(language, alias)]),
        ]
        return json.entry(language, dialect.onlyIf(dialect.allOf(isCurrent), source), TEXT)
      })
    const outdatedOnArrival = [...against].map(([language, text]) => {
      const seen = escapeDollars(dialect.escape(text === null ? UNKNOWN_SOURCE : SOURCE_MARK + text), isBound)
      return json.entry(language, dialect.onlyIf(dialect.differs(seen, source), seen), TEXT)
    })
    const kept = json.without(json.orEmpty(dialect.column(this.column, alias)), written)
    return json.union([kept, ...newlyOutdated, ...outdatedOnArrival])
  }

  #entry(language: string, alias: string | undefined): string {
    const { dialect } = this.field
    return dialect.json.value(dialect.column(this.column, alias), language, TEXT)
  }

  #source(alias: string | undefined): string {
    const { dialect, storage, primary } = this.field
    const text = dialect.asText(storage.constrained(primary, alias))
    return dialect.joined([
      dialect.escape(SOURCE_MARK),
      dialect.firstPresent([text, dialect.escape('')], TEXT),
    ])
  }
}
