import { ConfigurationError } from '../../field/errors.js'
import { isMissing } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import type { ValueType } from '../../field/value-type.js'
import type { Dialect } from '../dialect/dialect.js'
import { type DocumentSql, type Entries, meansTrueSql } from '../dialect/documents/document-sql.js'
import { Storage, type StoredField } from './storage.js'

/** What a write does to some languages of a document. */
export interface DocumentChange {
  /** By language; null removes one. */
  values: Row
  /** SQL, by language. */
  computed: Record<string, string>
}

/** As many digits as a JSON reader is sure to keep. */
const EXACT_DIGITS = 15

/** One column for all languages, with their tags as keys: JSON or hstore, as `sql` has it. */
export class Document extends Storage {
  readonly hasOwnColumns = false

  constructor(
    field: StoredField,
    dialect: Dialect,
    readonly sql: DocumentSql,
  ) {
    super(field, dialect)
    if (field.type.kind === 'other' || field.isReference) {
      const what = field.isReference ? 'a foreign key' : 'a type other than text, number, boolean or date'
      throw new ConfigurationError(
        field.place,
        `${what} needs a column per language. Set storage: 'columns'.`,
      )
    }
  }

  column(): string {
    return this.field.column
  }

  value(language: string, alias?: string): string {
    const type = this.field.getType(language)
    const value = this.sql.value(this.#stored(alias), language, type)
    return type.kind === 'text' && type.ignoresCase ? this.dialect.ignoringCase(value) : value
  }

  indexed(language: string, alias?: string): string | undefined {
    const canIndex = this.dialect.indexesExpressions && !this.field.type.kind.startsWith('date')
    return canIndex ? this.value(language, alias) : undefined
  }

  /** Shorter than a test of the parsed value. A public query has several, and the database plans each. */
  override isTrue(language: string, alias?: string): string {
    return this.dialect.isTrue(
      `(${meansTrueSql(this.sql.value(this.#stored(alias), language, { kind: 'text' }))})`,
    )
  }

  /** Turning text into a date depends on the session, which an index must not. */
  override constrained(language: string, row?: string): string {
    const { kind } = this.field.getType(language)
    const isDate = kind === 'date' || kind === 'datetime'
    return isDate ? this.sql.value(this.#stored(row), language, { kind: 'text' }) : this.value(language, row)
  }

  /** SQL for the whole document, in a form that `unpack` takes. */
  selected(alias?: string): string {
    return this.sql.asJson(this.#stored(alias))
  }

  /** The values of a stored document by key, still untyped. Undefined if it is no object. */
  unpack(stored: unknown): Row | undefined {
    try {
      const document: unknown = typeof stored === 'string' ? this.sql.parse(stored) : stored
      return isPlainObject(document) ? document : undefined
    } catch {
      return undefined
    }
  }

  /** A new document, as a value for the column. */
  pack(values: Row): string {
    return this.sql.serialize(this.#entries(values))
  }

  /** SQL for a new document. `protect` is applied to the SQL that holds users' text. */
  created({ values, computed }: DocumentChange, protect: (sql: string) => string = String): string {
    const entries = Object.entries(computed).map(([tag, value]) =>
      this.sql.entry(tag, value, this.field.getType(tag)),
    )
    return this.sql.union([protect(this.sql.literal(this.#entries(values))), ...entries])
  }

  /**
   * SQL for the stored document with these languages taken from another one, which has no further keys.
   * The database does this in one step, so simultaneous writes of different languages all last.
   */
  merged(languages: readonly string[], source: string, alias?: string): string {
    return this.sql.union([this.sql.without(this.sql.orEmpty(this.#stored(alias)), languages), source])
  }

  #stored(alias: string | undefined): string {
    return this.dialect.column(this.field.column, alias)
  }

  #entries(values: Row): Entries {
    const present = Object.entries(values).filter(([, value]) => !isMissing(value))
    return Object.fromEntries(present.map(([tag, value]) => [tag, encoded(value, this.field.getType(tag))]))
  }
}

/** A number that JSON could not hold exactly stays text. */
function encoded(value: unknown, { kind }: ValueType): Entries[string] {
  if (value instanceof Date) return value.toISOString()
  if (typeof value === 'number' || typeof value === 'boolean') return value
  const text = String(value)
  return kind === 'decimal' && text.replace(/\D/g, '').length <= EXACT_DIGITS ? Number(text) : text
}
