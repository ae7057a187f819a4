import { Utils } from 'sequelize'

import type { ModelFields } from '../fields/registry.js'

/**
 * SQL about one model's row. It can be written again for another alias of the table, because the same
 * condition may end up in a join, in Sequelize's subquery for that join, or in an UPDATE with no alias at all.
 */
export class FieldSql extends Utils.Literal {
  constructor(
    readonly fields: ModelFields,
    readonly render: (alias: string | undefined) => string,
    alias: string | undefined,
    isBound = false,
  ) {
    super(isBound ? protectDollars(render(alias)) : render(alias))
  }
}

/** Whether there is any inside `fn`, `cast` or `where`. */
export function containsFieldSql(expression: unknown): boolean {
  if (expression instanceof FieldSql) return true
  const hasParts = Array.isArray(expression) || expression instanceof Utils.SequelizeMethod
  return hasParts && Object.values(expression).some(containsFieldSql)
}

/** Sequelize reads `$name` as a bind parameter even inside a string, and `$$` as a dollar sign. */
export function protectDollars(sql: string): string {
  return sql.replace(/\B\$/g, '$$$$')
}
