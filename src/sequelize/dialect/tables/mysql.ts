import type { NewColumn } from './column.js'
import { type ColumnRow, MariaDbTable } from './mariadb.js'

/** Where MySQL 8 changes a table differently from MariaDB. */
export class MySqlTable extends MariaDbTable {
  protected override readonly exactCollation = 'utf8mb4_0900_bin'

  /** A literal comes without quotes, and an expression without its parentheses. */
  protected override readDefault({ fallback, extra, type }: ColumnRow): string | undefined {
    if (fallback === null) return undefined
    if (!/DEFAULT_GENERATED/i.test(extra)) return /^bit/.test(type) ? fallback : this.dialect.escape(fallback)
    return /^current_timestamp/i.test(fallback) ? fallback : `(${fallback.replaceAll(`\\'`, `'`)})`
  }

  /** `check_constraints` does not say which table a check is on. */
  protected override listChecks(): Promise<Record<'name' | 'definition', string>[]> {
    return this.select(
      `SELECT c.constraint_name AS name, c.check_clause AS definition
       FROM information_schema.check_constraints c JOIN information_schema.table_constraints t
         ON t.constraint_schema = c.constraint_schema AND t.constraint_name = c.constraint_name
       WHERE t.constraint_type = 'CHECK' AND ${this.here('t.table_schema', 't.table_name')}`,
    )
  }

  /** A stored generated column is filled without triggers, and keeps its values when it becomes an ordinary one. */
  protected override filledWith(value: string): string {
    return `AS (${value}) STORED INVISIBLE`
  }

  protected override copy(
    additions: string[],
    staged: readonly (NewColumn & { staged: string })[],
  ): string[] {
    const ordinary = staged.map((column) => `MODIFY ${column.staged} ${this.typed(column)} NULL INVISIBLE`)
    return [this.alter(...additions), this.alter(...ordinary)]
  }

  /** There is no SET STATEMENT. `exclusively` makes the whole session strict. */
  protected override strictly(statement: string): string {
    return statement
  }

  override exclusively(work: () => Promise<void>): Promise<void> {
    return super.exclusively(async () => {
      await this.run(`SET @tf_sql_mode = @@session.sql_mode`)
      try {
        await this.run(`SET SESSION sql_mode = CONCAT_WS(',', NULLIF(@tf_sql_mode, ''), 'STRICT_ALL_TABLES')`)
        await work()
      } finally {
        await this.run('SET SESSION sql_mode = @tf_sql_mode')
      }
    })
  }
}
