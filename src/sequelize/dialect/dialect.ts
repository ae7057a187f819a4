/**
 * What the plugin needs from a database beyond what Sequelize offers.
 * Parameters named `value` or `condition` are SQL. Users' text is escaped in here.
 */
import { QueryTypes, type Sequelize } from 'sequelize'
import type { ValueType } from '../../field/value-type.js'
import { getConnectionInternals, getQueryInterface } from '../host/access.js'
import type { CallOptions, QueryGenerator, Statement, TableName } from '../host/types.js'
import type { DocumentSql } from './documents/document-sql.js'
import type { ListSql } from './lists/list-sql.js'
import type { SendSelect } from './mysql-statements.js'
import type { SlugSql } from './slugs/slug-sql.js'
import type { SpacingSql } from './spacing.js'
import type { SqlClient, StoredObject } from './sql-writer.js'

/** One of the values that are unique together. */
export interface UniquePart {
  /** The value, NULL where missing, given the name of its row (none inside an index or a check). */
  value: (row?: string) => string
  type: ValueType
  column: string
  /** Whether the column holds this value and nothing else. */
  isWholeColumn: boolean
  /** Whether values that differ only in case or accents are two values, whatever the table's collation. */
  isExact?: boolean
  /** An untranslated attribute, for which '' is a value like any other. */
  isUntranslated?: boolean
}

/** What an INSERT names after ON CONFLICT to meet a unique index. */
export interface ConflictTarget {
  keys: string[]
  conditions: string[]
}

export abstract class Dialect implements SqlClient {
  protected readonly generator: QueryGenerator
  abstract readonly lists: ListSql
  abstract readonly slugs: SlugSql
  abstract readonly spacing: SpacingSql
  abstract readonly json: DocumentSql
  readonly hstore: DocumentSql | undefined
  /** The longest alias of a selected value, in bytes. */
  readonly maxAliasLength: number = Infinity
  /** The type of a column for text of any length. */
  readonly longTextType: string = 'TEXT'
  /** Whether SELECT DISTINCT can be ordered only by what it selects. */
  get ordersDistinctBySelection(): boolean {
    return false
  }
  /** Whether an ordinary index can be on an expression, such as one language of a document. */
  readonly indexesExpressions: boolean = false
  /** Whether an UPDATE leaves the rows that it matches, but does not change, out of its count. */
  readonly countsOnlyChangedRows: boolean = false

  constructor(protected readonly sequelize: Sequelize) {
    this.generator = getQueryInterface(sequelize).queryGenerator
  }

  /** Resolves once the dialect knows which server it writes for. Statements are written after that. */
  identifyServer(options: CallOptions): Promise<void> {
    return this.lists.prepare(options)
  }

  quote(identifier: string): string {
    return this.generator.quoteIdentifier(identifier)
  }

  quoteTable(table: TableName): string {
    return this.generator.quoteTable(table)
  }

  /** A column of the table that goes by this quoted alias, if by any. */
  column(name: string, alias?: string): string {
    return alias ? `${alias}.${this.quote(name)}` : this.quote(name)
  }

  escape(value: unknown): string {
    return this.generator.escape(value)
  }

  isMissing(value: string): string {
    return `(${value} IS NULL)`
  }

  allOf(conditions: readonly string[]): string {
    return `(${conditions.join(' AND ') || '1 = 1'})`
  }

  anyOf(conditions: readonly string[]): string {
    return `(${conditions.join(' OR ') || '1 = 0'})`
  }

  anyPresent(values: readonly string[]): string {
    return `(${values.map((value) => `${value} IS NOT NULL`).join(' OR ')})`
  }

  /** An aggregate: the number of rows that meet a condition. */
  countWhere(condition: string): string {
    return `count(CASE WHEN ${condition} THEN 1 END)`
  }

  firstPresent(values: readonly string[], _type: ValueType): string {
    return values.length > 1 ? `COALESCE(${values.join(', ')})` : values.join()
  }

  /** A value that the rows are grouped by, as HAVING may name it. */
  ofGroup(value: string): string {
    return value
  }

  /** Text that compares without regard to case, as CITEXT does. */
  ignoringCase(value: string): string {
    return value
  }

  nullLike(value: string): string {
    return this.onlyIf('1 = 0', value)
  }

  equals(value: string, to: unknown): string {
    return `${value} = ${this.escape(to)}`
  }

  exceeds(value: string, other: unknown): string {
    return `${value} > ${this.escape(other)}`
  }

  same(value: string, other: string): string {
    return `${value} = ${other}`
  }

