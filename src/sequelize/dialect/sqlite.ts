import { UsageError } from '../../field/errors.js'
import type { ValueType } from '../../field/value-type.js'
import type { CallOptions, TableName } from '../host/types.js'
import { type ConflictTarget, Dialect, type DriverError, type UniquePart } from './dialect.js'
import type { DocumentSql } from './documents/document-sql.js'
import { SqliteJson } from './documents/sqlite.js'
import type { ListSql } from './lists/list-sql.js'
import { SqliteLists } from './lists/sqlite.js'
import { SqliteSlugs } from './slugs/sqlite.js'
import { SqliteSpacing, type SpacingSql } from './spacing.js'
import type { StoredObject } from './sql-writer.js'

export class Sqlite extends Dialect {
  readonly lists: ListSql = new SqliteLists(this)
  readonly slugs: SqliteSlugs = new SqliteSlugs(this)
  readonly spacing: SpacingSql = new SqliteSpacing(this)
  readonly json: DocumentSql = new SqliteJson(this)

  /** Unlike a column, COALESCE has no affinity, and would be less than any number that Sequelize quotes. */
  override firstPresent(values: readonly string[], type: ValueType): string {
    const first = super.firstPresent(values, type)
    const isNumber = ['integer', 'float', 'decimal', 'boolean'].includes(type.kind)
    return isNumber && values.length > 1 ? `CAST(${first} AS NUMERIC)` : first
  }

  override ignoringCase(value: string): string {
    return `(${value} COLLATE NOCASE)`
  }

  override differs(text: string, other: string): string {
    return `${text} COLLATE BINARY <> ${other}`
  }

  protected override byteLength(value: string): string {
    return `length(CAST(${value} AS BLOB))`
  }

  /** SQLite has no hash function. */
  override groupingKey(text: string): string {
    return this.joined([
      `length(${text})`,
      `substr(${text}, 1, 1000)`,
      `substr(substr(${text}, 1001), -1000)`,
    ])
  }

  /** The driver waits for a second in each attempt. */
  override waitWhileBusy(seconds: number): CallOptions {
    return { retry: { max: seconds, match: [/SQLITE_BUSY/], backoffBase: 20, backoffExponent: 1 } }
  }

  nonEmpty(value: string): string {
    return `NULLIF(${value}, '')`
  }

  asText(value: string): string {
    return `CAST(${value} AS TEXT)`
  }

  fingerprint(values: readonly string[]): string {
    return `hex(json_array(${values.map((value) => `quote(${value})`).join(', ')}))`
  }

  /** A CHECK cannot be added without rebuilding the table, which would delete its cascading children. */
  createCheck(table: TableName, name: string, condition: (row?: string) => string): string[] {
    return this.#refuse(table, name, `NOT ${condition('NEW')}`)
  }

  createUnique(table: TableName, name: string, parts: readonly UniquePart[], condition?: string): string[] {
    const quoted = this.quoteTable(table)
    const partial = condition ? [`(${condition})`] : []
    const target = this.conflictTarget(parts)
    if (!target) {
      // An expression index would make Sequelize's `describeTable` throw, and with it users' migrations.
      const same = [...parts.map(({ value }) => `${value('other')} = ${value('NEW')}`), ...partial].join(
        ' AND ',
      )
      const filled = parts.map(({ value }) => `${value('NEW')} IS NOT NULL`).join(' AND ')
      return this.#refuse(
        table,
        name,
        `${filled} AND (SELECT count(*) FROM ${quoted} AS other WHERE ${same}) > 1`,
      )
    }
    const columns = target.keys.join(', ')
    const where = [...target.conditions, ...partial].join(' AND ')
    return [
      `CREATE UNIQUE INDEX ${this.quote(name)} ON ${quoted} (${columns}) WHERE ${where}`,
      // Lookups cannot use a partial index unless they repeat its condition.
      `CREATE INDEX ${this.quote(`${name}_0`)} ON ${quoted} (${columns})`,
    ]
  }

  conflictTarget(parts: readonly UniquePart[]): ConflictTarget | undefined {
    if (!parts.every(({ isWholeColumn }) => isWholeColumn)) return undefined
    const translated = parts.filter((part) => !part.isUntranslated)
    return {
      keys: parts.map(({ column }) => this.quote(column)),
      conditions: translated.map(({ column }) => `${this.quote(column)} <> ''`),
    }
  }

  async schemaObjects(table: TableName, options: CallOptions): Promise<(StoredObject & { sql: string })[]> {
    const rows = await this.select<{ name: string; type: string; sql: string }>(
      `SELECT type, name, sql FROM sqlite_schema WHERE type IN ('index', 'trigger')
       AND tbl_name = ${this.getName(table)}`,
      options,
    )
    return rows.map(({ name, type, sql }) => ({
      name,
      sql,
      drop: `DROP ${type.toUpperCase()} ${this.quote(name)}`,
    }))
  }

  /** Runs work that drops and re-creates a table, without deleting the rows that refer to it. */
  async withoutCascades(table: TableName, options: CallOptions, work: () => Promise<unknown>): Promise<void> {
    const areKeysOn = async (): Promise<boolean> =>
      (await this.count('pragma_foreign_keys WHERE foreign_keys', options)) > 0
    const cascades = `sqlite_schema AS s, pragma_foreign_key_list(s.name) AS k
      WHERE s.type = 'table' AND k."table" = ${this.getName(table)} COLLATE NOCASE AND on_delete IN ('CASCADE', 'SET NULL')`
    if (!(await areKeysOn()) || (await this.count(cascades, options)) === 0) return void (await work())

    await this.run('PRAGMA foreign_keys = OFF', options)
    try {
      // Inside a transaction, the pragma does nothing.
      if (await areKeysOn()) {
        const remedy = 'Run sync({ alter }) outside a transaction.'
        throw new UsageError(
          this.quoteTable(table),
          `altering it would delete the rows that refer to it. ${remedy}`,
        )
      }
      await work()
    } finally {
      await this.run('PRAGMA foreign_keys = ON', options)
    }
  }

  async columns(table: TableName, options: CallOptions): Promise<string[]> {
    const rows = await this.select<{ name: string }>(
      `SELECT name FROM pragma_table_xinfo(${this.getName(table)})`,
      options,
    )
    return rows.map(({ name }) => name)
  }

  /** Sequelize's SQLite generator binds in every case. */
  override bindsUpdates(): boolean {
    return true
  }

  violatedConstraint({ code, message }: DriverError): string | undefined {
    return code?.startsWith('SQLITE_CONSTRAINT') ? message : undefined
  }

  /** A table's name as a string. Sequelize makes a schema part of it. */
  getName(table: TableName): string {
    return this.escape(this.quoteTable(table).slice(1, -1))
  }

  /** AFTER triggers, because a BEFORE INSERT one also fires for an upsert that turns into an update. */
  #refuse(table: TableName, name: string, condition: string): string[] {
    return ['INSERT', 'UPDATE'].map(
      (event, index) =>
        `CREATE TRIGGER ${this.quote(`${name}_${index}`)} AFTER ${event} ON ${this.quoteTable(table)} ` +
        `WHEN ${condition} BEGIN SELECT RAISE(ABORT, '${name}'); END`,
    )
  }
}
