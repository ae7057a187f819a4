import type { SqlWriter } from './sql-writer.js'

/** SQL for whether a value is one of these. */
export function isAmong(writer: SqlWriter, value: string, list: readonly unknown[]): string {
  return list.length > 0 ? `(${value} IN (${list.map((each) => writer.escape(each)).join(', ')}))` : '(1 = 0)'
}
