import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { changingPost, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('translating in the admin', (backend) => {
  async function setUp(actions = {}, pluginOptions = {}) {
    const Post = await backend.model({
      team: DataTypes.INTEGER,
      title: translated(DataTypes.STRING, { trackChanges: true }),
    })
    await Post.bulkCreate([
      { team: 1, title_en: 'Tea' },
      { team: 1, title_en: 'Milk' },
      { team: 2, title_en: 'Secret' },
      { team: 2, title: { en: 'Tea', de: 'Geheimer Tee' } },
    ])
    const sent = []
    const suggest = ({ texts }) => (sent.push(...texts), texts.map((text) => `${text}!`))
    const api = await serveAdmin(Post, { actions }, { suggest, ...pluginOptions })
    const step = (body, query, action = 'translateMissing') =>
      api.post(action, { language: 'de', ...body }, query)
    const german = async () => (await Post.findAll({ order: ['id'] })).map((post) => post.title_de)
    const aids = async (id, title) =>
      (await api.post('translationAids', { recordId: id, from: 'en', to: 'de', texts: { title } })).aids.title
    return { Post, api, step, sent, german, aids }
  }
  const ofTeam = { before: (request) => ({ ...request, query: { ...request.query, 'filters.team': 1 } }) }
  const hidingTeam = {
    after: (answer) => ({ ...answer, records: answer.records.filter(({ params }) => params.team === 1) }),
  }

  it('counts, translates a filter or a selection, and lets a person review or discard', async () => {
    const { api, step, german } = await setUp()
    expect(await step({ dryRun: true })).toMatchObject({
      isDone: true,
      counts: { translated: 2, fromMemory: 1, characters: 10 },
    })
    await step({}, { 'filters.title': 'milk' })
    await step({ ids: ['1', 'x'] })
    expect(await german()).toEqual(['Geheimer Tee', 'Milk!', null, 'Geheimer Tee'])
    expect(await api.titles({ 'filters.translations': 'unreviewed:de' })).toEqual(['Milk', 'Tea'])
    expect(await api.send('actions/nextToTranslate', { to: 'de', only: 'unreviewed', after: 2 })).toEqual({
      first: '1',
    })

    expect((await (await api.form(2)).save({ team: 3 })).params._translatedUnreviewed).toBe('title_de')
    expect((await api.edit(2, { _translatedConfirm: 'title_de' })).params._translatedUnreviewed).toBe('')
    expect((await step({}, {}, 'discardUnreviewed')).counts).toEqual({ discarded: 1, skipped: 0 })
    expect(await german()).toEqual([null, 'Milk!', null, 'Geheimer Tee'])
  })

  it.each([
    ['filters', ofTeam],
    ['removes', hidingTeam],
  ])('neither sends nor remembers the records that a hook of the list %s', async (_, list) => {
    const { step, sent, german, aids } = await setUp({ list })
    expect((await aids(1, 'Tea')).matches).toEqual([])
    await step()
    expect([sent, await german()]).toEqual([
      ['Tea', 'Milk'],
      ['Tea!', 'Milk!', null, 'Geheimer Tee'],
    ])
  })

  it('asks only for what this admin may write, and posts to an edit action with hooks', async () => {
    const edit = { before: changingPost(({ title_de }) => ({ title_de: title_de.toUpperCase() })) }
    const { api, step, sent, german } = await setUp(
      { edit },
      { canEditLanguage: ({ record }) => record.params.id === 2 },
    )
    expect((await step()).counts).toMatchObject({ translated: 1, skipped: 2 })
    expect([
      sent,
      (await german())[1],
      await api.titles({ 'filters.translations': 'unreviewed:de' }),
    ]).toEqual([['Milk'], 'MILK!', ['Milk']])
    await step({}, {}, 'discardUnreviewed')
    expect((await german())[1]).toBe(null)
  })

  it('hands a wait or a stop to the browser, and keeps a service’s own message in the log', async () => {
    let failure = {}
    const { step } = await setUp(
      {},
      { suggest: () => Promise.reject(Object.assign(new Error('key=123'), failure)) },
    )
    const failing = await step()
    expect(failing).toMatchObject({ isDone: false, errors: [] })
    expect(JSON.stringify(failing)).not.toContain('123')
    failure = { retryAfter: 30 }
    expect(await step()).toMatchObject({ isDone: false, retryAfter: 30 })
    failure = { stop: true, message: 'No quota' }
    expect(await step()).toMatchObject({ isDone: false, stopped: 'No quota' })
  })

  it('refuses a wrong request, and an admin who may not edit', async () => {
    const { Post, step } = await setUp()
    for (const body of [{ language: 'it' }, { after: 'x' }, { ids: 'all' }])
      expect((await step(body)).notice.type).toBe('error')
    const closed = await serveAdmin(
      Post,
      { actions: { edit: { isAccessible: false } } },
      { suggest: ({ texts }) => texts },
    )
    expect((await closed.post('translateMissing', { language: 'de' })).notice.type).toBe('error')
  })

  it('gives a form the glossary’s terms, matches from memory and the previous source', async () => {
    const { Post, aids } = await setUp({}, { glossary: [{ term: 'tea', keep: true }] })
    await (
      await Post.findByPk(2)
    )
      .update({ title_de: 'Milch' })
      .then((post) => post.update({ title_en: 'Tea' }))
    expect(await aids(2, 'Tea')).toEqual({
      terms: [{ term: 'tea', translation: 'tea', keep: true }],
      matches: ['Geheimer Tee'],
      previousSource: 'Milk',
    })
    expect((await aids(4, 'Tea')).matches).toEqual([])
  })
})
