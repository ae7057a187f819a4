// What the feature does on every adapter. `setUp` gives a client for the animals 1 (Goat, Ziege) and 2 (Pig, Schwein).
// The schema requires `name_en`, and `name_de` is unique.
import { translatedFieldsFeature } from 'adminjs-translated-fields/feature'
import { expect, it } from 'vitest'
import { errorTypes } from '../support/admin.js'
import { expectSafeSaves } from './safe-saves.js'

const german = { lang: 'de' }

export const createFeature = () =>
  translatedFieldsFeature({
    languages: ['en', 'de'],
    fields: { name: { required: 'primary' }, legs: {}, sound: {} },
  })

async function readNames(api, id = 1) {
  const { params } = await api.show(id)
  return [params.name_en, params.name_de ?? null]
}

export function testAdapter(setUp, { duplicate = 'unique' } = {}) {
  it('lists in a language', async () => {
    const { api } = await setUp()
    expect(await api.titles(german)).toEqual(['Schwein', 'Ziege'])
  })

  it('saves safely', async () => expectSafeSaves((await setUp()).api))

  it('finds a conflict when two editors fill the same missing language', async () => {
    const { api } = await setUp()
    const [one, other] = [await api.form(1), await api.form(1)]
    await one.save({ legs_de: '4' })
    expect(errorTypes(await other.save({ legs_de: '5' }))).toEqual({ legs_de: 'conflict' })
    expect((await api.show(1)).params.legs_de).toBe(4)
  })

  it('lets several records be without a unique language', async () => {
    const { api } = await setUp()
    for (const id of [1, 2]) expect((await (await api.form(id)).save({ name_de: '' })).errors).toEqual({})
    expect(await api.titles(german)).toEqual(expect.arrayContaining(['Goat', 'Pig']))
  })

  it('shows a duplicate on its input', async () => {
    const { api } = await setUp()
    const refused = await (await api.form(1)).save({ name_en: 'Hog', name_de: 'Schwein' })
    expect(errorTypes(refused)).toEqual({ name_de: duplicate })
    expect(await readNames(api)).toEqual(['Goat', 'Ziege'])
  })

  it('shows an emptied required language on its input', async () => {
    const { api } = await setUp()
    const refused = await (await api.form(1)).save({ name_en: '', name_de: '' })
    expect(errorTypes(refused)).toEqual({ name_en: 'required' })
    expect(await readNames(api)).toEqual(['Goat', 'Ziege'])
  })

  it('shows a required language that a new record lacks on its input', async () => {
    const { api } = await setUp()
    expect(errorTypes(await api.create({ name_de: 'Huhn' }))).toEqual({ name_en: 'required' })
  })

  it('refuses a mistyped number', async () => {
    const { api } = await setUp()
    const refused = await (await api.form(1)).save({ legs_en: 'four' })
    expect([errorTypes(refused), refused.params.legs_en]).toEqual([{ legs_en: 'notNumber' }, 'four'])
  })

  it.each([
    [{ 'name.de': 'Geiß' }, {}, ['Goat', 'Geiß']],
    [{ name: 'Geiß' }, german, ['Goat', 'Geiß']],
    [{ name: 'Kid' }, {}, ['Kid', 'Ziege']],
    [{ name: '' }, german, ['Goat', null]],
    [{ name: 'Goat', name_en: 'Goat', name_de: 'Ziege' }, german, ['Goat', 'Goat']],
    [{ name: 'Ziege', name_de: 'Geiß' }, german, ['Goat', 'Geiß']],
  ])('writes a post of %j with %j', async (params, query, expected) => {
    const { api } = await setUp()
    expect((await api.edit(1, params, query)).errors).toEqual({})
    expect(await readNames(api)).toEqual(expected)
  })

  it.each([
    [{ 'name.fr': 'Chèvre', 'name.de': 'Geiß' }, {}],
    [{ name: 'Chèvre' }, { lang: 'fr' }],
  ])('refuses the unknown language of %j with %j', async (params, query) => {
    const { api } = await setUp()
    expect(errorTypes(await api.edit(1, params, query))).toEqual({ name_fr: 'unknownLanguage' })
    expect(await readNames(api)).toEqual(['Goat', 'Ziege'])
  })

  it('finds a conflict under a bare name', async () => {
    const { api } = await setUp()
    const form = await api.form(1, german)
    await api.edit(1, { name_de: 'Geiß' })
    expect(errorTypes(await form.save({ name: 'Zicke' }))).toEqual({ name_de: 'conflict' })
  })

  it('does not write the shown value of a form that is saved in another language', async () => {
    const { api } = await setUp()
    await (await api.form(1)).save({ legs_en: '4' }, german)
    expect(await readNames(api)).toEqual(['Goat', 'Ziege'])
  })

  it('does not write the fallback of a record that is posted back', async () => {
    const { api } = await setUp()
    await api.edit(1, { name_de: '' })
    await api.edit(1, { ...(await api.show(1, german)).params, name_en: 'Kid' }, german)
    expect(await readNames(api)).toEqual(['Kid', null])
  })

  it('does not write the fallback of a new record that was refused before', async () => {
    const { api } = await setUp()
    const refused = await api.create({ name_en: 'Hne', legs_en: 'two' }, german)
    const { id } = await api.create({ ...refused.params, name_en: 'Hen', legs_en: '2' }, german)
    expect(await readNames(api, id)).toEqual(['Hen', null])
  })

  it('refuses a filter by the state of a translation', async () => {
    const { api } = await setUp()
    expect(await api.list({ 'filters.translations': 'missing:de' })).toMatchObject({
      records: [],
      notice: { type: 'error', message: 'translatedFieldsBadFilter' },
    })
  })
}

/** `sound_de` is `NOT NULL` without a default, and no required language. */
export function testNotNullColumns(setUp) {
  it('stores an emptied optional language as an empty text', async () => {
    const { api } = await setUp()
    expect((await (await api.form(1)).save({ sound_de: ' ' })).errors).toEqual({})
    expect((await api.show(1)).params.sound_de).toBe('')
  })

  it('creates a record without an optional language', async () => {
    const { api } = await setUp()
    const { id } = await api.create({ name_en: 'Hen' })
    expect((await api.show(id)).params.sound_de).toBe('')
  })
}
