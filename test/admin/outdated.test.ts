import { addTracking, removeTracking } from 'adminjs-translated-fields/migrations'
import { localize, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('outdated translations', (backend) => {
  const tracked = { trackChanges: true }

  async function setUp() {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, tracked),
      stock: translated(DataTypes.INTEGER, tracked),
      note: translated(DataTypes.STRING),
    })
    const post = await Post.create({
      title: { en: 'Hello $1', de: 'Hallo', fr: 'Salut' },
      stock: { en: 1, de: 2 },
    })
    const api = await serveAdmin(Post)
    const outdated = async () => {
      const names = (await api.show(1)).params._translatedOutdated.split(',').filter(Boolean)
      for (const language of ['en', 'de', 'fr']) {
        const { meta } = await api.list({ 'filters.translations': `outdated:${language}` })
        expect(meta.total).toBe(Number(names.some((name) => name.endsWith(language))))
      }
      return names
    }
    return { Post, post, api, outdated }
  }

  it('follows the source, until the translation is saved or the source restored', async () => {
    const { post, outdated } = await setUp()
    expect(await outdated()).toEqual([])
    await post.update({ title_en: 'hello $1' })
    expect(await outdated()).toEqual(['title_de', 'title_fr'])
    await post.update({ title_de: 'hallo' })
    await post.update({ note_en: 'Other' })
    expect(await outdated()).toEqual(['title_fr'])
    await post.update({ title_en: null })
    expect(await outdated()).toEqual(['title_de', 'title_fr'])
    await post.update({ title_en: 'Hello $1' })
    expect(await outdated()).toEqual(['title_de'])
    await post.update({ title_de: null })
    expect(await outdated()).toEqual([])
  })

  it('holds for every way to write, and a translation saved with its source is current', async () => {
    const { Post, post, outdated } = await setUp()
    await Post.update({ title_en: 'A', title_fr: 'Un' }, { where: {} })
    expect(await outdated()).toEqual(['title_de'])
    await Post.upsert({ id: 1, title_en: 'B', title_de: 'Be' })
    expect(await outdated()).toEqual(['title_fr'])
    await Post.bulkCreate([{ id: 1, title_en: 'A' }], { updateOnDuplicate: ['title_en'] })
    await post.increment('stock_en')
    expect(await outdated()).toEqual(['title_de', 'stock_de'])
    await post.decrement('stock_en')
    expect(await outdated()).toEqual(['title_de'])
    expect(localize(await post.reload())).toEqual({ id: 1, title: 'A', stock: 1, note: null })
  })

  it('loses nothing to simultaneous saves', async () => {
    const { Post, post, outdated } = await setUp()
    for (let round = 0; round < 10; round++) {
      await post.update({ title_en: `Round ${round}` })
      await Promise.all(
        ['title_de', 'title_fr'].map((name) => Post.update({ [name]: `${round}` }, { where: {} })),
      )
      expect(await outdated()).toEqual([])
    }
  })

  it('makes one current by "still correct", but not by a form that is merely saved', async () => {
    const { post, api, outdated } = await setUp()
    await post.update({ title_en: 'Hi' })
    const form = await api.form(1)
    await form.save({ note_de: 'Notiz' })
    expect(await outdated()).toEqual(['title_de', 'title_fr'])
    const { params } = await form.save({ _translatedConfirm: 'title_de,note_de,nothing' })
    expect(params).toMatchObject({
      _translatedOutdated: 'title_fr',
      _translatedConfirm: '',
      title_de: 'Hallo',
    })
    await api.edit(1, { _translatedConfirm: 'title_fr' })
    expect(await outdated()).toEqual([])
  })

  it('knows that a form showed a source that has changed since', async () => {
    const { post, api, outdated } = await setUp()
    const form = await api.form(1)
    await post.update({ title_en: 'Hi', stock_en: 5 })
    await form.save({ title_de: 'Guten Tag', stock_de: 3, _translatedConfirm: 'title_fr' })
    expect(await outdated()).toEqual(['title_de', 'title_fr', 'stock_de'])
    await post.update({ title_en: 'Hello $1', stock_en: 1 })
    expect(await outdated()).toEqual([])
  })

  it('comes to an existing table by a migration, with every translation current', async () => {
    const Old = await backend.model({ title: translated(DataTypes.STRING) })
    await Old.create({ title: { en: 'Hello', de: 'Hallo' } })
    const columns = Object.keys(await Old.describe())
    const Post = (await backend.connect()).define(
      'Post',
      { title: translated(DataTypes.STRING, tracked) },
      { timestamps: false },
    )
    const change = () => Post.update({ title_en: 'Hi' }, { where: {} })
    await expect(change()).rejects.toThrow(/Post.title: .*addTracking\(queryInterface, 'Posts', 'title'/)

    const step = [Post.sequelize.getQueryInterface(), 'Posts', 'title', { languages: ['en', 'de', 'fr'] }]
    await addTracking(...step)
    await addTracking(...step)
    const api = await serveAdmin(Post)
    expect(await api.titles({ 'filters.translations': 'outdated:de' })).toEqual([])
    await change()
    expect(await api.titles({ 'filters.translations': 'outdated:de' })).toEqual(['Hi'])
    await removeTracking(...step)
    expect(Object.keys(await Old.describe())).toEqual(columns)
    expect(columns).not.toContain('title_sources')
  })
})
