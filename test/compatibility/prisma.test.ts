import { execFile } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { promisify } from 'node:util'
import { PrismaPg } from '@prisma/adapter-pg'
import AdminJS from 'adminjs'
import { afterEach, beforeAll, expect, it } from 'vitest'
import { errorTypes, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { createFeature, testAdapter, testNotNullColumns } from './adapter-suite.js'

const require = createRequire(import.meta.url)
const folder = new URL('prisma/', import.meta.url)

function suite(backend) {
  let client, dmmf

  beforeAll(async () => {
    // The adapter cannot be imported before a client is generated.
    await promisify(execFile)(process.execPath, [require.resolve('prisma/build/index.js'), 'generate'], {
      cwd: folder,
      env: { ...process.env, CHECKPOINT_DISABLE: '1' },
    })
    const { Database, Resource } = await import('@adminjs/prisma')
    AdminJS.registerAdapter({ Database, Resource })
    // A client without an engine does not say which field is the id.
    const datamodel = await readFile(new URL('schema.prisma', folder), 'utf8')
    dmmf = await require('@prisma/internals').getDMMF({ datamodel })
  })

  afterEach(() => client?.$disconnect())

  async function setUp() {
    const database = await backend.plain()
    await database.query(`
      CREATE TABLE "Animal" (
        id serial PRIMARY KEY, name_en text NOT NULL, german text UNIQUE, legs_en int CHECK (legs_en >= 0), legs_de int,
        sound_en varchar(10) NOT NULL DEFAULT '', sound_de text NOT NULL);
      INSERT INTO "Animal" (name_en, german, sound_de) VALUES ('Goat', 'Ziege', 'Mäh'), ('Pig', 'Schwein', 'Oink')`)
    const { PrismaClient } = require('@prisma/client')
    client = new PrismaClient({ adapter: new PrismaPg({ connectionString: backend.url() }) })
    const resource = { model: dmmf.datamodel.models[0], client, clientModule: { Prisma: { dmmf } } }
    const served = await serveResources([{ resource, options: {}, features: [createFeature()] }])
    return { api: served.of('Animal') }
  }

  testAdapter(setUp)
  testNotNullColumns(setUp)

  it.each([
    ['sound_en', 'Baaaaaaaaaaaa', /too long/],
    ['legs_en', '-1', /check constraint/],
    ['legs_de', '99999999999', /out of range/],
  ])('shows on %s why the database refuses %s', async (name, value, reason) => {
    const { api } = await setUp()
    const refused = await (await api.form(1)).save({ [name]: value })
    expect(Object.keys(errorTypes(refused))).toEqual([name])
    expect(refused.errors[name].message).toMatch(reason)
  })
}

describeBackends('The feature on @adminjs/prisma', suite, {
  only: ({ dialect, storage }) => dialect === 'postgres' && storage === 'columns',
})