  /** Whether two texts differ in any character. NULL if one of them is. */
  differs(text: string, other: string): string {
    return `${text} <> ${other}`
  }

  not(condition: string): string {
    return `(NOT (${condition}))`
  }

  isTrue(condition: string): string {
    return `(${condition} IS TRUE)`
  }

  /** A value where a condition holds, and otherwise NULL. */
  onlyIf(condition: string, value: string): string {
    return `CASE WHEN ${condition} THEN ${value} END`
  }

  /** A value where a condition holds, and another where it is false or NULL. */
  choose(condition: string, value: string, otherwise: string): string {
    return `CASE WHEN ${condition} THEN ${value} ELSE ${otherwise} END`
  }

  /** The same for two plain texts. */
  textIf(condition: string, text: string, otherwise: string): string {
    return this.choose(condition, this.escape(text), this.escape(otherwise))
  }

  /** The answer of the first condition that holds, or NULL. Unlike with AND and OR, later ones are not evaluated. */
  firstDecisive(cases: readonly (readonly [condition: string, answer: boolean])[]): string {
    return `(CASE ${cases.map(([condition, answer]) => `WHEN ${condition} THEN ${Number(answer)}`).join(' ')} END = 1)`
  }

  /** How many bytes these values of any type take together. */
  countBytes(values: readonly string[]): string {
    return `(${values.map((value) => `COALESCE(${this.byteLength(value)}, 0)`).join(' + ')})`
  }

  protected byteLength(value: string): string {
    return `octet_length(${value})`
  }

  /** A short text to group by. It is the same for equal texts, and seldom for others. */
  groupingKey(text: string): string {
    return this.fingerprint([text])
  }

  /** The options that make a query wait this long while another writer has locked the whole database. */
  waitWhileBusy(_seconds: number): CallOptions {
    return {}
  }

  /** The text that belongs to the current value of a key. */
  pickText(key: string, texts: ReadonlyMap<unknown, string | null>): string {
    const cases = [...texts].map(([value, text]) => `WHEN ${this.escape(value)} THEN ${this.escape(text)}`)
    return `CASE ${key} ${cases.join(' ')} END`
  }

  joined(texts: readonly string[]): string {
    return `(${texts.join(' || ')})`
  }

  /** Whether a text has exactly this other one as a part. NULL if one of them is. */
  includes(text: string, part: string): string {
    return `instr(${this.exactly(text)}, ${this.exactly(part)}) > 0`
  }

  replaceText(text: string, from: string, to: string): string {
    return `replace(${text}, ${this.escape(from)}, ${this.escape(to)})`
  }

  /** A value of the first row that meets a condition, or NULL. */
  selectOne(table: TableName, value: string, condition: string): string {
    return `(SELECT ${value} FROM ${this.quoteTable(table)} WHERE ${condition} LIMIT 1)`
  }

  /** Whether a JSON value or an array is anything but an empty list. It is never NULL. */
  isNotEmptyList(value: string, type: ValueType): string {
    const empty = type.kind === 'other' && type.isJson ? '[]' : '{}'
    return `COALESCE(${this.asText(value)}, '') <> '${empty}'`
  }

  /** Whether a condition holds for one row that is made of these aliased values. */
  rowMeets(columns: readonly string[], condition: string): string {
    return `EXISTS (SELECT 1 FROM (SELECT ${columns.join(', ') || '1'}) AS proposed WHERE ${condition})`
  }

  noRow(table: TableName, alias: string, condition: string): string {
    return `NOT EXISTS (SELECT 1 FROM ${this.quoteTable(table)} AS ${alias} WHERE ${condition})`
  }

  /** Text that equals another only if all their characters do. */
  exactly(text: string): string {
    return text
  }

  /** Runs a statement in such a way that the caller's transaction can go on if it fails. */
  recoverably<Result>(_options: CallOptions, run: () => Promise<Result>): Promise<Result> {
    return run()
  }

  /** As `recoverably`, for a transaction that other code uses meanwhile. `run` must use the options that it gets. */
  attemptAlone<Result>(
    options: CallOptions,
    run: (options: CallOptions) => Promise<Result>,
  ): Promise<Result> {
    return run(options)
  }

  sum(value: string, operator: '+' | '-', amount: string): string {
    return `${value} ${operator} ${amount}`
  }

  /** In an INSERT that meets an existing row: the value that was to be inserted, as Sequelize spells it. */
  proposed(column: string): string {
    return `EXCLUDED.${this.quote(column)}`
  }

  /** How many bytes a TEXT column of this size ('', 'tiny', 'medium', 'long') holds, if it is limited. */
  textBytes(_size: string): number | undefined {
    return undefined
  }

