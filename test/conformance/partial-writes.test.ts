// Writes that name some languages and must leave the others alone. Stock Sequelize has no answer to compare with.
import { translated, translatedSlug, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('Writes of some languages', (backend) => {
  const cat = { en: 'Cat', de: 'Katze', fr: 'Chat' }
  const stored = async (Post) =>
    (await Post.findAll({ order: ['id'] })).map((post) => translationsOf(post).title)

  async function posts(title = {}, options = {}) {
    const Post = await backend.model(
      { title: translated({ type: DataTypes.STRING, ...title }), note: DataTypes.STRING },
      options,
    )
    await Post.bulkCreate([{ title: cat }, { title: { en: 'Dog', de: 'Hund' } }])
    return Post
  }

  it.each([{}, { defaultValue: 'New' }, { allowNull: false }, { unique: true }])(
    'updates on a duplicate only the languages that each row has (%j)',
    async (title) => {
      const Post = await posts(title)
      const rows = [
        { id: 1, title: { de: 'Kater', fr: null } },
        { id: 2, title: { fr: 'Chien' } },
      ]
      await Post.bulkCreate(rows, { updateOnDuplicate: ['title'], hooks: false })
      expect(await stored(Post)).toEqual([
        { en: 'Cat', de: 'Kater' },
        { en: 'Dog', de: 'Hund', fr: 'Chien' },
      ])
    },
  )

  it('upserts a translation into a row that has the required language', async () => {
    const Post = await posts({ allowNull: false })
    await Post.upsert({ id: 1, title: 'Kater' }, { language: 'de' })
    await expect(Post.upsert({ id: 3, title: 'Maus' }, { language: 'de' })).rejects.toThrow(
      'title_en is required',
    )
    expect((await stored(Post))[0]).toEqual({ ...cat, de: 'Kater' })
  })

  it("upserts by one language's unique value", async () => {
    const Post = await posts({ unique: true })
    await Post.upsert({ title: 'Hund', note: 'de' }, { language: 'de' })
    await Post.upsert({ title: { fr: 'Chat' }, note: 'fr' }, { conflictFields: ['title'] })
    expect((await Post.findAll({ order: ['id'] })).map(({ note }) => note)).toEqual(['fr', 'de'])
  })

  it('leaves languages that were not loaded out of toJSON, so that they are not erased', async () => {
    const Post = await posts()
    const records = [
      (await Post.upsert({ id: 1, note: 'x' }, { returning: false }))[0],
      (
        await Post.bulkCreate([{ id: 1, title_en: 'Cat' }], { updateOnDuplicate: ['note'], returning: false })
      )[0],
      await Post.findByPk(1, { attributes: ['id', 'title_en'] }),
      Post.build({ id: 1 }, { isNewRecord: false }),
    ]
    for (const record of records) {
      expect(record.toJSON()).not.toHaveProperty('title_de')
      expect(record.title_de).toBeUndefined()
      await Post.update({ ...record.toJSON(), note: 'y' }, { where: { id: 1 } })
      expect((await stored(Post))[0]).toEqual(cat)
    }
  })

  const WRITES = {
    update: (Post, values) => Post.update(values, { where: { id: 2 } }),
    upsert: (Post, values) => Post.upsert(values),
    create: (Post, values) => Post.create({ ...values, id: 3 }),
    bulkCreate: (Post, values) => Post.bulkCreate([{ ...values, id: 3 }]),
  }

  it.each(Object.entries(WRITES))(
    '%s takes whichever name of a whole record was edited',
    async (_name, write) => {
      const Post = await posts()
      const dog = { en: 'Dog', de: 'Hund' }
      for (const [language, edit, expected] of [
        ['de', { title: 'Rüde' }, { ...dog, de: 'Rüde' }],
        ['de', { title_de: 'Rüde' }, { ...dog, de: 'Rüde' }],
        ['de', { title: null }, { en: 'Dog' }],
        ['de', { title_de: null }, { en: 'Dog' }],
        ['fr', { title: 'Chien' }, { ...dog, fr: 'Chien' }],
        ['fr', { title_en: 'Hound' }, { ...dog, en: 'Hound' }],
        ['fr', { note: 'x' }, dog],
      ]) {
        await Post.destroy({ where: { id: 3 } })
        await Post.update({ title: { ...dog, fr: null } }, { where: { id: 2 } })
        await withLanguage(language, async () =>
          write(Post, { ...(await Post.findByPk(2)).toJSON(), ...edit }),
        )
        expect((await stored(Post)).at(-1), JSON.stringify([language, edit])).toEqual(expected)
      }
    },
  )

  it('saves no fallback when Model.update runs the hooks of each row', async () => {
    const Post = await posts()
    await Post.update(
      { title_de: null, title_en: 'Pet' },
      { where: {}, individualHooks: true, language: 'de' },
    )
    await Post.update(
      { title_en: 'Animal' },
      { where: {}, individualHooks: true, hooks: false, language: 'fr' },
    )
    expect(await stored(Post)).toEqual([{ en: 'Animal', fr: 'Chat' }, { en: 'Animal' }])
  })

  it('removes a value by empty text under omitNull', async () => {
    const Post = (await backend.connect({}, { omitNull: true })).define('Post', {
      title: translated(DataTypes.STRING),
    })
    await Post.sync()
    const post = await Post.create({ title: cat })
    await post.update({ title_de: '', title_en: null })
    await Post.update({ title: '' }, { where: {}, language: 'fr' })
    expect(await stored(Post)).toEqual([{ en: 'Cat' }])
  })

  it('writes included records in the language that the call of an untranslated model names', async () => {
    const sequelize = await backend.connect()
    const Post = sequelize.define('Post', { title: translated(DataTypes.STRING) })
    const Author = sequelize.define('Author', {})
    Author.hasMany(Post)
    await sequelize.sync()
    const options = { include: Post, language: 'de' }
    await Author.create({ Posts: [{ title: 'Eins' }] }, options)
    await Author.bulkCreate([{ Posts: [{ title: 'Zwei' }] }], options)
    await Author.build({ Posts: [{ title: 'Drei' }] }, options).save()
    expect(await stored(Post)).toEqual([{ de: 'Eins' }, { de: 'Zwei' }, { de: 'Drei' }])
  })

  it.runIf(backend.dialect === 'postgres')(
    "keeps a transaction's other writes when a slug has to be tried again",
    async () => {
      const Post = await backend.model({
        title: translated(DataTypes.STRING),
        slug: translatedSlug({ from: 'title' }),
      })
      const { sequelize } = Post
      const Log = sequelize.define('Log', {})
      await Log.sync()
      // The slug is taken by a row that the second transaction cannot see yet.
      const first = await sequelize.transaction()
      await Post.create({ title: 'Cat' }, { transaction: first })
      await sequelize.transaction(async (transaction) => {
        const { promise: hasSavepoint, resolve } = withResolvers()
        const post = Post.create(
          { title: 'Cat' },
          { transaction, logging: (sql) => /: SAVEPOINT/.test(sql) && resolve() },
        )
        await hasSavepoint
        await Promise.all([post, Log.create({}, { transaction }), first.commit()])
      })
      expect([await Log.count(), (await Post.findAll({ order: ['id'] })).map(({ slug }) => slug)]).toEqual([
        1,
        ['cat', 'cat-1'],
      ])
    },
  )
})

function withResolvers() {
  let resolve
  return { promise: new Promise((given) => (resolve = given)), resolve }
}
