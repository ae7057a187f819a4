import { ConfigurationError } from '../../field/errors.js'
import type { ValueType } from '../../field/value-type.js'
import { getConnectionInternals } from '../host/access.js'
import type { CallOptions, Statement, TableName } from '../host/types.js'
import { type ConflictTarget, Dialect, type DriverError, type UniquePart } from './dialect.js'
import type { DocumentSql } from './documents/document-sql.js'
import { MariaDbJson } from './documents/mariadb.js'
import type { ListSql } from './lists/list-sql.js'
import { MariaDbLists } from './lists/mariadb.js'
import { inlineUnlessReusable, retryWithSortMemory, type SendSelect } from './mysql-statements.js'
import { MariaDbSlugs } from './slugs/mariadb.js'
import { MariaDbSpacing, type SpacingSql } from './spacing.js'
import type { MySqlFamily, StoredObject } from './sql-writer.js'

/** An index key holds 3,072 bytes, so longer text is indexed by its digest. */
const MAX_INDEXED_LENGTH = 700

/** The first with invisible columns. */
const MIN_MYSQL_VERSION = 80_023

const DUPLICATE_ENTRY = 1062
const TOO_MANY_KEYS = 1069
const ROW_TOO_LARGE = [1117, 1118]
const CHECK_FAILED = [4025, 3819]

/** MariaDB and MySQL 8. Each of Sequelize's two dialects can reach either, so the server is asked which it is. */
export class MariaDb extends Dialect implements MySqlFamily {
  override readonly longTextType = 'MEDIUMTEXT CHARACTER SET utf8mb4'
  readonly lists: ListSql = new MariaDbLists(this)
  readonly slugs: MariaDbSlugs = new MariaDbSlugs(this)
  readonly spacing: SpacingSql = new MariaDbSpacing(this)
  readonly json: DocumentSql = new MariaDbJson(this)
  override readonly countsOnlyChangedRows = true

  #isMySql: boolean | undefined

  get isMySql(): boolean {
    return this.#isMySql ?? false
  }

  override get ordersDistinctBySelection(): boolean {
    return this.isMySql
  }

  /** MySQL allows no variable in a generated column. Sequelize sets the session's zone from this option. */
  get timeZone(): string {
    return this.isMySql
      ? this.escape(getConnectionInternals(this.sequelize).options.timezone)
      : '@@session.time_zone'
  }

