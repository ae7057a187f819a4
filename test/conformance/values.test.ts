import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

const TYPES = {
  string: { type: DataTypes.STRING, given: '12', stored: '12' },
  text: { type: DataTypes.TEXT, given: 'two\nlines', stored: 'two\nlines' },
  integer: { type: DataTypes.INTEGER, given: '-12', stored: -12 },
  float: { type: DataTypes.FLOAT, given: '1.5', stored: 1.5 },
  decimal: { type: DataTypes.DECIMAL(6, 2), given: 12.5, stored: '12.50' },
  boolean: { type: DataTypes.BOOLEAN, given: 'false', stored: false },
  day: { type: DataTypes.DATEONLY, given: '2024-02-29', stored: '2024-02-29' },
  moment: { type: DataTypes.DATE, given: '2024-02-29T10:00:00Z', stored: new Date('2024-02-29T10:00:00Z') },
  choice: { type: DataTypes.ENUM('s', 'm'), given: 'm', stored: 'm' },
}
const byType = <Value>(pick: (entry: (typeof TYPES)[keyof typeof TYPES]) => Value) =>
  Object.fromEntries(Object.entries(TYPES).map(([name, entry]) => [name, pick(entry)]))

describeBackends('Values and their types', (backend) => {
  it('gives every type back typed, also as a fallback', async () => {
    const Post = await backend.model(byType(({ type }) => translated(type)))
    const post = await Post.create(byType(({ given }) => given))
    const stored = byType(({ stored }) => stored)

    await withLanguage('de', async () => {
      expect(post.toJSON()).toMatchObject(stored)
      expect((await post.reload()).toJSON()).toMatchObject(stored)

      for (const [name, value] of Object.entries(stored)) {
        expect(await Post.count({ where: { [name]: value } }), name).toBe(1)
        expect(await Post.findAll({ order: [name] }), name).toHaveLength(1)
      }
    })
  })

  it('sees no change when every type is given the value that it has', async () => {
    const Post = await backend.model(byType(({ type }) => translated(type)))
    const post = await (await Post.create(byType(({ given }) => given))).reload()
    expect(post.set(byType(({ given }) => given)).changed()).toBe(false)
  })

  it.each([
    ['INTEGER', DataTypes.INTEGER],
    ['FLOAT', DataTypes.FLOAT],
    ['DECIMAL', DataTypes.DECIMAL(8, 2)],
  ])('sorts and compares %s as numbers', async (_name, type) => {
    const Post = await backend.model({ price: translated(type) })
    await Post.bulkCreate([{ price_de: 982 }, { price_en: 382 }, { price_de: 1331, price_en: 1 }])
    await withLanguage('de', async () => {
      expect((await Post.findAll({ order: ['price'] })).map(({ price }) => Number(price))).toEqual([
        382, 982, 1331,
      ])
      expect(await Post.count({ where: { price: { [Op.gt]: 900 } } })).toBe(2)
      expect(await Post.count({ where: { price: '382' } })).toBe(1)
    })
  })

  it('reports a value of the wrong type on its own language, however it is written', async () => {
    const Post = await backend.model({
      price: translated(DataTypes.INTEGER),
      size: translated(DataTypes.ENUM('s', 'm')),
    })
    const post = await Post.create({ price_en: 1 })
    const wrong = { price_de: 'haha', size_fr: 'xl' }
    const writes = [
      () => Post.create(wrong),
      () => Post.create(wrong, { validate: false }),
      () => Post.bulkCreate([wrong]),
      () => Post.update(wrong, { where: {} }),
      () => Post.upsert({ id: post.id, ...wrong }),
      () => post.update(wrong),
    ]
    for (const write of writes) {
      expect(await refusals(write())).toEqual({ price_de: 'notNumber', size_fr: 'notChoice' })
    }
    expect((await Post.findAll()).map(translationsOf)).toEqual([{ price: { en: 1 }, size: {} }])
  })

  it('reports too long a text on de while en is active, counting characters', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING(3)) })
    const write = withLanguage('en', () =>
      Post.create({ title: 'Cat', title_de: 'Katze', title_fr: '🐈🐈🐈' }),
    )
    expect(await refusals(write)).toEqual({ title_de: 'tooLong' })
  })

  it("runs the attribute's validators on each language that has a value", async () => {
    const Post = await backend.model({
      title: translated({
        type: DataTypes.STRING,
        validate: {
          len: { args: [2, 9], msg: 'Too short' },
          calm(value: string) {
            if (value.endsWith('!')) throw new Error('Too loud')
          },
        },
      }),
    })
    expect(await refusals(Post.create({ title_en: 'Cat', title_de: '' }))).toEqual({})
    expect(await refusals(Post.create({ title_de: 'K', title_fr: 'Chat!' }))).toEqual({
      title_de: 'Too short',
      title_fr: 'Too loud',
    })
  })

  it('lets one language have another length', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING(3), { perLanguage: { de: { type: DataTypes.STRING(5) } } }),
    })
    expect((await (await Post.create({ title_de: 'Katze' })).reload()).title_de).toBe('Katze')
    expect(await refusals(Post.create({ title_fr: 'Chat' }))).toEqual({ title_fr: 'tooLong' })
  })

  it('leaves an ordinary JSON attribute as it is without the plugin', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING), meta: DataTypes.JSON })
    const Plain = (await backend.plain()).define('Post', { meta: DataTypes.JSON }, { timestamps: false })
    await Post.bulkCreate([{ title: 'Cat', meta: { title: 'x', de: '' } }, { meta: { title: 'y' } }])

    for (const where of [{ meta: { title: 'x' } }, { 'meta.title': 'x' }]) {
      const expected = (await Plain.findAll({ where })).map((post) => post.get('meta'))
      expect(expected).toHaveLength(1)
      expect((await Post.findAll({ where })).map((post) => post.meta)).toEqual(expected)
    }
  })
})
