/** What drivers say when a statement does not fit the table's columns. */
import type { DriverError } from './dialect.js'

const ABSENT_COLUMN = [
  /^column (.+?)(?: of relation .+)? does not exist/,
  /^Unknown column '(.+?)' in /,
  /^SQLITE_ERROR: (?:no such column:|table .+ has no column named) (.+)/,
]

/** PostgreSQL alone refuses to treat a column of another type as JSON or hstore. */
const OTHER_TYPE =
  /^(?:operator does not exist: .+ ->>? |function hstore_to_json\(|column .+ is of type .+ but expression is of type (?:jsonb|hstore)|cannot cast type .+ to jsonb|COALESCE types .+ and hstore)/

/** The column that a statement named and the table lacks, and the table's alias if the error gives one. */
export function absentColumn(error: DriverError): { column: string; alias: string | undefined } | undefined {
  const said = error.sqlMessage ?? error.text ?? error.message
  const name = ABSENT_COLUMN.map((pattern) => pattern.exec(said)?.[1]).find(Boolean)
  const [column, alias] = name?.replaceAll('"', '').split('.').reverse() ?? []
  return column === undefined ? undefined : { column, alias }
}

export function isNoDocument({ message }: DriverError): boolean {
  return OTHER_TYPE.test(message)
}
