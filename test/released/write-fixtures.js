// Freezes what the built package stores: `node test/released/write-fixtures.js <folder>`, in a release's checkout.
// It needs TEST_POSTGRES_URL, TEST_MARIADB_URL, pg_dump and mariadb-dump. A folder is written once, and never again.
// For a new release, give it an app and content that use what that release has added.
import { execFileSync } from 'node:child_process'
import { createWriteStream, mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import * as Adapter from '@adminjs/sequelize'
import AdminJS, { ApiController } from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import { exportTranslations } from 'adminjs-translated-fields/exchange'
import {
  addPublishing,
  addSlugHistory,
  addTracking,
  translateColumn,
} from 'adminjs-translated-fields/migrations'
import { enableTranslations } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes, Sequelize } from 'sequelize'
import { describeApi } from './api.js'
import { describeResults } from './results.js'
import { defineModels, languages, makeRichText } from './site-2.js'

process.env.ADMIN_JS_SKIP_BUNDLE = 'true'
AdminJS.registerAdapter(Adapter)

const folder = path.resolve(process.argv[2])
mkdirSync(folder)
const write = (name, text) => writeFileSync(path.join(folder, name), text)
const writeJson = (name, value) => write(name, `${JSON.stringify(value, null, 2)}\n`)

async function migrateTopics(queryInterface, storage) {
  await queryInterface.createTable('Topics', {
    id: { type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true },
    name: DataTypes.STRING(50),
    slug: DataTypes.STRING,
  })
  await queryInterface.bulkInsert('Topics', [{ name: 'Drink', slug: 'drink' }])
  await translateColumn(queryInterface, 'Topics', 'name', { languages, storage })
  await translateColumn(queryInterface, 'Topics', 'slug', { languages, storage })
  await addTracking(queryInterface, 'Topics', 'name', { languages })
  await addSlugHistory(queryInterface, 'Topics', 'slug', { languages })
  await addPublishing(queryInterface, 'Topics', 'published', { languages, storage, fields: ['name'] })
}

async function fill(sequelize, storage) {
  await migrateTopics(sequelize.getQueryInterface(), storage)
  enableTranslations(sequelize, { languages, storage })
  const { Page, Topic } = defineModels(sequelize)
  await sequelize.sync()
  const suggest = ({ texts, to }) => texts.map((text) => `${text} in ${to}`)

  // Former slugs in two languages, outdated texts, and a draft.
  const tea = await Page.create({
    title: { en: 'Tea', de: 'Tee', 'pt-BR': 'Chá' },
    subTitle: { en: 'Hot', de: 'Heiß' },
    body: { en: makeRichText(), de: makeRichText(' auf Deutsch') },
    published: { en: true, de: true },
  })
  await tea.update({ title: { en: 'Green tea', de: 'Grüner Tee' }, subTitle_en: 'Very hot' })

  // A draft in which a machine has replaced a person's title, and has filled a gap.
  const coffee = await Page.create({
    title: { en: 'Coffee', de: 'Kaffee' },
    subTitle_en: 'Strong',
    body_en: makeRichText(),
    published_en: true,
  })
  await coffee.update({ title_en: 'Black coffee' })
  await translateMissing(Page, {
    to: 'de',
    suggest,
    only: ['missing', 'outdated'],
    where: { id: coffee.id },
    fields: ['title', 'subTitle'],
  })

  // Nothing of these is published. Their bodies have other blocks in German, and the second is outdated.
  await Page.create({
    title_en: 'Cocoa',
    body: { en: '<p>Stir</p><p>Drink</p>', de: '<p>Rühren und trinken</p>' },
  })
  const milk = await Page.create({ title_en: 'Milk', body: { en: '<p>Cool</p>', de: '<p>Kühlen</p>' } })
  await milk.update({ body_en: '<p>Cool</p><p>Shake</p>' })

  // An unreviewed text that is published.
  await Topic.update({ name_en: 'Drinks' }, { where: {} })
  await translateMissing(Topic, { to: 'pt-BR', suggest })
  await Topic.update({ published_pt_br: true }, { where: {} })
  return { Page, Topic }
}

async function writeFiles({ Page, Topic }) {
  const target = ['de', 'pt-BR']
  const files = {
    'pages.csv': [Page, { format: 'csv', target: 'de', context: true }],
    'pages.xlsx': [Page, { format: 'xlsx', target: 'de', context: true }],
    'pages-1.2.xlf': [Page, { format: 'xliff-1.2', target: 'de', html: 'protected' }],
    'pages-2.0.xlf': [Page, { format: 'xliff-2.0', target: 'de', html: 'protected' }],
    'site-csv.zip': [[Page, Topic], { format: 'csv', target, context: true }],
    'site-xliff.zip': [[Page, Topic], { format: 'xliff-2.0', target, html: 'protected' }],
  }
  for (const [name, [models, options]] of Object.entries(files))
    await pipeline(await exportTranslations(models, options), createWriteStream(path.join(folder, name)))

  const admin = new AdminJS({ resources: [translatedResource(Page)] })
  const request = { method: 'get', params: { resourceId: 'pages', recordId: '2', action: 'edit' } }
  writeJson('open-form.json', (await new ApiController({ admin }).recordAction(request, {})).record.params)
}

const DUMPS = {
  postgres: (url) =>
    execFileSync('pg_dump', ['--inserts', '--no-owner', url.href], { encoding: 'utf8' })
      .replace(/^(--|\\|SELECT pg_catalog.set_config).*\n/gm, '')
      .replace(/\n{2,}/g, '\n'),
  mariadb: ({ hostname, port, username, pathname }) =>
    execFileSync(
      'mariadb-dump',
      ['--no-defaults', '--compact', `-h${hostname}`, `-P${port}`, `-u${username}`, pathname.slice(1)],
      { encoding: 'utf8' },
    ).replace(/^\/\*M?!.*\n/gm, ''),
}

const SERVERS = { postgres: process.env.TEST_POSTGRES_URL, mariadb: process.env.TEST_MARIADB_URL }

for (const [dialect, address] of Object.entries(SERVERS)) {
  const server = new Sequelize(address, { logging: false })
  for (const storage of ['columns', 'json', ...(dialect === 'postgres' ? ['hstore'] : [])]) {
    const url = Object.assign(new URL(address), { pathname: 'frozen_fixture' })
    await server.query('CREATE DATABASE frozen_fixture')
    const sequelize = new Sequelize(url.href, { logging: false })
    await fill(sequelize, storage).finally(() => sequelize.close())
    write(`${dialect}-${storage}.sql`, DUMPS[dialect](url))
    await server.query('DROP DATABASE frozen_fixture')
  }
  await server.close()
}

for (const storage of ['columns', 'json']) {
  const sequelize = new Sequelize(`sqlite:${path.join(folder, `sqlite-${storage}.sqlite`)}`, {
    logging: false,
  })
  await sequelize.query('PRAGMA page_size = 1024')
  const models = await fill(sequelize, storage)
  if (storage === 'columns') await writeFiles(models)
  await sequelize.close()
}

writeJson('api.json', { ...(await describeApi()), results: await describeResults() })
