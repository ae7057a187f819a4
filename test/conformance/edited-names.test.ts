// A record's JSON has both kinds of name. A write takes the one that was edited, and never guesses.
import {
  publishPerLanguage,
  translated,
  translationsOf,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import fc from 'fast-check'
import { DataTypes, ValidationError } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

const BOTH_READINGS = /title: .* and title_en: .*Leave out one of the two names/

const KEYED_WRITES = {
  'Model.update': (Post, values) => Post.update(values, { where: { id: 1 } }),
  upsert: (Post, values) => Post.upsert(values),
  bulkCreate: (Post, values) =>
    Post.bulkCreate([values], { updateOnDuplicate: Object.keys(Post.getAttributes()) }),
  'record.update': async (Post, values) => (await Post.findByPk(1)).update(values),
}
const COPIES = {
  create: (Post, values) => Post.create(values),
  bulkCreate: async (Post, values) => (await Post.bulkCreate([values]))[0],
  'build and save': (Post, values) => Post.build(values).save(),
  'set and save': (Post, values) => Post.build().set(values).save(),
}

describeBackends('The edited name', (backend) => {
  async function posts(titles, attributes = {}, options = {}) {
    const Post = await backend.model(
      { title: translated(DataTypes.STRING), shop: DataTypes.STRING, ...attributes },
      options,
    )
    await Post.bulkCreate(titles.map((title, at) => ({ title, shop: `shop ${at + 1}` })))
    return Post
  }
  const read = async (Post, id = 1) => (await Post.findByPk(id)).toJSON()
  const copy = async (Post) => ({ ...(await read(Post)), id: undefined })
  const stored = async (Post, id = 1) => translationsOf(await Post.findByPk(id)).title

  it.each(Object.entries(KEYED_WRITES))('%s writes a text that another row has', async (_, write) => {
    const Post = await posts(['Draft', 'Contact'])
    await write(Post, { ...(await read(Post)), title_en: 'Contact' })
    expect(await stored(Post)).toEqual({ en: 'Contact' })
  })

  it.each(Object.entries(KEYED_WRITES))('%s writes a text that another language has', async (_, write) => {
    const Post = await posts([{ en: 'The Hotel', de: 'Hotel' }])
    await write(Post, { ...(await read(Post)), title: 'Hotel' })
    expect(await stored(Post)).toEqual({ en: 'Hotel', de: 'Hotel' })
  })

  it.each(Object.entries(KEYED_WRITES))(
    '%s refuses when both names differ from the row',
    async (_, write) => {
      const Post = await posts(['First'])
      const opened = await read(Post)
      await Post.update({ title: 'Second' }, { where: {} })
      await expect(write(Post, { ...opened, title: 'Mine' })).rejects.toThrow(BOTH_READINGS)
      expect(await stored(Post)).toEqual({ en: 'Second' })
    },
  )

  it('does not depend on other rows in a write with a key', async () => {
    const Post = await posts([])
    const text = fc.constantFrom('A', 'B', 'C', null)
    const title = fc.record({ en: text, de: text, fr: text })
    const language = fc.constantFrom('en', 'de', 'fr')
    const step = fc.record({
      titles: fc.array(title, { minLength: 1, maxLength: 4 }),
      active: language,
      edited: fc.option(language),
      value: text,
      write: fc.constantFrom(...Object.values(KEYED_WRITES)),
    })
    const property = fc.asyncProperty(step, async ({ titles, active, edited, value, write }) => {
      await Post.destroy({ where: {} })
      await Post.bulkCreate(titles.map((each, at) => ({ id: at + 1, title: each })))
      const expected = { ...titles[0] }
      await withLanguage(active, async () => {
        const json = await read(Post)
        if (edited || value !== json.title) expected[edited ?? active] = value
        await write(Post, { ...json, [edited ? `title_${edited}` : 'title']: value })
      })
      const { title_en: en, title_de: de, title_fr: fr } = await read(Post)
      expect({ en, de, fr }).toEqual(expected)
    })
    await fc.assert(property, { seed: 21, numRuns: 120 })
  })

  it.each(Object.entries(COPIES))('%s takes either name of a copy', async (_, create) => {
    const Post = await posts([{ en: 'Tea', de: 'Tee' }])
    await create(Post, { ...(await copy(Post)), title: 'Black tea' })
    await create(Post, { ...(await copy(Post)), title_en: 'Green tea' })
    expect([await stored(Post, 2), await stored(Post, 3)]).toEqual([
      { en: 'Black tea', de: 'Tee' },
      { en: 'Green tea', de: 'Tee' },
    ])
  })

  it.each(Object.entries(COPIES))('%s refuses a copy that has two possible originals', async (_, create) => {
    const Post = await posts(['Tea'])
    const values = { ...(await copy(Post)), title_en: 'Copy of Tea' }
    await create(Post, values)
    const error = await create(Post, values).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(ValidationError)
    expect(error.message).toMatch(BOTH_READINGS)
    expect(await Post.count()).toBe(2)
  })

  it('takes the bare name of a copy in which another language was edited too', async () => {
    const Post = await posts([{ en: 'Tea', de: 'Tee' }, 'Coffee'])
    const values = { ...(await copy(Post)), title_de: null }
    await expect(Post.create({ ...values, title: 'Coffee' })).rejects.toThrow(BOTH_READINGS)
    expect((await Post.create({ ...values, title: 'Green tea' })).title_en).toBe('Green tea')
  })

  it.each(['title', 'title_en'])('writes %s on a record that was loaded without the field', async (name) => {
    const Post = await posts(['Tea'])
    const record = await Post.findByPk(1, { attributes: ['id'] })
    await record.update({ ...(await read(Post)), [name]: 'Chai' })
    expect(await stored(Post)).toEqual({ en: 'Chai' })
  })

  it('builds a stored record from JSON that was read in another language', async () => {
    const Post = await posts([{ en: 'Tea', de: 'Tee' }])
    const json = await read(Post)
    expect(withLanguage('de', () => Post.build(json, { isNewRecord: false }).title)).toBe('Tee')
  })

  it('updates no row if the one with the key is gone', async () => {
    const Post = await posts(['Tea'])
    const json = await read(Post)
    await Post.destroy({ where: {} })
    expect(await Post.update({ ...json, title: 'Chai' }, { where: { id: 1 } })).toEqual([0])
  })

  it('refuses an invalid new row although it names no listed language', async () => {
    const Post = await posts([], { code: { type: DataTypes.STRING, allowNull: false } })
    const rows = [{ id: 1, title: 'Tea', code: null }]
    await expect(Post.bulkCreate(rows, { updateOnDuplicate: ['title_de'] })).rejects.toThrow()
  })

  it('looks for the original of a copy only within the scope', async () => {
    const Post = await posts(['Tea', 'Milk'], {}, { scopes: { first: { where: { shop: 'shop 1' } } } })
    const made = await Post.scope('first').create({ ...(await copy(Post)), title_en: 'Milk' })
    expect(made.title_en).toBe('Milk')
  })

  it('keeps what the app sets on a copy after building it', async () => {
    const Post = await posts(['Tea', 'Milk'])
    const built = Post.build({ ...(await copy(Post)), title: 'Milk' })
    expect((await built.set('title', 'Salt').save()).title_en).toBe('Salt')
  })

  it('takes either name of a copy of JSON', async () => {
    const Post = await posts(['Tea'], { tags: translated(DataTypes.JSON, { storage: 'columns' }) })
    await Post.update({ tags: ['hot'] }, { where: {} })
    const made = [
      await Post.create({ ...(await copy(Post)), tags: ['bare'] }),
      await Post.create({ ...(await copy(Post)), tags_en: ['exact'] }),
    ]
    expect(made.map(({ tags }) => tags)).toEqual([['bare'], ['exact']])
  })

  it('saves no fallback in a copy whose language is a draft', async () => {
    const Post = await posts([{ en: 'Tea', de: 'Tee' }], { published: publishPerLanguage() })
    await Post.update({ published_en: true }, { where: {} })
    for (const create of Object.values(COPIES)) {
      const made = await withLanguage('de', async () => create(Post, await copy(Post)))
      expect(made.title_de).toBe('Tee')
    }
  })

  it('restores a backup that was made in another language', async () => {
    const Post = await posts([{ en: 'Tea', de: 'Tee' }])
    const backup = await withLanguage('de', () => read(Post))
    await Post.destroy({ where: {} })
    await Post.bulkCreate([backup])
    expect(await stored(Post)).toEqual({ en: 'Tea', de: 'Tee' })
  })

  it.each([
    ['every attribute', (Post) => Object.keys(Post.getAttributes())],
    ['every language', () => ['title_en', 'title_de', 'title_fr']],
  ])('keeps the languages that a row does not name when %s is updated on a duplicate', async (_, list) => {
    const Post = await posts([{ en: 'Tea', de: 'Tee', fr: 'Thé' }])
    await Post.bulkCreate([{ id: 1, title: 'Chai', title_fr: null }], { updateOnDuplicate: list(Post) })
    expect(await stored(Post)).toEqual({ en: 'Chai', de: 'Tee' })
  })

  it('inserts the new rows and keeps the others when no row names a listed language', async () => {
    const Post = await posts([{ en: 'Tea', de: 'Tee' }])
    const rows = [1, 2].map((id) => ({ id, title: 'Milk' }))
    await Post.bulkCreate(rows, { updateOnDuplicate: ['title_de'] })
    expect([await stored(Post), await stored(Post, 2)]).toEqual([{ en: 'Tea', de: 'Tee' }, { en: 'Milk' }])
  })
})
