// The SQL that differs for MySQL 8. These tests need no server.
import { Sequelize } from 'sequelize'
import { expect, it } from 'vitest'
import { getDialect } from '../../src/sequelize/dialect/index.js'
import { createTableSql } from '../../src/sequelize/dialect/tables/index.js'

/** A dialect whose server gives this version, and no rows for any other query. */
async function connect(version) {
  const sequelize = new Sequelize({ dialect: 'mysql' })
  const queries = []
  sequelize.query = async (sql) => (queries.push(sql), sql.includes('VERSION()') ? [{ version }] : [])
  const dialect = getDialect(sequelize)
  await dialect.identifyServer({})
  return { dialect, queries, table: createTableSql(sequelize, 'posts', {}) }
}

it.each([
  ['8.0.36-0ubuntu0.22.04.1', true],
  ['9.1.0', true],
  ['10.11.6-MariaDB-0+deb12u1', false],
])('writes for the server %s what its manual has', async (version, isMySql) => {
  const { dialect, table, queries } = await connect(version)
  await table.columns()
  const statements = await table.statements({ add: [{ name: 'title', type: 'JSON', fill: '`title_en`' }] })
  const hasMariaDbForms = [
    dialect.json.value('`title`', 'de', { kind: 'text' }).includes('json_value('),
    dialect.json.value('`due`', 'de', { kind: 'datetime' }).includes('@@'),
    statements.some(({ sql }) => sql.includes('SET STATEMENT')),
    queries.some((sql) => /check_constraints\s+WHERE/.test(sql)),
  ]
  expect(hasMariaDbForms).toEqual(Array(4).fill(!isMySql))
})

it('refuses a MySQL without invisible columns', async () => {
  await expect(connect('5.7.44-log')).rejects.toThrow('MySQL 5.7.44-log is too old. Use 8.0.23 or later')
})
