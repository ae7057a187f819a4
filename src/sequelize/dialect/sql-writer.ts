/** What a dialect's parts (documents, lists) may ask of it. Parameters named `value` are SQL. */
import type { CallOptions, TableName } from '../host/types.js'

export interface SqlWriter {
  quote(identifier: string): string
  quoteTable(table: TableName): string
  /** A column, qualified by the table's quoted alias if there is one. */
  column(name: string, alias?: string): string
  escape(value: unknown): string
  isMissing(value: string): string
  /** Text, or NULL where it is empty. */
  nonEmpty(value: string): string
  /** Any value as text. */
  asText(value: string): string
}

/** MariaDB's and MySQL's SQL differ in a few places. */
export interface MySqlFamily {
  /** False for MariaDB, and until the server is known. */
  readonly isMySql: boolean
  /** SQL for the time zone in which Sequelize stores a DATETIME. */
  readonly timeZone: string
}

/** An index, check, trigger or generated column of a table. */
export interface StoredObject {
  name: string
  drop: string
  /** An index whose concurrent build was interrupted. It serves no query, but keeps its name. */
  isBroken?: boolean
}

/** A writer that can also query the server. */
export interface SqlClient extends SqlWriter {
  select<Result extends object>(sql: string, options: CallOptions): Promise<Result[]>
  /** The table's objects, in an order in which they can be dropped. */
  schemaObjects(table: TableName, options: CallOptions): Promise<StoredObject[]>
}
