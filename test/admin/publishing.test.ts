import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { translatedResource, translationsPage } from '../../src/index.js'
import { publishPerLanguage, translated } from '../../src/sequelize/index.js'
import { translateMissing } from '../../src/workflow/index.js'
import { changingPost, errorTypes, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('publishing in the admin', (backend) => {
  async function setUp(actions = {}, pluginOptions = {}, modelOptions = {}) {
    const title = translated({ type: DataTypes.STRING, allowNull: false }, { trackChanges: true })
    const Post = await backend.model(
      { published: publishPerLanguage(), title, body: translated(DataTypes.TEXT) },
      modelOptions,
    )
    await Post.bulkCreate([
      { title: { en: 'Green tea', de: 'Grüner Tee' }, published_en: true },
      { title_en: 'Milk' },
      { title_en: 'Salt and pepper', body_de: 'Ohne Titel' },
      { title_en: 'Water' },
    ])
    await translateMissing(Post, { to: 'de', fields: ['title'], where: { id: 2 }, suggest: () => ['Milch'] })
    const resource = translatedResource({ resource: Post, options: { actions } }, pluginOptions)
    const api = await serveResources([resource], { dashboard: translationsPage() })
    const step = (body, query) => api.post('publishLanguage', { language: 'de', ...body }, query)
    const listPublished = async (language = 'de') =>
      (await Post.findAll({ where: { [`published_${language}`]: true }, order: ['id'] })).map(({ id }) => id)
    const count = async (query) =>
      (await fetch(`${api.url}/admin/api/dashboard?${new URLSearchParams(query)}`)).json()
    return { Post, api, step, listPublished, count }
  }

  it('shows, sorts, searches, filters and counts drafts', async () => {
    const { api, count } = await setUp()
    expect(await api.titles({ lang: 'de' })).toEqual(['Grüner Tee', 'Milch', 'Salt and pepper', 'Water'])
    expect((await api.show(2)).params).toMatchObject({ title: 'Milk', published_en: false })
    expect(await api.titles({ 'filters.translatedText': 'TEA green' })).toEqual(['Green tea'])
    expect(await api.titles({ 'filters.translatedText': 'titel' })).toEqual([])
    expect(await api.titles({ 'filters.translatedTextInAll': 'titel' })).toEqual(['Salt and pepper'])
    expect((await api.list({ 'filters.translatedText': 'x'.repeat(201) })).notice.type).toBe('error')

    const [{ languages }] = (await count({ resource: 'Posts' })).resources
    expect(languages.map(({ draft }) => draft)).toEqual([3, 3, 0])
    for (const counts of languages) {
      for (const status of ['missing', 'outdated', 'unreviewed', 'draft']) {
        const { meta } = await api.list({ 'filters.translations': `${status}:${counts.language}` })
        expect(meta.total).toBe(counts[status])
      }
    }
    expect(await count({ resource: 'Posts', words: true })).toMatchObject({
      words: { de: 4, fr: 7 },
      isDone: true,
    })
    expect(await count({ resource: 'Others' })).toEqual({ resources: [] })
  })

  it('saves one switch, keeps a colleague’s, and puts the error on the text that is lacking', async () => {
    const { api, listPublished } = await setUp()
    const [mine, theirs] = [await api.form(1, { lang: 'de' }), await api.form(1)]
    await theirs.save({ published_en: false })
    await mine.save({ published_de: true })
    expect([await listPublished('en'), await listPublished()]).toEqual([[], [1]])
    expect(errorTypes(await mine.save({ published_fr: true }))).toEqual({ title_fr: 'requiredToPublish' })

    const { id: _id, ...copy } = (await api.show(1)).params
    expect((await api.create(copy)).params).toMatchObject({ title_de: 'Grüner Tee', published_de: false })
  })

  it.each([
    ['in batches', {}, {}],
    ['through the hooks of edit', { edit: { before: changingPost(() => ({})) } }, {}],
    ['through the hooks of the model', {}, { hooks: { beforeUpdate() {} } }],
  ])('publishes and unpublishes a filter or a selection %s', async (_, actions, modelOptions) => {
    const { step, listPublished } = await setUp(actions, {}, modelOptions)
    const expected = {
      counts: { published: 2, unreviewed: 1 },
      errors: [{ id: '3', field: 'title', code: 'requiredToPublish' }],
      isDone: true,
    }
    expect(await step({ dryRun: true })).toMatchObject(expected)
    expect(await listPublished()).toEqual([])
    expect(await step({})).toMatchObject(expected)
    expect([await listPublished(), await listPublished('en')]).toEqual([[1, 2], [1]])
    expect((await step({ unpublish: true, ids: ['1'] })).counts.unpublished).toBe(1)
    await step({ language: 'en' }, { 'filters.translatedText': 'water' })
    expect([await listPublished(), await listPublished('en')]).toEqual([[2], [1, 4]])
  })

  it('asks canPublishLanguage, which by default is canEditLanguage', async () => {
    const canEditLanguage = ({ language }) => language === 'en'
    const canPublishLanguage = ({ language, record }) => language === 'de' && record?.params.id === 1
    const { Post, api, step, listPublished } = await setUp({}, { canEditLanguage, canPublishLanguage })
    expect((await api.form(1)).params._translatedReadOnly).toBe('published_en,de,fr,published_fr')
    expect(errorTypes(await api.edit(2, { published: true }))).toEqual({ published_en: 'readOnly' })
    expect(errorTypes(await api.create({ title_en: 'New', published_en: true }))).toEqual({
      published_en: 'readOnly',
    })
    expect((await step({})).counts).toMatchObject({ published: 1, skipped: 2 })
    expect(await listPublished()).toEqual([1])

    const editor = await serveResources([translatedResource(Post, { canEditLanguage })])
    expect(errorTypes(await editor.edit(2, { published_de: true, published_en: true }))).toEqual({
      published_de: 'readOnly',
    })
  })

  it('publishes nothing that the list hides or the form refuses', async () => {
    const list = {
      after: (answer) => ({ ...answer, records: answer.records.filter(({ params }) => params.id !== 1) }),
    }
    const { step, listPublished } = await setUp({
      list,
      edit: { isAccessible: ({ record }) => record?.params.id !== 2 },
    })
    expect((await step({})).counts).toMatchObject({ published: 0, skipped: 1 })
    expect(await listPublished()).toEqual([])
  })
})
