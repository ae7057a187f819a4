import type { Dialect } from '../dialect/dialect.js'
import type { Statement } from '../host/types.js'

/** Where an INSERT meets an existing row, Sequelize can only copy a column. This gives one other SQL instead. */
export function onDuplicate(
  dialect: Dialect,
  statement: Statement,
  column: string,
  value: string,
): Statement {
  const sql = typeof statement === 'string' ? statement : statement.query
  const assign = `${dialect.quote(column)}=`
  const copy = assign + dialect.proposed(column)
  // The last match, because users' text comes before it.
  const at = sql.lastIndexOf(copy)
  const query = sql.slice(0, at) + assign + value + sql.slice(at + copy.length)
  return typeof statement === 'string' ? query : { ...statement, query }
}
