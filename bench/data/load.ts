// Fills the tables on the database's side, and indexes them afterwards, which is far quicker.
import { addPublishing, syncTranslationSchema } from 'adminjs-translated-fields/migrations'
import { DataTypes, type Sequelize } from 'sequelize'
import type { Cell, DatabaseName } from '../cell.js'
import { rowsSql } from './rows.js'
import { connect, defineTwin } from './stock-models.js'
import { defineOffer, defineProduct } from './translated-model.js'
import { words } from './words.js'

async function connected(url: string, work: (sequelize: Sequelize) => Promise<void>) {
  const sequelize = connect(url)
  await work(sequelize).finally(() => sequelize.close())
}

/** `texts` is SQL by column. */
async function fill(sequelize: Sequelize, table: string, size: number, texts: Record<string, string>) {
  const database = sequelize.getDialect() as DatabaseName
  const sku = database === 'mariadb' ? `concat('SKU-', id)` : `'SKU-' || id`
  await sequelize.query(
    `INSERT INTO ${table} (id, sku, quantity, ${Object.keys(texts).join(', ')})
     SELECT id, ${sku}, id % 100, ${Object.values(texts).join(', ')} FROM ${rowsSql(database, size)} ORDER BY id`,
  )
}

/** Leaves nothing for the server to tidy up while the clock runs. */
export async function settle(sequelize: Sequelize, table: string) {
  const commands = { postgres: 'VACUUM ANALYZE', mariadb: 'ANALYZE TABLE', sqlite: 'ANALYZE' }
  await sequelize.query(`${commands[sequelize.getDialect() as DatabaseName]} ${table}`)
}

function storedNames({ database, storage }: Cell): Record<string, string> {
  if (storage === 'columns') return { name_en: 'en', name_de: 'de', name_fr: 'fr' }
  const document = (entries: string) =>
    storage === 'hstore'
      ? `hstore(ARRAY[${entries}]::text[])`
      : `${database === 'postgres' ? 'jsonb_build_object' : 'json_object'}(${entries})`
  const [without, all] = [`'en', en, 'fr', fr`, `'en', en, 'de', de, 'fr', fr`].map(document)
  return { name: `CASE WHEN de IS NULL THEN ${without} ELSE ${all} END` }
}

/** The words and the twin table, which all storages of one size share. */
export function loadTwins(url: string, size: number) {
  return connected(url, async (sequelize) => {
    const { INTEGER, STRING } = DataTypes
    const attributes = { id: { type: INTEGER, primaryKey: true }, en: STRING, de: STRING, fr: STRING }
    const Word = sequelize.define('Word', attributes, { tableName: 'words' })
    defineTwin(sequelize)
    await sequelize.sync()
    await Word.bulkCreate(words.map((word, id) => ({ id, ...word })))
    await settle(sequelize, 'words')
    await fill(sequelize, 'twins', size, { name: 'coalesce(de, en)', name_en: 'en', name_fr: 'fr' })
    await sequelize.query('CREATE INDEX twins_name ON twins (name)')
    await settle(sequelize, 'twins')
  })
}

/** Replaces the products of the storage before. */
export async function loadProducts(url: string, cell: Cell) {
  await connected(url, async (sequelize) => {
    await defineProduct(sequelize, cell, { indexed: false }).sync({ force: true })
    await fill(sequelize, 'products', cell.size, storedNames(cell))
  })
  await connected(url, async (sequelize) => {
    await syncTranslationSchema(defineProduct(sequelize, cell))
    await settle(sequelize, 'products')
  })
}

/** On PostgreSQL: the products, all published, and a tenth as many again that are drafts in every language. */
export function loadDrafts(url: string, cell: Cell) {
  return connected(url, async (sequelize) => {
    defineProduct(sequelize, cell)
    await sequelize.query(
      'DROP TABLE IF EXISTS offers; CREATE TABLE offers (LIKE products, PRIMARY KEY (id))',
    )
    await sequelize.query('INSERT INTO offers SELECT * FROM products')
    const options = { languages: ['en', 'de', 'fr'], storage: cell.storage, fields: ['name'] }
    await addPublishing(sequelize.getQueryInterface(), 'offers', 'published', options)
    const names = Object.keys(storedNames(cell)).join(', ')
    await sequelize.query(
      `INSERT INTO offers (id, ${names}) SELECT -id, ${names} FROM products WHERE id % 10 = 0`,
    )
    await syncTranslationSchema(defineOffer(sequelize))
    await settle(sequelize, 'offers')
  })
}
