import type { ValueType } from '../../../field/value-type.js'
import type { SqlWriter } from '../sql-writer.js'
import { DocumentSql, ORIGINAL_KEY } from './document-sql.js'

/** JSON kept as text and changed by merge patches (RFC 7396), as in MariaDB and SQLite. */
export abstract class MergePatchJson<Writer extends SqlWriter = SqlWriter> extends DocumentSql<Writer> {
  protected abstract patch(document: string, patch: string): string
  /** Text as the JSON that it spells. */
  protected abstract parsed(text: string): string
  /** The value under a key, as JSON. */
  protected abstract extract(document: string, key: string): string
  /** A value as the model would have written it. */
  protected abstract portable(value: string, type: ValueType): string

  protected path(key: string): string {
    return `'$."${key}"'`
  }

  entry(key: string, value: string, type: ValueType): string {
    const json =
      type.kind === 'boolean'
        ? this.parsed(`CASE WHEN ${value} THEN 'true' WHEN NOT ${value} THEN 'false' END`)
        : this.portable(value, type)
    return this.patch(`'{}'`, `json_object(${this.dialect.escape(key)}, ${json})`)
  }

  copy(document: string, from: string, to: string): string {
    return `json_object(${this.dialect.escape(to)}, ${this.extract(document, from)})`
  }

  orEmpty(column: string): string {
    const kept = (value: string): string => `json_object('${ORIGINAL_KEY}', ${value})`
    return (
      `CASE WHEN ${column} IS NULL THEN '{}' WHEN NOT json_valid(${column}) THEN ${kept(column)} ` +
      `WHEN lower(json_type(${column})) = 'object' THEN ${column} ` +
      `WHEN lower(json_type(${column})) = 'null' THEN '{}' ELSE ${kept(this.parsed(column))} END`
    )
  }

  without(document: string, keys: readonly string[]): string {
    return this.patch(
      document,
      this.dialect.escape(JSON.stringify(Object.fromEntries(keys.map((key) => [key, null])))),
    )
  }

  union(documents: readonly string[]): string {
    if (documents.length < 2) return documents.join()
    // By halves, because a parser takes only so many levels of calls.
    const half = Math.ceil(documents.length / 2)
    return this.patch(this.union(documents.slice(0, half)), this.union(documents.slice(half)))
  }
}
