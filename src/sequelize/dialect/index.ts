import type { Sequelize } from 'sequelize'

import { ConfigurationError } from '../../field/errors.js'
import type { Dialect } from './dialect.js'
import { MariaDb } from './mariadb.js'
import { Postgres } from './postgres.js'
import { Sqlite } from './sqlite.js'

const DIALECTS: Readonly<Record<string, new (sequelize: Sequelize) => Dialect>> = {
  postgres: Postgres,
  mariadb: MariaDb,
  mysql: MariaDb,
  sqlite: Sqlite,
}

const dialects = new WeakMap<Sequelize, Dialect>()

export function getDialect(sequelize: Sequelize): Dialect {
  let dialect = dialects.get(sequelize)
  if (!dialect) {
    const Kind = DIALECTS[sequelize.getDialect()]
    if (!Kind) {
      const remedy = `Use one of ${Object.keys(DIALECTS).join(', ')}.`
      throw new ConfigurationError(
        'Sequelize',
        `the dialect ${sequelize.getDialect()} is not supported. ${remedy}`,
      )
    }
    dialects.set(sequelize, (dialect = new Kind(sequelize)))
  }
  return dialect
}
