/**
 * Where a field's values live. Above this contract every language is an ordinary typed attribute,
 * so accessors, validation, hooks and the admin are the same for every storage.
 */
import type { ValueType } from '../../field/value-type.js'
import type { Dialect } from '../dialect/dialect.js'

/** What a storage is told of its field. It needs no model, so migrations can use it too. */
export interface StoredField {
  /** "Model.field", for messages. */
  place: string
  type: ValueType
  /** A language's own type, where it has one. */
  getType(language: string): ValueType
  isReference?: boolean
  /** The column that the field would have if it were not translated. */
  column: string
  /** The column that a language has, or would have, to itself. */
  getColumn(language: string): string
}

export abstract class Storage {
  constructor(
    protected readonly field: StoredField,
    protected readonly dialect: Dialect,
  ) {}

  /** Whether each language has a column to itself. */
  abstract readonly hasOwnColumns: boolean

  /** The table's column that holds a language. */
  abstract column(language: string): string

  /** SQL for one language's value, in the field's type, and NULL where it is missing. */
  abstract value(language: string, alias?: string): string

  /** SQL for one language's stored value as an ordinary index has it, if the database can index it. */
  abstract indexed(language: string, alias?: string): string | undefined

  /** For a boolean field: SQL for whether a language's value is true. It is never NULL. */
  isTrue(language: string, alias?: string): string {
    return this.dialect.isTrue(this.value(language, alias))
  }

  /** As `value`, in a form that a check or a unique index can hold. */
  constrained(language: string, row?: string): string {
    return this.value(language, row)
  }

  /** SQL for NULL in the field's type, which functions and comparisons accept like a value. */
  nothing(language: string, alias?: string): string {
    return this.dialect.nullLike(this.value(language, alias))
  }
}
