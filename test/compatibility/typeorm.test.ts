import 'reflect-metadata'
import { Database, Resource } from '@adminjs/typeorm'
import AdminJS from 'adminjs'
import { translatedFieldsFeature } from 'adminjs-translated-fields/feature'
import { BaseEntity, DataSource, EntitySchema } from 'typeorm'
import { describe, expect, it, onTestFinished } from 'vitest'
import { changingPost, masking, serveResources, setGlobalAction } from '../support/admin.js'
import { expectSafeSaves } from './safe-saves.js'

AdminJS.registerAdapter({ Database, Resource })

async function setUp(options = {}) {
  class Animal extends BaseEntity {}
  const [text, number] = [String, Number].map((type) => ({ type, nullable: true }))
  const id = { type: Number, primary: true, generated: true }
  const columns = { id, name_en: text, name_de: text, legs_en: number, legs_de: number, note: text }
  const entities = [new EntitySchema({ name: 'Animal', target: Animal, columns })]
  const source = await new DataSource({
    type: 'sqlite',
    database: ':memory:',
    entities,
    synchronize: true,
  }).initialize()
  onTestFinished(() => source.destroy())
  await Animal.insert([
    { name_en: 'Goat', name_de: 'Ziege', note: 'Secret' },
    { name_en: 'Pig', name_de: 'Schwein' },
  ])
  const features = [translatedFieldsFeature({ languages: ['en', 'de'], fields: ['name', 'legs'] })]
  return { Animal, api: (await serveResources([{ resource: Animal, options, features }])).of('Animal') }
}

describe('The feature on @adminjs/typeorm', () => {
  it('lists in a language, and saves safely', async () => {
    const { api } = await setUp()
    expect(await api.titles({ lang: 'de' })).toEqual(['Schwein', 'Ziege'])
    await expectSafeSaves(api)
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
