/** SQL that moves values between columns and documents, and the conditions under which none is altered. */
import type { ValueType } from '../../../field/value-type.js'
import type { DocumentSql } from '../documents/document-sql.js'
import type { TableSql } from './table-sql.js'

const TEXT: ValueType = { kind: 'text' }
const ANY_NUMBER: ValueType = { kind: 'decimal' }

export const EVERY_ROW = '1 = 1'

/** A document of one key. A number that JSON could not hold exactly stays text, as when the model writes it. */
function entry(table: TableSql, sql: DocumentSql, key: string, value: string, type: ValueType): string {
  const typed = sql.entry(key, table.exported(value, type), type)
  const isLong = table.exceedsJson(value, type)
  return isLong ? `CASE WHEN ${isLong} THEN ${sql.entry(key, value, TEXT)} ELSE ${typed} END` : typed
}

/** One language that has a column to itself. */
export interface ColumnValue {
  key: string
  column: string
  type: ValueType
}

export function buildDocument(table: TableSql, sql: DocumentSql, values: readonly ColumnValue[]): string {
  return sql.union(
    values.map(({ key, column, type }) => entry(table, sql, key, table.dialect.quote(column), type)),
  )
}

/** Whether a row has a value in a column. */
export function isFilled({ dialect }: TableSql, { column, type }: Omit<ColumnValue, 'key'>): string {
  const value = dialect.quote(column)
  return dialect.anyPresent([type.kind === 'text' ? dialect.nonEmpty(value) : value])
}

/** Whether a column has a value that a document would not give back, such as a word among SQLite's integers. */
export function isAlteredByDocument(table: TableSql, sql: DocumentSql, each: ColumnValue): string {
  const { key, column, type } = each
  const back = sql.value(buildDocument(table, sql, [each]), key, type)
  const isExact = ['integer', 'decimal', 'boolean'].includes(type.kind)
  const differs = isExact ? ` OR ${back} <> ${table.dialect.quote(column)}` : ''
  return `${isFilled(table, each)} AND (${back} IS NULL${differs})`
}

/** The values of a document column, on their way out of it. */
export class StoredDocument {
  readonly #column: string

  constructor(
    private readonly table: TableSql,
    readonly sql: DocumentSql,
    readonly name: string,
  ) {
    this.#column = table.dialect.quote(name)
  }

  /** For a column of this type. Text that is missing becomes '' where the column takes no NULL. */
  value(key: string, type: ValueType, notNull = false): string {
    const value = this.sql.value(this.#column, key, type)
    return notNull && type.kind === 'text' ? `COALESCE(${value}, '')` : value
  }

  /** Whether a key has a value that a column of this type takes as it is. */
  fits(key: string, type: ValueType): string {
    const { table } = this
    if (type.kind === 'integer' || type.kind === 'decimal') {
      const number = this.value(key, ANY_NUMBER)
      if (type.kind === 'integer')
        return `${number} = round(${number}) AND ${number} BETWEEN ${type.min} AND ${type.max}`
      const { precision, scale = 0 } = type
      if (precision)
        return `${number} = round(${number}, ${scale}) AND abs(${number}) < 1${'0'.repeat(precision - scale)}`
    }
    const value = this.value(key, type)
    if (type.kind === 'text' && type.maxLength) return `${table.length(value)} <= ${type.maxLength}`
    if (type.kind === 'text' && type.maxBytes) return `octet_length(${value}) <= ${type.maxBytes}`
    return table.dialect.anyPresent([value])
  }

  /** Whether the column holds a document, and not NULL or something else. */
  isObject(): string {
    return `${this.#column} = ${this.sql.orEmpty(this.#column)}`
  }

  /** Whether one of the keys is there, with whatever value. */
  hasAny(keys: readonly string[]): string {
    const whole = this.sql.orEmpty(this.#column)
    const size = (document: string): string => this.table.length(this.table.dialect.asText(document))
    // Both sides pass through the same function, which may write the rest of the text anew.
    return `${size(this.sql.without(whole, keys))} < ${size(this.sql.without(whole, ['_']))}`
  }

  without(keys: readonly string[]): string {
    return this.sql.without(this.sql.orEmpty(this.#column), keys)
  }

  /** As another kind of document. A value is typed where it fits its key's type, and is otherwise text. */
  converted(target: DocumentSql, types: ReadonlyMap<string, ValueType | undefined>): string {
    const whole = this.sql.orEmpty(this.#column)
    const entries = [...types].map(([key, type]) => {
      const text = target.entry(key, this.sql.value(whole, key, TEXT), TEXT)
      if (!type || !['integer', 'float', 'decimal', 'boolean'].includes(type.kind)) return text
      const typed = entry(this.table, target, key, this.value(key, type), type)
      return `CASE WHEN ${this.fits(key, type)} THEN ${typed} ELSE ${text} END`
    })
    return target.union([target.literal({}), ...entries])
  }
}

/** How many rows of a text column have a value, and how many of those values are documents. */
export async function countDocuments(
  table: TableSql,
  sql: DocumentSql,
  column: string,
): Promise<{ values: number; documents: number }> {
  const filled = isFilled(table, { column, type: TEXT })
  const [values = 0, documents = 0] = await table.count([
    filled,
    new StoredDocument(table, sql, column).isObject(),
  ])
  return { values, documents }
}

/** Whether a column has text, and not one document. Treating it as translations could discard all of it. */
export async function looksPlain(table: TableSql, sql: DocumentSql, column: string): Promise<boolean> {
  const { values, documents } = await countDocuments(table, sql, column)
  return values > 0 && documents === 0
}
