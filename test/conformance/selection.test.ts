import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, fn, Op, where } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('Attributes, groups and aggregates', (backend) => {
  async function posts() {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      price: translated(DataTypes.INTEGER),
    })
    await Post.bulkCreate([
      { title: { en: 'Poison', de: 'Gift' }, price: { en: 1, de: 10 } },
      { title: { en: 'Gift' }, price: { en: 2 } },
      { title: { en: 'Apple', de: 'Äpfel' } },
    ])
    return Post
  }
  const first = { where: { id: 1 }, rejectOnEmpty: true } as const

  it('loads every language for a bare name, so that the record can be read in any', async () => {
    const post = await (await posts()).findOne({ ...first, attributes: ['title'] })
    expect(withLanguage('de', () => post.toJSON())).toEqual({
      title: 'Gift',
      title_en: 'Poison',
      title_de: 'Gift',
      title_fr: null,
    })
  })

  it('loads just the language that is named, and leaves the others alone in a save', async () => {
    const Post = await posts()
    const post = await Post.findOne({ ...first, attributes: ['id', 'title_de'] })
    expect(post.toJSON()).toEqual({ id: 1, title_de: 'Gift' })
    await post.update({ title_de: 'Toxin' })
    expect(translationsOf(await Post.findOne(first)).title).toEqual({ en: 'Poison', de: 'Toxin' })
  })

  it('leaves out every language with the bare name', async () => {
    const Post = await posts()
    const attributes = { exclude: ['title', 'price_en'] }
    const expected = { id: 1, price_de: 10, price_fr: null }
    expect((await Post.findOne({ ...first, attributes })).toJSON()).toEqual(expected)
    expect(await Post.findOne({ ...first, attributes, raw: true })).toEqual(expected)
  })

  it('gives plain rows the value shown, also under an alias or inside a function', async () => {
    const rows = await (
      await posts()
    ).findAll({
      attributes: ['title', 'title_de', ['price', 'cost'], [fn('lower', col('title')), 'small']],
      where: { id: [1, 2] },
      order: ['id'],
      raw: true,
      language: 'de',
    })
    expect(rows).toEqual([
      { title: 'Gift', title_de: 'Gift', cost: 10, small: 'gift' },
      { title: 'Gift', title_de: null, cost: 2, small: 'gift' },
    ])
  })

  it('groups by the value shown, with having and order', async () => {
    const Post = await posts()
    const total = fn('count', col('id'))
    const groups = async (options: object) => {
      const rows = await Post.findAll({
        attributes: ['title', [total, 'total']],
        group: ['title'],
        ...options,
      })
      return rows.map((row) => `${row.title} ${row.dataValues?.total ?? row.total}`)
    }
    await withLanguage('de', async () => {
      expect(await groups({ order: ['title'] })).toEqual(['Äpfel 1', 'Gift 2'])
      expect(await groups({ order: [['title', 'DESC']], raw: true })).toEqual(['Gift 2', 'Äpfel 1'])
      expect(await groups({ having: where(total, Op.gt, 1) })).toEqual(['Gift 2'])
      expect(await groups({ having: { title: 'Gift' } })).toEqual(['Gift 2'])
    })
  })

  it('counts groups, values and distinct values', async () => {
    const Post = await posts()
    await withLanguage('de', async () => {
      expect(await Post.count({ group: ['title'], where: { id: [1, 2] } })).toEqual([
        { title: 'Gift', count: 2 },
      ])
      expect(await Post.count({ col: 'title', distinct: true })).toBe(2)
      expect(await Post.count({ col: 'title_de' })).toBe(2)
    })
  })

  it('sums and finds the extremes of the values shown', async () => {
    const Post = await posts()
    expect(await Post.sum('price', { language: 'de' })).toBe(12)
    expect(await Post.max('price', { language: 'de' })).toBe(10)
    expect(await Post.min('price', { language: 'de', fallback: false })).toBe(10)
    expect(await Post.max('price_en')).toBe(2)
    expect(await Post.max('title')).toBe('Poison')
  })
})