  /** Text, or NULL where it is empty. */
  abstract nonEmpty(value: string): string

  /** Any value as text. */
  abstract asText(value: string): string

  /** Text that differs whenever one of the values does, and is safe to write into any statement. */
  abstract fingerprint(values: readonly string[]): string

  /** The statements that make the database refuse a row for which the condition is false. */
  abstract createCheck(table: TableName, name: string, condition: (row?: string) => string): string[]

  /**
   * The statements that make the database refuse a second row with the same values, none of them missing.
   * `condition` limits that to some rows, where the database has partial indexes.
   */
  abstract createUnique(
    table: TableName,
    name: string,
    parts: readonly UniquePart[],
    condition?: string,
  ): string[]

  /** How an upsert names such a rule. Undefined if triggers enforce it, which no ON CONFLICT clause can meet. */
  abstract conflictTarget(parts: readonly UniquePart[]): ConflictTarget | undefined

  /** The table's indexes, checks and the like, each with the statement that drops it, in a workable order. */
  abstract schemaObjects(table: TableName, options: CallOptions): Promise<StoredObject[]>

  /** The names of a table's columns; none if there is no such table. */
  abstract columns(table: TableName, options: CallOptions): Promise<string[]>

  /** What a driver's error says of the constraint that was violated, without the offending values. */
  abstract violatedConstraint(error: DriverError): string | undefined

  /** Adds the cause and the remedy to an error about the server's limits on a table, if it is one. */
  explainLimit(_error: DriverError): string | undefined {
    return undefined
  }

  /** Whether Sequelize sends an INSERT with bind parameters, and so searches its text for them. */
  bindsInserts({ searchPath, bindParam, exception }: CallOptions): boolean {
    const { options, dialect } = getConnectionInternals(this.sequelize)
    if (exception && dialect.supports.EXCEPTION) return false
    return bindParam !== false && !searchPath && !options.dialectOptions?.prependSearchPath
  }

  /** The same for an UPDATE. */
  bindsUpdates({ searchPath, bindParam }: CallOptions): boolean {
    return this.bindsInserts({ searchPath, bindParam })
  }

  /** An INSERT or an UPDATE in the form in which the driver should get it. */
  finishWrite(statement: Statement): Statement {
    return statement
  }

  /** Sends a SELECT, and sends it again where the server would accept it in another form. */
  sendSelect<Result>(send: SendSelect<Result>): Promise<Result> {
    return send()
  }

  /** How many combinations of these values, none of them missing, occur in more than one row. */
  countRepeated(
    table: TableName,
    values: readonly string[],
    options: CallOptions,
    condition?: string,
  ): Promise<number> {
    const filled = this.allOf([
      ...values.map((value) => `${value} IS NOT NULL`),
      ...(condition ? [condition] : []),
    ])
    const groups = `SELECT 1 AS one FROM ${this.quoteTable(table)} WHERE ${filled} GROUP BY ${values.join(', ')}`
    return this.count(`(${groups} HAVING count(*) > 1) AS repeated`, options)
  }

  /** How many rows have none of these values. */
  countWithoutAny(table: TableName, values: readonly string[], options: CallOptions): Promise<number> {
    return this.count(`${this.quoteTable(table)} WHERE NOT ${this.anyPresent(values)}`, options)
  }

  protected async count(from: string, options: CallOptions): Promise<number> {
    const [row] = await this.select<{ total: unknown }>(`SELECT count(*) AS total FROM ${from}`, options)
    return Number(row?.total)
  }

  async run(sql: string, { transaction, logging, benchmark, searchPath }: CallOptions): Promise<void> {
    const passed = { transaction, logging, benchmark, searchPath } as object
    await this.sequelize.query(sql, { ...passed, type: QueryTypes.RAW })
  }

  /** Reads from the primary server, in the caller's transaction unless told otherwise. */
  async select<Result extends object>(sql: string, options: CallOptions): Promise<Result[]> {
    const { transaction, logging, benchmark, searchPath, bind, replacements, retry } = options
    const shared = { transaction, logging, benchmark, searchPath, bind, replacements, retry }
    const passed = { ...shared, useMaster: options.useMaster ?? true } as object
    return this.sendSelect((rewrite) =>
      this.sequelize.query<Result>(rewrite?.(sql) ?? sql, { ...passed, type: QueryTypes.SELECT, raw: true }),
    )
  }
}

export interface DriverError {
  message: string
  code?: string
  errno?: number
  constraint?: string
  detail?: string
  sqlMessage?: string
  text?: string
}
