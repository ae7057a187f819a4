import type { ValueType } from '../../../field/value-type.js'
import type { MySqlFamily, SqlWriter } from '../sql-writer.js'
import { DATE_PATTERN, NUMBER_PATTERN, parseBooleanSql } from './document-sql.js'
import { MergePatchJson } from './merge-patch.js'

export class MariaDbJson extends MergePatchJson<SqlWriter & MySqlFamily> {
  readonly columnType = 'JSON'

  protected patch(document: string, patch: string): string {
    return `json_merge_patch(${document}, ${patch})`
  }

  protected parsed(text: string): string {
    return `json_extract(${text}, '$')`
  }

  protected extract(document: string, key: string): string {
    return `json_extract(${document}, ${this.path(key)})`
  }

  /** `json_merge_patch` overlooks some of a patch's nulls when its keys are not in the document's order. */
  override without(document: string, keys: readonly string[]): string {
    return `json_remove(${document}, ${keys.map((key) => this.path(key)).join(', ')})`
  }

  asJson(document: string): string {
    return `CONCAT(${document})`
  }

  value(document: string, key: string, type: ValueType): string {
    // The conversion leaves JSON's binary collation behind, so text compares as in an ordinary column.
    const text = this.dialect.asText(this.#scalar(document, key))
    const where = (pattern: string, value: string): string =>
      `CASE WHEN ${text} REGEXP ${pattern} THEN ${value} END`
    switch (type.kind) {
      case 'integer':
        return where(
          NUMBER_PATTERN,
          `CAST(CAST(${text} AS DECIMAL(30)) AS ${type.min < 0n ? '' : 'UN'}SIGNED)`,
        )
      case 'float':
        return where(NUMBER_PATTERN, `CAST(${text} AS DOUBLE)`)
      case 'decimal':
        return where(
          NUMBER_PATTERN,
          `CAST(${text} AS DECIMAL(65, ${type.precision ? (type.scale ?? 0) : 30}))`,
        )
      case 'date':
        return where(DATE_PATTERN, `CAST(LEFT(${text}, 10) AS DATE)`)
      case 'datetime':
        return where(
          DATE_PATTERN,
          `CONVERT_TZ(CAST(${withoutZone(text)} AS DATETIME(6)), '+00:00', ${this.dialect.timeZone})`,
        )
      case 'boolean':
        return parseBooleanSql(text)
      default:
        return this.dialect.nonEmpty(text)
    }
  }

  /** MySQL's `json_value` gives NULL for text of more than 512 characters, unless a longer type is named. */
  #scalar(document: string, key: string): string {
    if (!this.dialect.isMySql) return `json_value(${document}, ${this.path(key)})`
    const json = this.extract(document, key)
    return `CASE WHEN json_type(${json}) NOT IN ('NULL', 'OBJECT', 'ARRAY') THEN json_unquote(${json}) END`
  }

  protected portable(value: string, type: ValueType): string {
    if (['integer', 'float', 'decimal'].includes(type.kind)) return `(${value} + 0)`
    if (type.kind === 'date') return `DATE_FORMAT(${value}, '%Y-%m-%d')`
    // Without CONCAT, text that comes from a JSON column would be taken for JSON.
    if (type.kind !== 'datetime') return `CONCAT(${this.dialect.nonEmpty(this.dialect.asText(value))})`
    const text = `DATE_FORMAT(CONVERT_TZ(${value}, ${this.dialect.timeZone}, '+00:00'), '%Y-%m-%dT%H:%i:%s.%fZ')`
    // Inside a column's default, the connection's collation would clash with that of the literals.
    return `REPLACE(${this.dialect.asText(text)}, '000Z', 'Z')`
  }
}

function withoutZone(text: string): string {
  return `REPLACE(SUBSTRING_INDEX(REPLACE(${text}, 'Z', '+'), '+', 1), 'T', ' ')`
}
