import 'reflect-metadata'
import { Database, Resource } from '@adminjs/typeorm'
import AdminJS, { ValidationError } from 'adminjs'
import { BaseEntity, DataSource, EntitySchema } from 'typeorm'
import { describe, expect, it, onTestFinished } from 'vitest'
import { changingPost, errorTypes, masking, serveResources, setGlobalAction } from '../support/admin.js'
import { createFeature, testAdapter, testNotNullColumns } from './adapter-suite.js'

AdminJS.registerAdapter({ Database, Resource })

async function setUp(options = {}) {
  class Animal extends BaseEntity {}
  const [text, number] = [String, Number].map((type) => ({ type, nullable: true }))
  const id = { type: Number, primary: true, generated: true }
  const columns = {
    id,
    name_en: { type: String },
    name_de: { ...text, unique: true, name: 'german' },
    legs_en: number,
    legs_de: number,
    note: text,
    sound_en: { type: String, default: '' },
    sound_de: { type: String },
  }
  const entities = [new EntitySchema({ name: 'Animal', target: Animal, columns })]
  const source = await new DataSource({
    type: 'sqlite',
    database: ':memory:',
    entities,
    synchronize: true,
  }).initialize()
  onTestFinished(() => source.destroy())
  await Animal.insert([
    { name_en: 'Goat', name_de: 'Ziege', note: 'Secret', sound_de: 'Mäh' },
    { name_en: 'Pig', name_de: 'Schwein', sound_de: 'Oink' },
  ])
  const features = [createFeature()]
  return {
    Animal,
    source,
    api: (await serveResources([{ resource: Animal, options, features }])).of('Animal'),
  }
}

describe('The feature on @adminjs/typeorm', () => {
  testAdapter(setUp)
  testNotNullColumns(setUp)

  it('reports no success when a subscriber stops the save', async () => {
    const { source, api } = await setUp()
    source.subscribers.push({ beforeUpdate: () => Promise.reject(new Error('The zoo is closed.')) })
    await expect(api.edit(1, { name_de: 'Geiß' })).rejects.toThrow('HTTP 500')
  })

  it('shows a validation error that a subscriber throws', async () => {
    const { source, api } = await setUp()
    const error = new ValidationError({ name_en: { message: 'Too rare' } })
    source.subscribers.push({ beforeInsert: () => Promise.reject(error) })
    expect(errorTypes(await api.create({ name_en: 'Dodo' }))).toEqual({ name_en: 'Too rare' })
  })

  it('gives a refusal that names no column as the notice', async () => {
    const { source, api } = await setUp()
    await source.query(
      `CREATE TRIGGER closed BEFORE UPDATE ON animal BEGIN SELECT RAISE(ABORT, 'Closed'); END`,
    )
    const { notice } = await api.send('records/1/edit', {}, { name_en: 'Kid', name_de: 'Kitz' })
    expect(notice).toEqual({ type: 'error', message: 'SQLITE_CONSTRAINT: Closed' })
  })

  it('lets a hook that guards a language see a posted bare name', async () => {
    const before = changingPost(() => ({ name_de: 'Ziege' }))
    const { api } = await setUp({ actions: { edit: { before } } })
    await api.edit(1, { name: 'Geiß' }, { lang: 'de' })
    expect((await api.show(1)).params.name_de).toBe('Ziege')
  })

  it('writes a bare name that a hook sets', async () => {
    const { api } = await setUp({ actions: { edit: { before: changingPost(() => ({ name: 'Geiß' })) } } })
    await (await api.form(1, { lang: 'de' })).save()
    expect((await api.show(1)).params).toMatchObject({ name_en: 'Goat', name_de: 'Geiß' })
  })

  it('writes what a global hook sets, without a conflict', async () => {
    let count = 0
    setGlobalAction('edit', { before: changingPost(() => ({ note: `Save ${++count}` })) })
    const { Animal, api } = await setUp()
    const [one, other] = [await api.form(1), await api.form(1)]
    await one.save({ name_de: 'Geiß' })
    await other.save({ name_en: 'Kid' })
    expect(await Animal.findOneBy({ id: 1 })).toMatchObject({
      name_en: 'Kid',
      name_de: 'Geiß',
      note: 'Save 2',
    })
  })

  it('neither saves a mask nor shows what is behind it', async () => {
    const { Animal, api } = await setUp({ actions: { edit: { after: masking('note', '***') } } })
    await (await api.form(1)).save({ name_de: 'Geiß' })
    expect((await Animal.findOneBy({ id: 1 })).note).toBe('Secret')
    expect(JSON.stringify(await api.edit(1, { note: 'Mine', _translatedRevision: 'note=a' }))).not.toContain(
      'Secret',
    )
  })
})
