// The real databases that a suite runs on. Each test starts with an empty one.
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { enableTranslations, type TranslationSettings } from 'adminjs-translated-fields/sequelize'
import {
  type Model,
  type ModelAttributes,
  type ModelOptions,
  type ModelStatic,
  type Options,
  QueryTypes,
  Sequelize,
} from 'sequelize'
import { afterAll, afterEach, describe, expect, it } from 'vitest'

export type DialectName = 'sqlite' | 'postgres' | 'mariadb' | 'mysql'
type Driver = DialectName
type StorageName = NonNullable<TranslationSettings['storage']>

/** A record whose attributes the test makes up as it goes. */
export type Row = Model & Record<string, unknown>

export interface Backend {
  dialect: DialectName
  storage: StorageName
  /** A connection without the plugin. All connections of one test reach the same database. */
  plain(options?: Options): Promise<Sequelize>
  /** A connection with the plugin, in this backend's storage, and by default in en, de and fr. */
  connect(settings?: Partial<TranslationSettings>, options?: Options): Promise<Sequelize>
  /** The database's address, once the test has connected. */
  url(): string
  /** The model `Post` with these attributes, and its table. */
  model(
    attributes: ModelAttributes,
    options?: ModelOptions & { settings?: Partial<TranslationSettings> },
  ): Promise<ModelStatic<Row>>
}

/** What runs on MySQL with TEST_MYSQL_SUITES=core: its own cases, and the suites nearest to its SQL. */
const MYSQL_CORE = /conformance\/(mysql[\w-]*|documents|unique|order)\.test\.ts$/

const skipsMySql =
  process.env.TEST_MYSQL_SUITES === 'core' && !MYSQL_CORE.test(expect.getState().testPath ?? '')

const URLS: Partial<Record<DialectName, string>> = {
  postgres: process.env.TEST_POSTGRES_URL,
  mariadb: process.env.TEST_MARIADB_URL,
  mysql: skipsMySql ? undefined : process.env.TEST_MYSQL_URL,
}

/** `npm run test:quick` has only columns on SQLite. */
const isQuick = process.env.TEST_QUICK === '1'

export const dialects = (['sqlite', 'postgres', 'mariadb', 'mysql'] as const).filter(
  (dialect) => dialect === 'sqlite' || (URLS[dialect] && !isQuick),
)

export const listStorages = (dialect: DialectName): StorageName[] =>
  dialect === 'postgres' ? ['columns', 'json', 'hstore'] : ['columns', 'json']

/** An empty database, and the way to be rid of it. `driver: 'mysql'` reaches MariaDB through mysql2. */
export async function createDatabase(dialect: DialectName, { driver = dialect }: { driver?: Driver } = {}) {
  const serverUrl = URLS[dialect]
  if (!serverUrl) {
    const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-'))
    const drop = async () => rmSync(folder, { recursive: true, force: true })
    return { url: `sqlite:${path.join(folder, 'test.sqlite')}`, drop }
  }
  const name = `test_${randomUUID().replaceAll('-', '')}`
  const onServer = async (sql: string) => {
    const server = new Sequelize(serverUrl, { logging: false })
    await server.query(sql).finally(() => server.close())
  }
  await onServer(`CREATE DATABASE ${name}`)
  const url = new URL(serverUrl.replace(/^\w+/, driver))
  url.pathname = name
  return {
    url: url.href,
    drop: () => onServer(`DROP DATABASE ${name}${dialect === 'postgres' ? ' (FORCE)' : ''}`),
  }
}

/** Creating a database is slow, so the tests of a suite share one and each leaves it empty. */
async function empty(sequelize: Sequelize): Promise<void> {
  if (sequelize.getDialect() === 'postgres') {
    const schemas = await sequelize.query<{ nspname: string }>(
      `SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|information_)'`,
      { type: QueryTypes.SELECT },
    )
    const drops = schemas.map(({ nspname }) => `DROP SCHEMA "${nspname}" CASCADE;`)
    await sequelize.query(`${drops.join('')} CREATE SCHEMA public`)
  } else {
    const { database } = sequelize.config
    await sequelize.query(`DROP DATABASE ${database}`)
    await sequelize.query(`CREATE DATABASE ${database}`)
  }
}

function createBackend(dialect: DialectName, storage: StorageName, driver: Driver): Backend {
  let database: Awaited<ReturnType<typeof createDatabase>> | undefined
  const connections: Sequelize[] = []

  afterEach(async () => {
    if (!database || connections.length === 0) return
    await Promise.all(connections.splice(0).map((sequelize) => sequelize.close()))
    if (dialect === 'sqlite') {
      await database.drop()
      database = undefined
    } else {
      const cleaner = new Sequelize(database.url, { logging: false, pool: { max: 1 } })
      await empty(cleaner).finally(() => cleaner.close())
    }
  })
  afterAll(() => database?.drop())

  const plain: Backend['plain'] = async (options = {}) => {
    database ??= await createDatabase(dialect, { driver })
    const sequelize = new Sequelize(database.url, { logging: false, ...options })
    connections.push(sequelize)
    if (dialect === 'sqlite') await sequelize.query('PRAGMA synchronous = OFF')
    return sequelize
  }

  const connect: Backend['connect'] = async (settings = {}, options = {}) => {
    const sequelize = await plain(options)
    enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage, ...settings })
    return sequelize
  }

  return {
    dialect,
    storage,
    plain,
    connect,
    url() {
      if (!database) throw new Error('Connect before asking for the URL.')
      return database.url
    },
    async model(attributes, { settings, ...options } = {}) {
      const model = (await connect(settings)).define<Row>('Post', attributes, {
        timestamps: false,
        ...options,
      })
      await model.sync()
      return model
    },
  }
}

export interface BackendChoice {
  only?: (pair: Pick<Backend, 'dialect' | 'storage'>) => boolean
  /** Default: the database's own, or for MariaDB the one that `TEST_MARIADB_DRIVER` names. */
  driver?: Driver
}

/** Runs a suite on every pair of database and storage, or on those that `only` accepts. */
export function describeBackends(
  title: string,
  suite: (backend: Backend) => void,
  { only = () => true, driver }: BackendChoice = {},
): void {
  const pairs = dialects.flatMap((dialect) => listStorages(dialect).map((storage) => ({ dialect, storage })))
  const chosen = pairs.filter((pair) => only(pair) && (!isQuick || pair.storage === 'columns'))
  // A file without any test would fail on a machine that lacks its database.
  if (chosen.length === 0) it.skip(`${title}: its database is not available`)
  for (const { dialect, storage } of chosen) {
    const usual = dialect === 'mariadb' && process.env.TEST_MARIADB_DRIVER === 'mysql' ? 'mysql' : dialect
    describe(`${title}: ${storage} on ${dialect}`, () =>
      suite(createBackend(dialect, storage, driver ?? usual)))
  }
}