  override async identifyServer({ transaction }: CallOptions): Promise<void> {
    if (this.#isMySql !== undefined) return
    const [{ version = '' } = {}] = await this.select<{ version?: string }>('SELECT VERSION() AS version', {
      transaction,
      logging: false,
    })
    const isMySql = !version.includes('MariaDB')
    const [major = 0, minor = 0, patch = 0] = version.split(/\D/).map(Number)
    if (isMySql && major * 10_000 + minor * 100 + patch < MIN_MYSQL_VERSION) {
      throw new ConfigurationError(
        'Sequelize',
        `MySQL ${version} is too old. Use 8.0.23 or later, or MariaDB.`,
      )
    }
    this.#isMySql = isMySql
  }

  /** The driver `mariadb` prepares nothing. */
  override finishWrite(statement: Statement): Statement {
    if (this.sequelize.getDialect() !== 'mysql') return statement
    return inlineUnlessReusable(statement, (value) => this.escape(value))
  }

  override sendSelect<Result>(send: SendSelect<Result>): Promise<Result> {
    return this.isMySql ? retryWithSortMemory(send) : send()
  }

  /** MySQL lets an UPDATE or a DELETE read its own table only through a derived table that is not merged. */
  override noRow(table: TableName, alias: string, condition: string): string {
    if (!this.isMySql) return super.noRow(table, alias, condition)
    return `NOT EXISTS (SELECT 1 FROM (SELECT 1 FROM ${this.quoteTable(table)} AS ${alias} WHERE ${condition} LIMIT 1) AS found)`
  }

  override textBytes(size: string): number | undefined {
    return size === 'long' ? undefined : 2 ** (size === 'tiny' ? 8 : size === 'medium' ? 24 : 16) - 1
  }

  /** HAVING does not know the columns inside an expression of GROUP BY, but it takes any aggregate. */
  override ofGroup(value: string): string {
    return `MIN(${value})`
  }

  override exactly(text: string): string {
    return `${this.asText(text)} COLLATE utf8mb4_bin`
  }

  override differs(text: string, other: string): string {
    return `CAST(${text} AS BINARY) <> CAST(${other} AS BINARY)`
  }

  override joined(texts: readonly string[]): string {
    return `CONCAT(${texts.join(', ')})`
  }

  override proposed(column: string): string {
    return `VALUES(${this.quote(column)})`
  }

  nonEmpty(value: string): string {
    // A comparison with '' would also hold for spaces, and for characters that the collation ignores.
    return `IF(LENGTH(${value}) > 0, ${value}, NULL)`
  }

  asText(value: string): string {
    return `CONVERT(${value} USING utf8mb4)`
  }

  fingerprint(values: readonly string[]): string {
    return `SHA2(CONCAT_WS(',', ${values.map((value) => `IFNULL(SHA2(${value}, 256), '')`).join(', ')}), 256)`
  }

  createCheck(table: TableName, name: string, condition: () => string): string[] {
    return [`ALTER TABLE ${this.quoteTable(table)} ADD CONSTRAINT ${this.quote(name)} CHECK (${condition()})`]
  }

  /** There are no expression indexes: an expression gets an invisible generated column, which is indexed. */
  createUnique(table: TableName, name: string, parts: readonly UniquePart[]): string[] {
    // There are no partial indexes either. Like Sequelize, this ignores an index's condition.
    const changes: string[] = []
    const keys = parts.map(({ value, type, column, isWholeColumn, isExact }, index) => {
      if (isWholeColumn && type.kind !== 'text') return this.quote(column)
      const key = this.quote(`${name}_${index}`)
      const length = indexedLength(type)
      const generated =
        length * parts.length > MAX_INDEXED_LENGTH
          ? `VARCHAR(64) AS (SHA2(${value()}, 256))`
          : `VARCHAR(${length})${isExact ? ' CHARACTER SET utf8mb4 COLLATE utf8mb4_bin' : ''} AS (${value()})`
      changes.push(`ADD COLUMN ${key} ${generated} VIRTUAL INVISIBLE`)
      // Lookups by the plain column cannot use the generated one's index.
      // It may be TEXT although the model says STRING, and MySQL then needs to be told a length.
      if (isWholeColumn && length <= MAX_INDEXED_LENGTH)
        changes.push(`ADD INDEX ${key} (${this.quote(column)}${this.isMySql ? `(${length})` : ''})`)
      return key
    })
    changes.push(`ADD UNIQUE INDEX ${this.quote(name)} (${keys.join(', ')})`)
    return [`ALTER TABLE ${this.quoteTable(table)} ${changes.join(', ')}`]
  }

  /** ON DUPLICATE KEY meets every unique index, and names none. */
  conflictTarget(): ConflictTarget {
    return { keys: [], conditions: [] }
  }

  override explainLimit({ errno = 0 }: DriverError): string | undefined {
    if (ROW_TOO_LARGE.includes(errno)) {
      const remedy = `Use the type TEXT, a shorter STRING, or the storage 'json'.`
      return `a column for each language makes the row larger than the server allows. ${remedy}`
    }
    if (errno !== TOO_MANY_KEYS) return undefined
    const remedy = `Limit "unique" and "index" to some languages, such as { unique: ['en', 'de'] }.`
    return `an index for each language exceeds the server's 64 indexes per table. ${remedy}`
  }

  async schemaObjects(table: TableName, options: CallOptions): Promise<StoredObject[]> {
    const here = this.#isTable(table)
    const rows = await this.select<{ name: string; kind: string }>(
      `SELECT constraint_name AS name, 'CONSTRAINT' AS kind, 1 AS step FROM information_schema.table_constraints
       WHERE ${here} AND constraint_type = 'CHECK'
       UNION SELECT index_name, 'INDEX', 2 FROM information_schema.statistics WHERE ${here}
       UNION SELECT column_name, 'COLUMN', 3 FROM information_schema.columns
       WHERE ${here} AND extra LIKE '%GENERATED%' ORDER BY step`,
      options,
    )
    return rows.map(({ name, kind }) => ({
      name,
      drop: `ALTER TABLE ${this.quoteTable(table)} DROP ${kind} ${this.quote(name)}`,
    }))
  }

  async columns(table: TableName, options: CallOptions): Promise<string[]> {
    const rows = await this.select<{ name: string }>(
      `SELECT column_name AS name FROM information_schema.columns WHERE ${this.#isTable(table)}
       ORDER BY ordinal_position`,
      options,
    )
    return rows.map(({ name }) => name)
  }

  violatedConstraint({ errno = 0, sqlMessage, text, message }: DriverError): string | undefined {
    const said = sqlMessage ?? text ?? message
    if (errno === DUPLICATE_ENTRY) return said.slice(said.lastIndexOf(' for key '))
    return CHECK_FAILED.includes(errno) ? said : undefined
  }

  /**
   * The mariadb dialect takes a schema for a database; the mysql one makes it part of the table's name.
   * `schema` is SQL.
   */
  locate(table: TableName): { name: string; schema: string } {
    const [name = '', schema] = [...this.quoteTable(table).matchAll(/`([^`]+)`/g)]
      .map((match) => match[1])
      .reverse()
    return { name, schema: schema ? this.escape(schema) : 'DATABASE()' }
  }

  #isTable(table: TableName): string {
    const { name, schema } = this.locate(table)
    return `table_schema = ${schema} AND table_name = ${this.escape(name)}`
  }
}

function indexedLength(type: ValueType): number {
  if (type.kind === 'text') return type.maxLength ?? Infinity
  if (type.kind === 'choice') return Math.max(...type.choices.map((choice) => choice.length))
  return type.kind === 'other' ? Infinity : 70
}
