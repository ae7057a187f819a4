import { translated, translatedSlug, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('translatedSlug', (backend) => {
  const postsWith = (options = {}, modelOptions = {}) =>
    backend.model(
      {
        title: translated(DataTypes.STRING),
        siteId: DataTypes.INTEGER,
        slug: translatedSlug({ from: 'title', ...options }),
      },
      modelOptions,
    )
  const slugsOf = (record) => translationsOf(record).slug
  const stored = async (Post) => (await Post.findAll({ order: ['id'] })).map(slugsOf)

  it('numbers repeated titles, in the language that collides only', async () => {
    const Post = await postsWith()
    const made = []
    for (const de of ['Eins', 'Zwei', 'Eins']) made.push(await Post.create({ title: { en: 'My Title', de } }))
    const expected = [
      { en: 'my-title', de: 'eins' },
      { en: 'my-title-1', de: 'zwei' },
      { en: 'my-title-2', de: 'eins-1' },
    ]
    expect([made.map(slugsOf), await stored(Post)]).toEqual([expected, expected])
    expect(made[0].changed()).toBe(false)
  })

  it('serves 20 writers at once, and runs their hooks once', async () => {
    const Post = await postsWith()
    let hooks = 0
    Post.beforeCreate(() => void hooks++)
    const made = await Promise.all(Array.from({ length: 20 }, () => Post.create({ title: 'My Title' })))
    expect([new Set(made.map((post) => post.slug)).size, hooks]).toEqual([20, 20])
  })

  it.skipIf(backend.dialect === 'sqlite')(
    'leaves a transaction usable that loses a slug to another',
    async () => {
      const Post = await postsWith()
      const first = await Post.sequelize.transaction()
      await Post.create({ title: 'Same' }, { transaction: first })
      let commit
      // The first commits only once the second has chosen the same slug and sent its INSERT.
      const logging = (sql) => /INSERT/.test(sql) && (commit ??= first.commit())
      await Post.sequelize.transaction(async (transaction) => {
        await Post.create({ title: 'Same' }, { transaction, logging })
        await Promise.all([1, 2].map(() => Post.create({ title: 'Next' }, { transaction })))
      })
      await commit
      expect((await stored(Post)).map(({ en }) => en)).toEqual(['same', 'same-1', 'next', 'next-1'])
    },
  )

  it('follows its source, and only that', async () => {
    const Post = await postsWith()
    const post = await Post.create({ title: { en: 'foo bar', de: 'Eins 2', fr: 'Un' } })
    await post.update({ title_en: 'foo', siteId: 1 })
    expect(slugsOf(post)).toEqual({ en: 'foo', de: 'eins-2', fr: 'un' })
    await (await Post.findOne({ attributes: ['id'] })).update({ title_de: 'Eins', title_fr: null })
    await (await post.reload()).update({ title_en: 'Foo!' })
    expect(await stored(Post)).toEqual([{ en: 'foo', de: 'eins' }])
  })

  it('is made by every way to write', async () => {
    const Post = await postsWith()
    const made = await Post.bulkCreate([{ title: 'A' }, { title: 'A' }, { title_de: 'B' }])
    expect(made.map(slugsOf)).toEqual([{ en: 'a' }, { en: 'a-1' }, { de: 'b' }])
    await Post.upsert({ id: 3, title_en: 'A' })
    await Post.bulkCreate([{ id: 1, title_de: 'B' }], { updateOnDuplicate: ['title_de'] })
    await Post.update({ title_fr: 'C' }, { where: { id: [1, 2] } })
    await Post.findOrCreate({ where: { title_en: 'A!' } })
    await Post.create({ ...made[1].toJSON(), id: undefined })
    expect(await stored(Post)).toEqual([
      { en: 'a', de: 'b-1', fr: 'c' },
      { en: 'a-1', fr: 'c-1' },
      { en: 'a-2', de: 'b' },
      { en: 'a-3' },
      { en: 'a-4' },
    ])
  })

  it('keeps the letters of any script, and makes something of punctuation', async () => {
    const Post = await postsWith()
    const titles = [
      'مرحبا بالعالم',
      '日本語のタイトル',
      'हिन्दी भाषा',
      'L’été à Paris ❤️',
      '?!',
      '…',
      'x'.repeat(255),
    ]
    const made = await Post.bulkCreate(titles.map((title) => ({ title })))
    const slugs = [
      'مرحبا-بالعالم',
      '日本語のタイトル',
      'हिन्दी-भाषा',
      'lété-à-paris',
      'post',
      'post-1',
      'x'.repeat(120),
    ]
    expect(made.map((post) => post.slug)).toEqual(slugs)
    await Post.create({ title: 'über' })
    await Post.bulkCreate([{ title: 'uber' }, { title: 'ûber' }])
    expect(await Post.count()).toBe(10)
  })

  it('finds the record whose own slug it is before one that falls back to it', async () => {
    const Post = await postsWith({}, { paranoid: true, timestamps: true })
    const [, bread] = await Post.bulkCreate([
      { title: { en: 'Pain' } },
      { title: { en: 'Bread', fr: 'Pain' } },
    ])
    const found = async (slug, language) =>
      (await Post.findAll({ where: { slug }, language })).map(({ id }) => id)
    expect([await found('pain', 'fr'), await found('pain', 'de'), await found('bread', 'fr')]).toEqual([
      [2],
      [1],
      [],
    ])
    expect(await found({ [Op.in]: ['pain', 'none'] }, 'fr')).toEqual([2])
    expect(await Post.update({ siteId: 1 }, { where: { slug: 'pain' }, language: 'fr' })).toEqual([1])
    await bread.destroy()
    expect(await found('pain', 'fr')).toEqual([1])
    expect((await Post.create({ title: 'Bread' })).slug).toBe('bread-1')
  })

  it('is unique within a scope, also after moving to another', async () => {
    const Post = await postsWith({ scope: 'siteId' })
    const made = await Post.bulkCreate([1, 2, 1].map((siteId) => ({ title: 'A', siteId })))
    expect(made.map((post) => post.slug)).toEqual(['a', 'a', 'a-1'])
    expect((await made[1].update({ siteId: 1 })).slug).toBe('a-2')
    await expect(made[1].update({ slug: 'a' })).rejects.toMatchObject({ errors: [{ path: 'slug_en' }] })
  })

  it('takes several sources, a function, the app’s own slugify and a time', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      year: DataTypes.INTEGER,
      both: translatedSlug({ from: ['year', 'title'], required: 'primary' }),
      own: translatedSlug({
        from: (post, language) => post.title && `${language} ${post.title}`,
        time: true,
      }),
      plain: translatedSlug({ from: 'title', slugify: (text) => text.replace('Ä', 'Ae') }),
    })
    const create = (transaction) =>
      Post.create({ title: { en: 'Apples', de: 'Äpfel' }, year: 2024 }, { transaction })
    const { both, own, plain } = translationsOf(await Post.sequelize.transaction(create))
    expect([both, plain]).toEqual([
      { en: '2024-apples', de: '2024-äpfel' },
      { en: 'Apples', de: 'Aepfel' },
    ])
    expect(own).toEqual({
      en: expect.stringMatching(/^en-apples-\d{14}$/),
      de: expect.stringMatching(/^de-äpfel-\d{14}$/),
    })
  })

  it('never changes where it is immutable', async () => {
    const post = await (await postsWith({ immutable: true })).create({ title: 'First' })
    await post.update({ title: { en: 'Second', de: 'Zweiter' } })
    expect(slugsOf(await post.reload())).toEqual({ en: 'first', de: 'zweiter' })
  })

  it('keeps one that was chosen where it is editable, until it is emptied', async () => {
    const post = await (await postsWith({ editable: true })).create({ title_de: 'Erster' })
    await withLanguage('de', () => post.update({ slug: 'My own/Slug' }))
    expect((await post.update({ title_de: 'Zweiter' })).slug_de).toBe('my-own-slug')
    expect((await post.update({ slug_de: '' })).slug_de).toBe('zweiter')
  })

  it('refuses a wrong source at start-up', async () => {
    await expect(postsWith({ from: 'name' })).rejects.toThrow(/Post.slug: "from" names "name"/)
    await expect(postsWith({ from: undefined })).rejects.toThrow(/Post.slug: "from" must be/)
  })
})
