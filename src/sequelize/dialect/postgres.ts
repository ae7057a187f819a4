import { holdOtherQueries } from '../host/transactions.js'
import type { CallOptions, TableName } from '../host/types.js'
import { type ConflictTarget, Dialect, type DriverError, type UniquePart } from './dialect.js'
import type { DocumentSql } from './documents/document-sql.js'
import { Hstore, Jsonb } from './documents/postgres.js'
import type { ListSql } from './lists/list-sql.js'
import { PostgresLists } from './lists/postgres.js'
import { PostgresSlugs } from './slugs/postgres.js'
import { PostgresSpacing, type SpacingSql } from './spacing.js'
import type { StoredObject } from './sql-writer.js'

/** A B-tree entry holds about 2,700 bytes, so longer text is indexed by its digest. */
const MAX_INDEXED_LENGTH = 600

export class Postgres extends Dialect {
  readonly lists: ListSql = new PostgresLists(this)
  readonly slugs: PostgresSlugs = new PostgresSlugs(this)
  readonly spacing: SpacingSql = new PostgresSpacing(this)
  readonly json: DocumentSql = new Jsonb(this)
  override readonly hstore: DocumentSql = new Hstore(this)
  override readonly maxAliasLength = 63
  override readonly indexesExpressions = true

  override get ordersDistinctBySelection(): boolean {
    return true
  }

  override includes(text: string, part: string): string {
    return `strpos(${text}, ${part}) > 0`
  }

  protected override byteLength(value: string): string {
    return super.byteLength(this.asText(value))
  }

  override ignoringCase(value: string): string {
    return `CAST(${value} AS citext)`
  }

  override async recoverably<Result>(options: CallOptions, run: () => Promise<Result>): Promise<Result> {
    if (!options.transaction) return run()
    await this.run('SAVEPOINT tf_attempt', options)
    try {
      return await run()
    } catch (error) {
      await this.run('ROLLBACK TO SAVEPOINT tf_attempt', options)
      throw error
    } finally {
      await this.run('RELEASE SAVEPOINT tf_attempt', options)
    }
  }

  override attemptAlone<Result>(
    options: CallOptions,
    run: (options: CallOptions) => Promise<Result>,
  ): Promise<Result> {
    if (!options.transaction) return run(options)
    // A rollback to the savepoint would undo any other write that was sent after it.
    return holdOtherQueries(options.transaction, (transaction) => {
      const own = { ...options, transaction }
      return this.recoverably(own, () => run(own))
    })
  }

  nonEmpty(value: string): string {
    return `NULLIF(${value}, '')`
  }

  asText(value: string): string {
    return `CAST(${value} AS text)`
  }

  fingerprint(values: readonly string[]): string {
    return `md5(CAST(ROW(${values.join(', ')}) AS text))`
  }

  createCheck(table: TableName, name: string, condition: () => string): string[] {
    return [`ALTER TABLE ${this.quoteTable(table)} ADD CONSTRAINT ${this.quote(name)} CHECK (${condition()})`]
  }

  createUnique(table: TableName, name: string, parts: readonly UniquePart[], condition?: string): string[] {
    const { keys, conditions } = this.conflictTarget(parts)
    if (condition) conditions.push(`(${condition})`)
    const where = conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : ''
    return [
      `CREATE UNIQUE INDEX ${this.quote(name)} ON ${this.quoteTable(table)} (${keys.join(', ')})${where}`,
    ]
  }

  conflictTarget(parts: readonly UniquePart[]): ConflictTarget {
    const keys = parts.map(({ value, type, column, isWholeColumn }) => {
      const isLong = type.kind === 'text' && (type.maxLength ?? Infinity) * parts.length > MAX_INDEXED_LENGTH
      if (isLong) return `md5(${type.ignoresCase ? `lower(${value()})` : value()})`
      return isWholeColumn ? this.quote(column) : `(${value()})`
    })
    // Unlike an index on NULLIF(), a partial one also serves lookups by the plain column.
    const conditions = parts
      .filter(
        ({ type, isWholeColumn, isUntranslated }) => isWholeColumn && !isUntranslated && type.kind === 'text',
      )
      .map(({ column }) => `${this.quote(column)} <> ''`)
    return { keys, conditions }
  }

  schemaObjects(table: TableName, options: CallOptions): Promise<StoredObject[]> {
    const relation = this.relation(table)
    return this.select(
      `SELECT conname AS name, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
         FALSE AS "isBroken"
       FROM pg_constraint WHERE conrelid = ${relation} AND contype = 'c'
       UNION ALL
       SELECT relname, format('DROP INDEX %s', indexrelid::regclass), NOT indisvalid
       FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid WHERE indrelid = ${relation}`,
      options,
    )
  }

  async columns(table: TableName, options: CallOptions): Promise<string[]> {
    const rows = await this.select<{ name: string }>(
      `SELECT attname AS name FROM pg_attribute WHERE attrelid = ${this.relation(table)}
       AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      options,
    )
    return rows.map(({ name }) => name)
  }

  violatedConstraint({ code, constraint, detail }: DriverError): string | undefined {
    // `findOrCreate` catches the violation in SQL, and passes on only the key's description.
    return code?.startsWith('23') ? (constraint ?? detail?.split(')=(')[0]) : undefined
  }

  relation(table: TableName): string {
    return `to_regclass(${this.escape(this.quoteTable(table))})`
  }
}
