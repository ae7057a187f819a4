import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type ModelStatic } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

/** What the only record shows in a language, after checking that SQL sees the same as the record does. */
async function shown(
  Post: ModelStatic<Row>,
  name: string,
  language: string,
  options?: { fallback: boolean },
) {
  return withLanguage(
    language,
    async () => {
      const value = (await Post.findOne({ rejectOnEmpty: true }))[name]
      const rows = await Post.findAll({ attributes: [[name, 'shown']], where: { [name]: value }, raw: true })
      // Only PostgreSQL's driver gives a plain row booleans.
      expect(rows).toEqual([{ shown: expect.toBeOneOf(value === false ? [false, 0] : [value]) }])
      return value
    },
    options,
  )
}

describeBackends('Missing values and fallback', (backend) => {
  it("takes 0, '0' and false for values, in reads, filters and order", async () => {
    const Post = await backend.model({
      stock: translated(DataTypes.INTEGER),
      code: translated(DataTypes.STRING),
      open: translated(DataTypes.BOOLEAN),
    })
    await Post.create({ stock: { en: 5, de: 0 }, code: { en: '5', de: '0' }, open: { en: true, de: false } })
    expect(await shown(Post, 'stock', 'de')).toBe(0)
    expect(await shown(Post, 'code', 'de')).toBe('0')
    expect(await shown(Post, 'open', 'de')).toBe(false)

    await Post.create({ stock: 1, code: '1', open: true })
    for (const name of ['stock', 'code', 'open']) {
      const found = await Post.findAll({ order: [name], language: 'de' })
      expect(
        found.map(({ id }) => id),
        name,
      ).toEqual([1, 2])
    }
  })

  it("falls back on a language other than the primary only with 'any'", async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      body: translated(DataTypes.STRING, { fallback: 'any' }),
    })
    const post = await Post.create({ title_fr: 'Salut', body_fr: 'Salut' })
    expect(await shown(Post, 'title', 'de')).toBeNull()
    expect(await shown(Post, 'body', 'de')).toBe('Salut')
    expect(translationsOf(post).body).toEqual({ fr: 'Salut' })
  })

  it('goes from a regional language to its base, then to the primary', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { languages: ['en', 'pt', 'pt-BR'] }),
    })
    const post = await Post.create({ title_en: 'Bus', title_pt: 'Autocarro' })
    expect(await shown(Post, 'title', 'pt-BR')).toBe('Autocarro')
    await post.update({ title_pt: null })
    expect(await shown(Post, 'title', 'pt-BR')).toBe('Bus')
  })

  it('lets a chain replace the default, and does not follow it further', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { languages: ['en', 'nl', 'ro'], fallback: { nl: ['ro'] } }),
    })
    await Post.create({ title_en: 'Hello' })
    expect(await shown(Post, 'title', 'nl')).toBeNull()
    expect(await shown(Post, 'title', 'ro')).toBe('Hello')
  })

  it('lets the narrowest of connection, field and call turn fallback off', async () => {
    const Post = await backend.model(
      { title: translated(DataTypes.STRING), body: translated(DataTypes.STRING, { fallback: 'default' }) },
      { settings: { fallback: 'none' } },
    )
    await Post.create({ title_en: 'Hello', body_en: 'Hello' })
    expect(await shown(Post, 'title', 'de')).toBeNull()
    expect(await shown(Post, 'title', 'it')).toBeNull()
    expect(await shown(Post, 'body', 'de')).toBe('Hello')
    expect(await shown(Post, 'body', 'de', { fallback: false })).toBeNull()

    const count = (fallback: boolean) => Post.count({ where: { body: 'Hello' }, language: 'de', fallback })
    expect(await count(false)).toBe(0)
    expect(await withLanguage('en', () => count(true), { fallback: false })).toBe(1)
  })

  it('never saves a fallback', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING), note: DataTypes.STRING })
    await Post.create({ title_en: 'Hello' })
    await withLanguage('de', async () => {
      const post = await Post.findOne({ rejectOnEmpty: true })
      await post.update({ note: 'once' })
      await post.update({ ...post.toJSON(), note: 'twice' })
      await Post.update({ ...post.toJSON(), note: 'thrice' }, { where: {} })
      await post.reload()
      expect([post.title, post.title_de, post.note]).toEqual(['Hello', null, 'thrice'])
    })
  })

  it('stores blank text and empty rich text as missing, but not an image', async () => {
    const Post = await backend.model({ body: translated(DataTypes.TEXT) })
    const image = '<p><img src="cat.png"></p>'
    const post = await Post.create({ body_en: image, body_de: '<p></p>', body_fr: ' \n' })
    expect(translationsOf(await post.reload())).toEqual({ body: { en: image } })
    expect(await Post.count({ where: { body_de: null, body_fr: null } })).toBe(1)
  })

  it('makes a cleared number missing: neither 0 nor the old value', async () => {
    const post = await (await backend.model({ stock: translated(DataTypes.INTEGER) })).create({ stock_de: 7 })
    await post.update({ stock_de: '' })
    expect((await post.reload()).stock_de).toBeNull()
  })

  it.runIf(backend.storage === 'columns')("takes an '' that another program stored for missing", async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING) })
    await (
      await backend.plain()
    )
      .getQueryInterface()
      .bulkInsert('Posts', [{ title_en: 'Hello', title_de: '' }])

    expect(await shown(Post, 'title', 'de')).toBe('Hello')
    expect(await shown(Post, 'title_de', 'en')).toBeNull()
  })
})
