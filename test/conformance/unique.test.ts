import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, UniqueConstraintError } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends('Unique values', (backend) => {
  const posts = (unique = true) => backend.model({ title: translated({ type: DataTypes.STRING, unique }) })

  it('lets any number of rows leave a language blank, and languages share a text', async () => {
    const Post = await posts()
    await Post.create({ title_en: 'Taxi', title_de: '' })
    await Post.create({ title_fr: 'Taxi', title_de: '' })
    expect(await Post.count({ where: { title_de: null } })).toBe(2)
  })

  it('refuses the same text twice, on its language, however it is written', async () => {
    const Post = await posts()
    await Post.create({ title_de: 'Katze' })
    const other = await Post.create({ title_en: 'Dog' })
    const writes = [
      () => Post.create({ title_de: 'Katze' }),
      () => Post.bulkCreate([{ title_de: 'Katze' }]),
      () => Post.update({ title: 'Katze' }, { where: { id: 2 }, language: 'de' }),
      () => other.update({ title_de: 'Katze' }),
    ]
    for (const write of writes) expect(await refusals(write())).toEqual({ title_de: 'unique' })
    await expect(Post.create({ title_de: 'Katze' })).rejects.toThrow(UniqueConstraintError)
  })

  it('saves one of two that arrive at the same moment', async () => {
    const Post = await posts()
    const outcomes = await Promise.all([1, 2].map(() => refusals(Post.create({ title_de: 'Katze' }))))
    expect(outcomes).toEqual(expect.arrayContaining([{}, { title_de: 'unique' }]))
    expect(await Post.count()).toBe(1)
  })

  it('holds for the listed languages, and for a group taken together', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { unique: ['en', ['de', 'fr']] }),
    })
    await Post.create({ title: { en: 'a', de: 'b', fr: 'c' } })
    expect(await refusals(Post.create({ title: { de: 'b', fr: 'x' } }))).toEqual({})
    expect(await refusals(Post.create({ title: { en: 'a' } }))).toEqual({ title_en: 'unique' })
    expect(await refusals(Post.create({ title: { de: 'b', fr: 'c' } }))).toEqual({
      title_de: 'unique',
      title_fr: 'unique',
    })
  })

  it.each([
    ['a named key', 'inSite', []],
    ['an index', undefined, [{ unique: true, fields: ['siteId', 'title'] }]],
  ])('holds together with an untranslated attribute, declared as %s', async (_how, unique, indexes) => {
    const Post = await backend.model(
      { siteId: { type: DataTypes.INTEGER, unique }, title: translated({ type: DataTypes.STRING, unique }) },
      { indexes },
    )
    await Post.bulkCreate([{ siteId: 1, title_de: 'Katze' }, { siteId: 2, title_de: 'Katze' }, { siteId: 1 }])
    expect(await refusals(Post.create({ siteId: 1, title_de: 'Katze' }))).toEqual({ title_de: 'unique' })
  })

  it('holds for numbers, and for text too long for an index', async () => {
    const Post = await backend.model({
      body: translated(DataTypes.TEXT, { unique: true }),
      rank: translated(DataTypes.INTEGER, { unique: true }),
    })
    const long = randomBytes(5000).toString('hex')
    await Post.bulkCreate([{ body_de: long, rank_de: 0 }, { body_de: `${long}!` }])
    expect(await refusals(Post.create({ body_de: long }))).toEqual({ body_de: 'unique' })
    expect(await refusals(Post.create({ rank_de: 0 }))).toEqual({ rank_de: 'unique' })
  })

  it("leaves an untranslated attribute's own violation to Sequelize", async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { unique: true }),
      code: { type: DataTypes.STRING, unique: true },
    })
    await Post.create({ code: 'title_de' })
    expect(await refusals(Post.create({ code: 'title_de', title_de: 'Katze' }))).toEqual({ code: 'unique' })
  })

  it('adds and drops the rule as the model changes, also with alter', async () => {
    await (await posts(false)).create({ title: 'Cat' })
    const Unique = await posts()
    await Unique.sync({ alter: true })
    expect(await refusals(Unique.create({ title: 'Cat' }))).toEqual({ title_en: 'unique' })
    expect(await refusals((await posts(false)).create({ title: 'Cat' }))).toEqual({})
  })

  it('still starts, with a warning, when stored rows break a new rule', async () => {
    await (await posts(false)).bulkCreate([{ title: 'Cat' }, { title: 'Cat' }])
    const warned = once(process, 'warning')
    await posts()
    expect(String(await warned)).toContain('unique index on title_en: 1 value is duplicated')
  })
})
