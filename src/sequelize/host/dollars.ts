/** Sequelize reads `$name` as a bind parameter even inside a string, and `$$` as a dollar sign. */
export function escapeDollars(sql: string, isBound: boolean | undefined): string {
  return isBound ? sql.replace(/\B\$/g, '$$$$') : sql
}
