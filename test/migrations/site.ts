// A populated single-language database, with all that a migration must leave alone.
import { DataTypes, type ModelAttributes, QueryTypes, type Sequelize } from 'sequelize'

import type { Backend } from '../support/backends.js'

export const languages = ['en', 'de', 'pt-BR']

export const TITLES = [
  `It's "quoted"`,
  'back\\slash \\n \\u0041 \\',
  '{"en": "looks like JSON"}',
  '"string"',
  'null',
  '12',
  ' \t\n padded  ',
  ' ',
  'a=>b, $1 :name ? 5$ %_',
  'Größe 日本語 😀',
  null,
]

export async function tableOf(backend: Backend, attributes: ModelAttributes, rows: object[]) {
  const sequelize = await backend.plain()
  const queryInterface = sequelize.getQueryInterface()
  const id = { type: DataTypes.INTEGER, primaryKey: true }
  await queryInterface.createTable('posts', { id, ...attributes }, { charset: 'utf8mb4' })
  await queryInterface.bulkInsert(
    'posts',
    rows.map((row, at) => ({ id: at + 1, ...row })),
  )
  return {
    sequelize,
    queryInterface,
    rows: (table = 'posts') => select(sequelize, `SELECT * FROM ${table} ORDER BY id`),
    columns: async () => Object.keys(await queryInterface.describeTable('posts')).sort(),
    indexes: async () =>
      ((await queryInterface.showIndex('posts')) as { name: string }[]).map(({ name }) => name).sort(),
  }
}

export function select(sequelize: Sequelize, sql: string) {
  return sequelize.query<Record<string, unknown>>(sql, { type: QueryTypes.SELECT })
}

/** Writes a row to `audit` for each post that is updated. */
export async function auditTrigger({ dialect }: Backend, sequelize: Sequelize, value = 'NEW.id') {
  await sequelize.query('CREATE TABLE audit (id VARCHAR(200))')
  const insert = `INSERT INTO audit VALUES (${value});`
  const trigger = 'CREATE TRIGGER audited AFTER UPDATE ON posts FOR EACH ROW'
  if (dialect !== 'postgres') return sequelize.query(`${trigger} BEGIN ${insert} END`)
  return sequelize.query(
    `CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN ${insert} RETURN NEW; END';
     ${trigger} EXECUTE FUNCTION audit()`,
  )
}

export async function siteOf(backend: Backend) {
  const site = await tableOf(
    backend,
    { title: DataTypes.STRING(200), views: DataTypes.INTEGER },
    TITLES.map((title) => ({ title, views: 0 })),
  )
  await site.queryInterface.addIndex('posts', ['views'], { name: 'by_views' })
  await site.queryInterface.createTable('comments', {
    id: { type: DataTypes.INTEGER, primaryKey: true },
    post_id: { type: DataTypes.INTEGER, references: { model: 'posts', key: 'id' }, onDelete: 'CASCADE' },
  })
  await site.sequelize.query('INSERT INTO comments VALUES (1, 1), (2, 2)')
  await auditTrigger(backend, site.sequelize)
  return site
}

/** The app's model of the table, on a connection of its own. */
export async function postOf(backend: Backend, attributes: ModelAttributes, settings = {}) {
  const sequelize = await backend.connect({ languages, ...settings })
  const id = { type: DataTypes.INTEGER, primaryKey: true }
  return sequelize.define('Post', { id, ...attributes }, { tableName: 'posts', timestamps: false })
}

export async function valuesOf(Post, attribute: string) {
  return (await Post.findAll({ order: ['id'] })).map((post) => post.get(attribute))
}
