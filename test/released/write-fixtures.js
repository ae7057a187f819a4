// Freezes what the built package stores: `node test/released/write-fixtures.js <folder>`, in a release's checkout.
// It needs TEST_POSTGRES_URL, TEST_MARIADB_URL, pg_dump and mariadb-dump. A folder is written once, and never again.
import { execFileSync } from 'node:child_process'
import { createWriteStream, mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import * as Adapter from '@adminjs/sequelize'
import AdminJS, { ApiController } from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import { exportTranslations } from 'adminjs-translated-fields/exchange'
import { translateColumn } from 'adminjs-translated-fields/migrations'
import { attachFile, enableTranslations } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Sequelize } from 'sequelize'
import { describeApi } from './api.js'
import { defineModels, FILES, languages } from './site.js'

process.env.ADMIN_JS_SKIP_BUNDLE = 'true'
AdminJS.registerAdapter(Adapter)

const folder = path.resolve(process.argv[2])
mkdirSync(folder)
const write = (name, text) => writeFileSync(path.join(folder, name), text)
const writeJson = (name, value) => write(name, `${JSON.stringify(value, null, 2)}\n`)

async function fill(sequelize, storage) {
  const queryInterface = sequelize.getQueryInterface()
  await queryInterface.createTable('Notes', {
    id: { type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true },
    text: DataTypes.STRING(50),
  })
  await queryInterface.bulkInsert('Notes', [{ text: 'Plain once' }])
  await translateColumn(queryInterface, 'Notes', 'text', { languages, storage })

  enableTranslations(sequelize, { languages, storage })
  const { Article, Note } = defineModels(sequelize, path.join(folder, 'uploads'))
  await sequelize.sync()
  const tea = await Article.create({
    siteId: 1,
    title: { en: 'Tea', de: 'Grüner Tee', 'pt-BR': 'Chá verde' },
    shortName: { en: 'tea', de: 'Tee' },
    body: { en: '<p>Hot <strong>water</strong></p>', de: '<p>Heißes <strong>Wasser</strong></p>' },
    price: { en: 1.5, de: 2 },
  })
  // This leaves German outdated.
  await tea.update({ title: { en: 'Green tea', 'pt-BR': 'Chá verde quente' } })
  await Article.create({ siteId: 1, title: { en: 'Green tea!', de: 'น้ำดื่ม' } })
  const coffee = Article.build({ siteId: 2, title: 'Café, "$1" & <more>', shortName: 'tea' })
  attachFile(coffee, 'manual', new File(['Anleitung'], 'Größe.txt'), { language: 'de' })
  await coffee.save()

  if (storage !== 'columns') {
    const foreign = storage === 'json' ? ['"Foreign"', '{"it":"Ciao"}'] : ['_original=>Foreign', 'it=>Ciao']
    await queryInterface.bulkInsert(
      'Notes',
      foreign.map((text) => ({ text })),
    )
    await Note.update({ text_de: 'Hallo' }, { where: { id: [2, 3] } })
  }
  return Article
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
  const Article = await fill(sequelize, storage)
  if (storage === 'columns') {
    for (const [format, name] of Object.entries(FILES)) {
      const file = await exportTranslations(Article, { format, target: 'de' })
      await pipeline(file, createWriteStream(path.join(folder, name)))
    }
    const admin = new AdminJS({ resources: [translatedResource(Article)] })
    const request = { method: 'get', params: { resourceId: 'articles', recordId: '1', action: 'edit' } }
    writeJson('open-form.json', (await new ApiController({ admin }).recordAction(request, {})).record.params)
  }
  await sequelize.close()
}

writeJson('api.json', await describeApi())
