/**
 * SQL for a column that holds values by key. Parameters are SQL, but for keys, which are language tags or
 * other names that need no escaping in a JSON path.
 */
import type { ValueType } from '../../../field/value-type.js'
import type { SqlWriter } from '../sql-writer.js'

/** Where a stored value that is no object goes when a key is written. No tag can have this name. */
export const ORIGINAL_KEY = '_original'

/** Text that is cast to a number has to match this first: other programs may have stored anything. */
export const NUMBER_PATTERN = `'^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?$'`
export const DATE_PATTERN = `'^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])'`

export type Entries = Record<string, string | number | boolean>

export abstract class DocumentSql<Writer extends SqlWriter = SqlWriter> {
  abstract readonly columnType: string
  /** Statements that have to run before such a column can be made. */
  readonly prerequisites: readonly string[] = []

  constructor(protected readonly dialect: Writer) {}

  /** A document as the text that its column accepts. */
  serialize(entries: Entries): string {
    return JSON.stringify(entries)
  }

  /** What a text of the column, or of `asJson`, holds. Throws if it is neither. */
  parse(text: string): unknown {
    return JSON.parse(text)
  }

  literal(entries: Entries): string {
    return this.dialect.escape(this.serialize(entries))
  }

  /** A document as JSON, or as the text of it. */
  abstract asJson(document: string): string

  /** The value under a key, in a type. NULL where it is absent, empty or not of that type. */
  abstract value(document: string, key: string, type: ValueType): string

  /** A document that has a value under a key, or nothing if the value is NULL. */
  abstract entry(key: string, value: string, type: ValueType): string

  /** A document that has, under the key `to`, what another has under `from`, whatever its type. */
  abstract copy(document: string, from: string, to: string): string

  /** Whatever a column holds, as a document that keys can be added to. */
  abstract orEmpty(column: string): string

  abstract without(document: string, keys: readonly string[]): string

  /** All entries of documents that have no key in common. */
  abstract union(documents: readonly string[]): string
}

/** JSON has true and false. Django's hstore fields write "True", and a cast writes 1. */
export function meansTrueSql(text: string): string {
  return `lower(${text}) IN ('true', 't', '1')`
}

export function parseBooleanSql(text: string): string {
  return `CASE WHEN ${meansTrueSql(text)} THEN TRUE WHEN lower(${text}) IN ('false', 'f', '0') THEN FALSE END`
}
