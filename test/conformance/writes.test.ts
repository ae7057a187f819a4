import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, fn, type ModelStatic, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

const stored = async (Post: ModelStatic<Row>, name = 'title') =>
  (await Post.findAll({ order: ['id'] })).map((post) => translationsOf(post)[name])

describeBackends("A model's own writes", (backend) => {
  async function posts() {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      stock: translated(DataTypes.INTEGER),
    })
    await Post.bulkCreate([
      { title: { en: 'Cat', de: 'Katze' }, stock: { en: 1, de: 10 } },
      { title: { en: 'Mouse' }, stock: { en: 2 } },
    ])
    return Post
  }
  const cat = { en: 'Cat', de: 'Katze' }

  it.each([false, true])(
    'updates the active language of the rows that show a value (hooks: %s)',
    async (individualHooks) => {
      const Post = await posts()
      const values = Object.freeze({ title: 'Maus' })
      const options = Object.freeze({
        where: Object.freeze({ title: 'Mouse' }),
        individualHooks,
        language: 'de',
      })
      expect((await Post.update(values, options))[0]).toBe(1)
      expect(await stored(Post)).toEqual([cat, { en: 'Mouse', de: 'Maus' }])
    },
  )

  it('runs hooks in the language of the call, on the rows that it means', async () => {
    const Post = await posts()
    const seen: unknown[] = []
    for (const hook of ['afterCreate', 'afterUpdate', 'beforeDestroy'] as const) {
      Post.addHook(hook, (post: Row) => void seen.push(post.title))
    }
    const options = { where: { title: 'Katze' }, individualHooks: true, language: 'de' }
    await Post.create({ id: 3, title: 'Hund' }, { language: 'de' })
    await Post.update({ stock: 0 }, options)
    await Post.destroy(options)
    await Post.destroy({ ...options, where: { title: 'Mouse' }, fallback: false })
    expect(seen).toEqual(['Hund', 'Katze', 'Katze'])
  })

  it('updates one language from another', async () => {
    const Post = await posts()
    await Post.update({ title_fr: fn('upper', col('title')) }, { where: { title_fr: null }, language: 'de' })
    expect((await stored(Post)).map((title) => title?.fr)).toEqual(['KATZE', 'MOUSE'])
  })

  it('destroys the rows that show a value', async () => {
    const Post = await posts()
    await withLanguage('de', async () => {
      expect(await Post.destroy({ where: { title: 'Cat' } })).toBe(0)
      expect(await Post.destroy({ where: { title: { [Op.startsWith]: 'Mo' } }, limit: 1 })).toBe(1)
    })
    expect(await stored(Post)).toEqual([cat])
  })

  it('creates many in one language, and updates on a duplicate only what was given', async () => {
    const Post = await posts()
    await Post.bulkCreate([{ id: 1, title: 'Chat' }], { language: 'fr', updateOnDuplicate: ['title'] })
    await Post.bulkCreate([{ id: 3, title: 'Hund', stock: 1 }], { language: 'de', fields: ['id', 'title'] })
    expect(await stored(Post)).toEqual([{ ...cat, fr: 'Chat' }, { en: 'Mouse' }, { de: 'Hund' }])
    expect((await stored(Post, 'stock'))[2]).toEqual({})
  })

  it('upserts one language and keeps the others', async () => {
    const Post = await posts()
    await Post.upsert({ id: 1, title: 'Chat' }, { language: 'fr' })
    await Post.upsert({ id: 3, title: 'Chien' }, { language: 'fr' })
    expect(await stored(Post)).toEqual([{ ...cat, fr: 'Chat' }, { en: 'Mouse' }, { fr: 'Chien' }])
  })

  it('finds by the value shown, or else creates in that language', async () => {
    const Post = await posts()
    const isNew = async (title: string) => (await Post.findOrCreate({ where: { title }, language: 'de' }))[1]
    expect([await isNew('Mouse'), await isNew('Hund'), await isNew('Hund')]).toEqual([false, true, false])
    const [built] = await Post.findOrBuild({ where: { title: 'Chien' }, language: 'fr' })
    await built.save()
    expect((await stored(Post)).slice(2)).toEqual([{ de: 'Hund' }, { fr: 'Chien' }])
  })

  it('increments and decrements the active language alone', async () => {
    const Post = await posts()
    await withLanguage('de', async () => {
      await Post.increment('stock', { by: 5, where: { title: 'Katze' } })
      await (await Post.findByPk(1))?.decrement({ stock: 2 })
      await Post.increment(['stock_en'], { where: { title: 'Mouse' } })
    })
    expect(await stored(Post, 'stock')).toEqual([{ en: 1, de: 13 }, { en: 3 }])
  })
})
