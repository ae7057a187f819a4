/**
 * What a field's translations were written against, kept as JSON in one column of the row.
 *
 * A language has no entry while its source is still the one that it was written against. The statement that
 * changes the source gives each such language the old text; a write of the language removes it. So existing rows
 * start as current, restoring the source needs no write, and the row alone says what is outdated.
 * An entry is exact. White space that no reader sees is left out only when it is compared with the source.
 *
 * Unreviewed text has further entries: a copy of itself, and the person's text that it replaced. It counts as
 * unreviewed only while it equals that copy, so even an edit in plain SQL makes it a person's.
 */
import type { ValueType } from '../../field/value-type.js'
import type { ModelField } from '../fields/model-field.js'
import { escapeDollars } from '../sql/field-sql.js'
import { differsVisibly } from './visible-change.js'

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

/** No tag begins with an underscore, so these keys never meet a language's own. */
const KEY_PREFIXES = {
  source: '',
  unreviewed: '_unreviewed_',
  replaced: '_replaced_',
  replacedSource: '_replacedSource_',
}

type EntryName = keyof typeof KEY_PREFIXES

/** The keys of all that is kept about one language. */
export function listTrackingKeys(language: string): string[] {
  return Object.values(KEY_PREFIXES).map((prefix) => prefix + language)
}

/** The text in an entry for a source, or undefined if it is not known. */
export function readSourceEntry(entry: unknown): string | undefined {
  return typeof entry === 'string' && entry.startsWith(SOURCE_MARK) ? entry.slice(1) : undefined
}

export interface TrackedWrite {
  written: readonly string[]
  against: SourcesSeen
  /** SQL for the new value of each language that is written as unreviewed. */
  unreviewed: ReadonlyMap<string, string>
}

export class Sources {
  readonly column: string

  constructor(readonly field: ModelField) {
    this.column = sourcesColumn(field.definition.field)
  }

  /** SQL for whether a translation is there and was written against another source. NULL stands for no. */
  isOutdated(language: string, alias?: string): string {
    const { dialect, storage, isProse, isHtml } = this.field
    const [entry, source] = [this.entry(language, alias), this.#source(alias)]
    const hasChanged = isProse
      ? differsVisibly(dialect, entry, source, isHtml)
      : dialect.differs(entry, source)
    return dialect.allOf([hasChanged, dialect.anyPresent([storage.value(language, alias)])])
  }

  /** SQL for whether a translation is a machine's that no person has seen. NULL stands for no. */
  isUnreviewed(language: string, alias?: string): string {
    const { dialect, storage } = this.field
    const text = dialect.asText(storage.value(language, alias))
    return dialect.not(dialect.differs(this.entry(language, alias, 'unreviewed'), text))
  }

  /** SQL for the column after a statement. It reads the row as it was before. */
  after({ written, against, unreviewed }: TrackedWrite, alias?: string, isBound = false): string {
    const { dialect, storage, primary, languages } = this.field
    const { json } = dialect
    const source = this.#source(alias)

    const newlyOutdated = (written.includes(primary) ? languages : [])
      .filter((language) => !written.includes(language))
      .map((language) => {
        const isCurrent = [
          dialect.isMissing(this.entry(language, alias)),
          dialect.anyPresent([storage.value(language, alias)]),
        ]
        return json.entry(language, dialect.onlyIf(dialect.allOf(isCurrent), source), TEXT)
      })
    const outdatedOnArrival = [...against].map(([language, text]) => {
      const seen = escapeDollars(dialect.escape(text === null ? UNKNOWN_SOURCE : SOURCE_MARK + text), isBound)
      return json.entry(language, dialect.onlyIf(dialect.differs(seen, source), seen), TEXT)
    })
    const marks = [...unreviewed].flatMap(([language, value]) => this.#mark(language, value, alias))
    const removed = written.flatMap((language) =>
      language === primary ? language : listTrackingKeys(language),
    )
    const kept = json.without(json.orEmpty(dialect.column(this.column, alias)), removed)
    return json.union([kept, ...newlyOutdated, ...outdatedOnArrival, ...marks])
  }

  /** SQL for one thing that is kept about a language. */
  entry(language: string, alias: string | undefined, name: EntryName = 'source'): string {
    const { dialect } = this.field
    return dialect.json.value(dialect.column(this.column, alias), KEY_PREFIXES[name] + language, TEXT)
  }

  /** Where unreviewed text replaces unreviewed text, the person's text from before both is kept. */
  #mark(language: string, value: string, alias: string | undefined): string[] {
    const { dialect, storage } = this.field
    const wasUnreviewed = dialect.isTrue(this.isUnreviewed(language, alias))
    const keep = (name: EntryName, current: string): string =>
      dialect.firstPresent(
        [
          dialect.onlyIf(wasUnreviewed, this.entry(language, alias, name)),
          dialect.onlyIf(dialect.not(wasUnreviewed), current),
        ],
        TEXT,
      )
    const entries: [EntryName, string][] = [
      ['unreviewed', value],
      ['replaced', keep('replaced', dialect.asText(storage.value(language, alias)))],
      ['replacedSource', keep('replacedSource', this.entry(language, alias))],
    ]
    return entries.map(([name, sql]) => dialect.json.entry(KEY_PREFIXES[name] + language, sql, TEXT))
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
