// Each selected value gets one outcome, and a job's steps add up to its selection.
import { setTimeout as sleep } from 'node:timers/promises'
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { publishPerLanguage, translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes } from 'sequelize'
import { describe, expect, it } from 'vitest'
import { serveAdmin, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { openSite, withAndWithoutHook } from './site.js'

const tracked = (type = DataTypes.STRING) => translated(type, { trackChanges: true })

describeBackends('a job', (backend) => {
  describe.each(withAndWithoutHook)('%s', (_, hasHook) => {
    async function openDrafts() {
      const site = await openSite(backend, hasHook, [], {
        title: tracked({ type: DataTypes.STRING, allowNull: false }),
        body: translated(DataTypes.TEXT),
        published: publishPerLanguage(),
      })
      await site.Post.bulkCreate([
        { title: { en: 'Ready', de: 'Fertig' } },
        { title_en: 'Incomplete', body_de: 'Ohne Titel' },
        { title_en: 'Untouched' },
        { title: { en: 'Public', de: 'Öffentlich' }, published_de: true },
      ])
      return site
    }

    it.each([true, false])('accounts for each selected record by its title (dry run: %s)', async (dryRun) => {
      const { counts, errors, records } = await (
        await openDrafts()
      ).run('publishLanguage', { ids: [1, 2, 3, 4], dryRun })
      expect(counts).toEqual({ published: 1, empty: 1, unchanged: 1, skipped: 0, unreviewed: 0 })
      expect(errors).toMatchObject([
        { id: '2', title: 'Incomplete', field: 'title', code: 'requiredToPublish' },
      ])
      expect(Object.fromEntries(records.map(({ title, outcome }) => [title, outcome]))).toEqual({
        Ready: 'published',
        Incomplete: 'error',
        Untouched: 'empty',
        Public: 'unchanged',
      })
    })

    it('adds up to the same selection when a step is sent again', async () => {
      const { run } = await openDrafts()
      await run('publishLanguage')
      expect(await run('publishLanguage')).toMatchObject({
        counts: { published: 0, unchanged: 2, empty: 1 },
        errors: { length: 1 },
      })
    })

    it('does not publish a record whose required text is emptied meanwhile', async () => {
      const { Post, run, meanwhile } = await openDrafts()
      meanwhile(() => Post.update({ title_de: null }, { where: { id: 1 } }))
      const { counts, errors } = await run('publishLanguage', { ids: [1] })
      expect([counts.published, errors.length, (await Post.findByPk(1)).published_de]).toEqual([0, 1, false])
    })
  })

  it('says why a resource does not have it', async () => {
    const Post = await backend.model({ title: tracked() })
    const Page = await Post.sequelize.define('Page', { name: translated(DataTypes.STRING) }).sync()
    const resources = [translatedResource(Post), translatedResource(Page, { suggest: ({ texts }) => texts })]
    const { url } = await serveResources(resources, { dashboard: translationsPage() })
    const coverage = await (await fetch(`${url}/admin/api/dashboard`)).json()
    expect(coverage.resources.map(({ obstacles }) => obstacles.translate)).toEqual([
      'noSuggest',
      'noTracking',
    ])
  })

  it('takes the memory of a value’s own field first', async () => {
    const Post = await backend.model({ colour: tracked(), fruit: tracked() })
    await Post.bulkCreate([
      { colour: { en: 'Lime', de: 'Hellgrün' }, fruit: { en: 'Lime', de: 'Limette' } },
      { colour_en: 'Lime', fruit_en: 'Lime' },
    ])
    await translateMissing(Post, { to: 'de', suggest: () => [] })
    expect(await Post.findByPk(2)).toMatchObject({ colour_de: 'Hellgrün', fruit_de: 'Limette' })
  })

  it.each([
    ['openly', {}, '.open.'],
    ['sealed where a hook may hide records', { list: { after: (answer) => answer } }, '.sealed.'],
  ])('carries its repeats from step to step, %s', async (_, actions, mark) => {
    const Post = await backend.model({ title: tracked() })
    await Post.bulkCreate(Array.from({ length: 70 }, (_, at) => ({ title_en: `Label ${at % 4}` })))
    const sent = []
    // The first batch uses up the step's time.
    const suggest = ({ texts }) => sleep(1050, (sent.push(...texts), texts.map((text) => `${text}!`)))
    const api = await serveAdmin(Post, { actions }, { suggest })
    const first = await api.post('translateMissing', { language: 'de' })
    const second = await api.post('translateMissing', { language: 'de', after: first.after })
    expect([first.after, first.counts.translated, second.counts.translated, sent.length]).toEqual([
      expect.stringContaining(mark),
      50,
      20,
      4,
    ])
  })

  it('searches the table again if a step brings repeats that it cannot read', async () => {
    const { api, german } = await openSite(backend, false, [{ en: 'Tea', de: 'Tee' }, { en: 'Tea' }])
    await api.post('translateMissing', { language: 'de', after: 'tf..sealed.AAAA.AAAA' })
    expect(await german()).toEqual(['Tee', 'Tee'])
  })

  it('works on a model whose key and scope are unusual', async () => {
    const sequelize = await backend.connect({}, { minifyAliases: backend.dialect === 'postgres' })
    const Post = sequelize.define(
      'Post',
      {
        code: { type: DataTypes.STRING, primaryKey: true, field: 'post_code' },
        title: tracked(DataTypes.TEXT),
      },
      { paranoid: true },
    )
    const Tag = sequelize.define('Tag', { name: DataTypes.STRING })
    Post.hasMany(Tag)
    Post.addScope('tagged', { include: [{ model: Tag, where: { name: 'news' } }] })
    await sequelize.sync()
    await Post.bulkCreate(['a', 'b', 'c'].map((code) => ({ code, title_en: 'Tea' })))
    await Tag.bulkCreate(['a', 'a', 'c'].map((PostCode) => ({ PostCode, name: 'news' })))
    const result = await translateMissing(Post.scope('tagged'), { to: 'de', suggest: () => ['Tee'] })
    expect(result).toMatchObject({ translated: 2, characters: 3, errors: [] })
    expect((await Post.findAll({ order: ['code'] })).map((post) => post.title_de)).toEqual([
      'Tee',
      null,
      'Tee',
    ])
  })
})
