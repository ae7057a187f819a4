import type { Sequelize } from 'sequelize'

import type { CallOptions, TableName } from '../../host/types.js'
import { getDialect } from '../index.js'
import { MariaDb } from '../mariadb.js'
import { Postgres } from '../postgres.js'
import type { Sqlite } from '../sqlite.js'
import { MariaDbTable } from './mariadb.js'
import { MySqlTable } from './mysql.js'
import { PostgresTable } from './postgres.js'
import { SqliteTable } from './sqlite.js'
import type { TableSql } from './table-sql.js'

/** Call it after the dialect's `identifyServer`. */
export function createTableSql(sequelize: Sequelize, table: TableName, options: CallOptions): TableSql {
  const dialect = getDialect(sequelize)
  if (dialect instanceof Postgres) return new PostgresTable(sequelize, dialect, table, options)
  if (dialect instanceof MariaDb)
    return new (dialect.isMySql ? MySqlTable : MariaDbTable)(sequelize, dialect, table, options)
  return new SqliteTable(sequelize, dialect as Sqlite, table, options)
}
