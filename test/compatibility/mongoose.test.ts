import { randomUUID } from 'node:crypto'
import { Database, Resource } from '@adminjs/mongoose'
import AdminJS from 'adminjs'
import mongoose from 'mongoose'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { errorTypes, masking, serveResources } from '../support/admin.js'
import { createFeature, testAdapter } from './adapter-suite.js'

AdminJS.registerAdapter({ Database, Resource })

const url = process.env.TEST_MONGODB_URL
const title = 'The feature on @adminjs/mongoose'

describe.skipIf(!url)(url ? title : `${title}: TEST_MONGODB_URL is not set`, () => {
  let connection, Animal

  beforeAll(async () => {
    connection = await mongoose.createConnection(url, { dbName: `test_${randomUUID()}` }).asPromise()
    const schema = new mongoose.Schema({
      _id: { type: Number, default: 3 },
      name_en: { type: String, required: true },
      name_de: { type: String, unique: true, sparse: true },
      legs_en: Number,
      legs_de: Number,
      sound_en: String,
      sound_de: String,
      note: String,
    })
    Animal = connection.model('Animal', schema)
    await Animal.init()
  })

  afterAll(async () => {
    await connection.dropDatabase()
    await connection.close()
  })

  async function setUp(options = {}) {
    await Animal.deleteMany()
    await Animal.create([
      { _id: 1, name_en: 'Goat', name_de: 'Ziege' },
      { _id: 2, name_en: 'Pig', name_de: 'Schwein' },
    ])
    const served = await serveResources([{ resource: Animal, options, features: [createFeature()] }])
    return { api: served.of('Animal') }
  }

  testAdapter(setUp, { duplicate: 'duplicate' })

  it('finds a conflict on an untranslated value that was not set', async () => {
    const { api } = await setUp()
    const [one, other] = [await api.form(1), await api.form(1)]
    await one.save({ note: 'Bites' })
    expect(errorTypes(await other.save({ note: 'Tame' }))).toEqual({ note: 'conflict' })
  })

  it('keeps a colleague’s text when an input that was not set is posted empty', async () => {
    const { api } = await setUp()
    const [one, other] = [await api.form(1), await api.form(1)]
    await one.save({ sound_de: 'Mäh' })
    expect((await other.save({ sound_de: '', sound_en: 'Baa' })).errors).toEqual({})
    expect((await api.show(1)).params).toMatchObject({ sound_en: 'Baa', sound_de: 'Mäh' })
  })

  it('does not show a value that a hook removes as a colleague’s', async () => {
    const { api } = await setUp({ actions: { edit: { after: masking('note') } } })
    await Animal.updateOne({ _id: 1 }, { note: 'Secret' })
    expect(JSON.stringify(await (await api.form(1)).save({ note: 'Mine' }))).not.toContain('Secret')
  })

  it('leaves an empty language with a sparse index out of a new document', async () => {
    const { api } = await setUp()
    await api.create({ name_en: 'Hen', name_de: '' })
    expect(await Animal.findById(3).lean()).toEqual({ _id: 3, __v: 0, name_en: 'Hen' })
  })

  it('says that a deleted record is gone', async () => {
    const { api } = await setUp()
    const { params } = await api.form(1)
    await Animal.deleteOne({ _id: 1 })
    const { notice } = await api.send('records/1/edit', {}, { ...params, name_de: 'Geiß' })
    expect(notice).toMatchObject({ type: 'error', message: expect.stringContaining('cannot be found') })
  })
})
