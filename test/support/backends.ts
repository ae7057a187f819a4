// The real databases that a suite runs on. Each connection gets an empty database, dropped afterwards.
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { enableTranslations } from 'adminjs-translated-fields/sequelize'
import { Sequelize } from 'sequelize'
import { afterAll, afterEach, describe } from 'vitest'

const URLS = { postgres: process.env.TEST_POSTGRES_URL, mariadb: process.env.TEST_MARIADB_URL }

export const dialects = ['sqlite', ...Object.keys(URLS).filter((dialect) => URLS[dialect])]

const storagesOf = () => ['columns']

/** An empty database, and the way to be rid of it. `driver: 'mysql'` reaches MariaDB through mysql2. */
export async function createDatabase(dialect, { driver = dialect } = {}) {
  if (dialect === 'sqlite') {
    const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-'))
    const drop = async () => rmSync(folder, { recursive: true, force: true })
    return { url: `sqlite:${path.join(folder, 'test.sqlite')}`, drop }
  }
  const name = `test_${randomUUID().replaceAll('-', '')}`
  const onServer = async (sql) => {
    const server = new Sequelize(URLS[dialect], { logging: false })
    await server.query(sql).finally(() => server.close())
  }
  await onServer(`CREATE DATABASE ${name}`)
  const url = new URL(URLS[dialect].replace(/^\w+/, driver))
  url.pathname = name
  return { url: url.href, drop: () => onServer(`DROP DATABASE ${name}${dialect === 'postgres' ? ' (FORCE)' : ''}`) }
}

/** Creating a database is slow, so the tests of a suite share one and each leaves it empty. */
async function empty(sequelize) {
  if (sequelize.getDialect() === 'postgres') {
    const [schemas] = await sequelize.query(`SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|information_)'`)
    const drops = schemas.map(({ nspname }) => `DROP SCHEMA "${nspname}" CASCADE;`)
    return sequelize.query(`${drops.join('')} CREATE SCHEMA public`)
  }
  const { database } = sequelize.config
  await sequelize.query(`DROP DATABASE ${database}`)
  await sequelize.query(`CREATE DATABASE ${database}`)
}

function backendOf(dialect, storage, driver) {
  let database
  let connections = []

  afterEach(async () => {
    const used = connections
    connections = []
    if (used.length === 0) return
    await Promise.all(used.map((sequelize) => sequelize.close()))
    if (dialect === 'sqlite') {
      await database.drop()
      database = undefined
    } else {
      const cleaner = new Sequelize(database.url, { logging: false, pool: { max: 1 } })
      await empty(cleaner).finally(() => cleaner.close())
    }
  })
  afterAll(() => database?.drop())

  /** A connection without the plugin. All connections of one test reach the same database. */
  async function plain(options = {}) {
    database ??= await createDatabase(dialect, { driver })
    const sequelize = new Sequelize(database.url, { logging: false, ...options })
    if (dialect === 'sqlite') await sequelize.query('PRAGMA synchronous = OFF')
    connections.push(sequelize)
    return sequelize
  }

  async function connect(settings = {}, options = {}) {
    const sequelize = await plain(options)
    enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage, ...settings })
    return sequelize
  }

  return {
    dialect,
    storage,
    plain,
    connect,
    url: () => database.url,
    /** The model `Post` with these attributes, and its table. */
    async model(attributes, { settings, ...options } = {}) {
      const model = (await connect(settings)).define('Post', attributes, { timestamps: false, ...options })
      return model.sync()
    },
  }
}

/** Runs a suite on every pair of database and storage, or on those that `only` accepts. */
export function describeBackends(title, suite, { only = () => true, driver } = {}) {
  const pairs = dialects.flatMap((dialect) => storagesOf(dialect).map((storage) => ({ dialect, storage })))
  describe.each(pairs.filter(only))(`${title}: $storage on $dialect`, ({ dialect, storage }) => {
    suite(backendOf(dialect, storage, driver ?? dialect))
  })
}
