import type { ValueType } from '../../../field/value-type.js'
import { parseBooleanSql } from './document-sql.js'
import { MergePatchJson } from './merge-patch.js'

const NUMBERS = ['integer', 'float', 'decimal']

export class SqliteJson extends MergePatchJson {
  /** With the type JSON, Sequelize would parse whatever a query selects under the column's name. */
  readonly columnType = 'TEXT'

  protected patch(document: string, patch: string): string {
    return `json_patch(${document}, ${patch})`
  }

  protected parsed(text: string): string {
    return `json(${text})`
  }

  protected extract(document: string, key: string): string {
    return `(${document} -> ${this.path(key)})`
  }

  asJson(document: string): string {
    return document
  }

  value(document: string, key: string, type: ValueType): string {
    // Nothing keeps other text out of the column, and `json_extract` throws on it.
    const stored = `CASE WHEN json_valid(${document}) THEN json_extract(${document}, ${this.path(key)}) END`
    if (NUMBERS.includes(type.kind)) {
      // The comparison makes a number of its right side only if all of that text is one.
      return `CAST(CASE WHEN CAST(${stored} AS NUMERIC) = ${stored} THEN ${stored} END AS NUMERIC)`
    }
    if (type.kind === 'boolean') return parseBooleanSql(stored)
    // Dates are compared as text, so they get the form that Sequelize gives them.
    if (type.kind === 'datetime') return `strftime('%Y-%m-%d %H:%M:%f +00:00', ${stored})`
    return this.dialect.nonEmpty(this.dialect.asText(stored))
  }

  protected portable(value: string, type: ValueType): string {
    // JSON made from a REAL has 15 digits, where `quote` gives as many as it takes to read it back.
    if (NUMBERS.includes(type.kind)) return `json(NULLIF(quote(CAST(${value} AS NUMERIC)), 'NULL'))`
    if (type.kind === 'datetime') return `strftime('%Y-%m-%dT%H:%M:%fZ', ${value})`
    // Without the concatenation, text that comes from a JSON function would be taken for JSON.
    return this.dialect.nonEmpty(`${value} || ''`)
  }
}
