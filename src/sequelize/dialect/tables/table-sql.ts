/** Reads and changes one table's structure, without a model. Filling a column fires none of its triggers. */
import type { Sequelize, Transaction } from 'sequelize'

import type { ValueType } from '../../../field/value-type.js'
import type { CallOptions, TableName } from '../../host/types.js'
import type { Dialect } from '../dialect.js'
import type { DocumentSql } from '../documents/document-sql.js'
import type { ColumnShape, Dependent, NewColumn, TableChange, TableColumn, TableStatement } from './column.js'
import { parseSqlType } from './sql-type.js'

/** A column that is being filled has such a name until it takes its own. */
export const STAGED = 'tf_staged_'

export abstract class TableSql<Kind extends Dialect = Dialect> {
  /** The table's quoted name. */
  readonly quoted: string
  /** The longest name of a column, in bytes. */
  readonly maxNameLength: number = Infinity

  constructor(
    protected readonly sequelize: Sequelize,
    readonly dialect: Kind,
    readonly table: TableName,
    public options: CallOptions,
  ) {
    this.quoted = dialect.quoteTable(table)
  }

  /** None if there is no such table. */
  abstract columns(): Promise<TableColumn[]>

  abstract dependents(column: string): Promise<Dependent[]>

  abstract statements(change: TableChange): Promise<TableStatement[]>

  /** The statements that give columns another NOT NULL and default, and leave all else about them as it is. */
  abstract redefine(columns: readonly TableColumn[]): Promise<TableStatement[]>

  /** The statements that would make the table's indexes, checks, triggers and generated columns again, in order. */
  abstract listDefinitions(): Promise<{ name: string; create: string }[]>

  /** Runs `work` while nobody else can write to the table, and undoes it on failure where DDL can be undone. */
  abstract exclusively(work: () => Promise<void>): Promise<void>

  /** The FROM and WHERE that give a row, with `entry.key`, for each present value of a document. */
  protected abstract entries(document: string, sql: DocumentSql): string

  /** In how many rows each key of a document column has a value. What is no object counts as `_original`. */
  async countKeys(column: string, sql: DocumentSql): Promise<Map<string, number>> {
    const document = sql.orEmpty(this.dialect.column(column, this.quoted))
    const rows = await this.select<{ name: string; total: unknown }>(
      `SELECT entry.key AS name, count(*) AS total FROM ${this.entries(document, sql)}
       GROUP BY entry.key ORDER BY entry.key`,
    )
    return new Map(rows.map(({ name, total }) => [name, Number(total)]))
  }

  /** How many rows meet each condition, in one pass over the table. */
  async count(conditions: readonly string[]): Promise<number[]> {
    if (conditions.length === 0) return []
    const counts = conditions.map((condition, at) => `count(CASE WHEN ${condition} THEN 1 END) AS n${at}`)
    const [row] = await this.select<Record<string, unknown>>(
      `SELECT ${counts.join(', ')} FROM ${this.quoted}`,
    )
    return conditions.map((_, at) => Number(row?.[`n${at}`]))
  }

  /** An ordinary UPDATE, which fires triggers. Those that `isIdle` accepts may be left out. */
  async update(
    column: string,
    value: string,
    condition: string,
    _isIdle: (trigger: string) => boolean,
  ): Promise<TableStatement[]> {
    const sql = `UPDATE ${this.quoted} SET ${this.dialect.quote(column)} = ${value} WHERE ${condition}`
    return [{ phase: 'copy', sql }]
  }

  valueType({ type, isChoice }: Pick<TableColumn, 'type' | 'isChoice'>): ValueType {
    return isChoice ? { kind: 'choice', choices: [] } : parseSqlType(type, this.dialect)
  }

  /** A column's value, ready to go into a document. */
  exported(value: string, _type: ValueType): string {
    return value
  }

  /** The number of characters in a text. */
  length(text: string): string {
    return `char_length(${text})`
  }

  /** Whether a number has more digits than every JSON reader keeps, if one of its type can. */
  exceedsJson(value: string, { kind }: ValueType): string | undefined {
    const limit = Number.MAX_SAFE_INTEGER
    if (kind === 'integer') return `${value} NOT BETWEEN -${limit} AND ${limit}`
    const digits = `replace(replace(${this.dialect.asText(value)}, '-', ''), '.', '')`
    return kind === 'decimal' ? `${this.length(digits)} > 15` : undefined
  }

  run(sql: string): Promise<void> {
    return this.dialect.run(sql, this.options)
  }

  protected select<Result extends object>(sql: string): Promise<Result[]> {
    return this.dialect.select<Result>(sql, this.options)
  }

  protected alter(...changes: string[]): string {
    return `ALTER TABLE ${this.quoted} ${changes.join(', ')}`
  }

  protected typed({ type, collation }: ColumnShape): string {
    return collation ? `${type} COLLATE ${collation}` : type
  }

  /** The columns that have to be filled, each with the quoted name that it has meanwhile. */
  protected staged(columns: readonly NewColumn[]): (NewColumn & { fill: string; staged: string })[] {
    return columns.flatMap(({ fill, ...column }, at) =>
      fill === undefined ? [] : [{ ...column, fill, staged: this.dialect.quote(STAGED + at) }],
    )
  }

  /** Runs `work` in a transaction: a savepoint of the caller's, if there is one. */
  protected async inTransaction(work: () => Promise<void>, type?: `${Transaction.TYPES}`): Promise<void> {
    const outer = this.options
    const settings = {
      transaction: outer.transaction,
      logging: outer.logging,
      ...(type && { type }),
    } as object
    try {
      await this.sequelize.transaction(settings, (transaction) => {
        this.options = { ...outer, transaction }
        return work()
      })
    } finally {
      this.options = outer
    }
  }
}

export function inPhase(phase: TableStatement['phase'], statements: readonly string[]): TableStatement[] {
  return statements.map((sql) => ({ phase, sql }))
}
