import { ValidationError } from 'adminjs'
import { translated } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { changingPost, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('reviewing repeats', (backend) => {
  /** Every title is translated by machine, and the first is then corrected to "Rot". */
  async function setUp({ titles = ['Red', 'Red', 'Red'], actions = {}, pluginOptions = {} } = {}) {
    const tracked = () => translated(DataTypes.STRING, { trackChanges: true })
    const Post = await backend.model({ team: DataTypes.INTEGER, title: tracked(), label: tracked() })
    await Post.bulkCreate(titles.map((title_en, at) => ({ team: at === 2 ? 2 : 1, title_en })))
    const translate = (to = 'de') =>
      translateMissing(Post, { to, suggest: ({ texts }) => texts.map((text) => `${text}!`) })
    const change = async (id, values) => (await Post.findByPk(id)).update(values)
    await translate()
    await change(1, { title_de: 'Rot' })
    const api = await serveAdmin(Post, { actions }, pluginOptions)
    const review = { recordId: '1', field: 'title', language: 'de', source: 'Red', text: 'Rot' }
    const step = (body = {}) => api.post('reviewRepeats', { ...review, ...body })
    const read = async (name = 'title_de') =>
      (await Post.findAll({ order: ['id'] })).map((post) => post[name])
    const countUnreviewed = async () =>
      (await api.list({ 'filters.translations': 'unreviewed:de' })).meta.total
    return { api, step, read, change, translate, countUnreviewed }
  }

  it('counts the repeats without changing them', async () => {
    const { step, read } = await setUp()
    expect(await step({ dryRun: true })).toMatchObject({ isDone: true, counts: { reviewed: 2, skipped: 0 } })
    expect(await read()).toEqual(['Rot', 'Red!', 'Red!'])
  })

  it('gives a correction only to unreviewed texts with exactly that source', async () => {
    const { step, read, change } = await setUp({ titles: ['Red', 'Red', 'Red', 'red', 'Blue'] })
    await change(3, { title_de: 'Rötlich' })
    expect((await step()).counts).toEqual({ reviewed: 1, skipped: 0 })
    expect(await read()).toEqual(['Rot', 'Rot', 'Rötlich', 'red!', 'Blue!'])
  })

  it('leaves another field with that source alone', async () => {
    const { step, read, change, translate } = await setUp()
    await change(2, { label_en: 'Red' })
    await translate()
    await change(1, { title_de: 'Knallrot' })
    await step({ text: 'Knallrot' })
    expect(await read('label_de')).toEqual([null, 'Rot', null])
  })

  it('confirms the repeats of a confirmed text', async () => {
    const { api, step, countUnreviewed } = await setUp()
    await api.edit(2, { _translatedConfirm: 'title_de' })
    expect((await step({ recordId: '2', text: 'Red!' })).counts.reviewed).toBe(1)
    expect(await countUnreviewed()).toBe(0)
  })

  it.each([
    ['its text has changed', { title_de: 'Rötlich' }, {}],
    ['its source has changed', { title_en: 'Blue', title_de: 'Rot' }, {}],
    ['it is unreviewed', {}, { recordId: '2', text: 'Red!' }],
    ['it is gone', {}, { recordId: '99' }],
  ])('refuses to repeat a record if %s', async (_, values, body) => {
    const { step, read, change } = await setUp()
    await change(1, values)
    expect(await step(body)).toMatchObject({ isDone: false, stopped: 'translatedFieldsReviewChanged' })
    expect((await read()).slice(1)).toEqual(['Red!', 'Red!'])
  })

  it('refuses to repeat an outdated text', async () => {
    const { step, change } = await setUp({ titles: ['Red', 'Blue'] })
    await change(1, { title_en: 'Blue' })
    expect(await step({ source: 'Blue' })).toMatchObject({ counts: { reviewed: 0 }, isDone: false })
  })

  it('neither counts nor changes a record that the list hides', async () => {
    const before = (request) => ({ ...request, query: { ...request.query, 'filters.team': 1 } })
    const { step, read } = await setUp({ actions: { list: { before } } })
    expect((await step()).counts).toEqual({ reviewed: 1, skipped: 0 })
    expect(await read()).toEqual(['Rot', 'Rot', 'Red!'])
  })

  it('skips a record that this admin may not edit', async () => {
    const canEditLanguage = ({ record }) => record?.params.team !== 2
    const { step, read } = await setUp({ pluginOptions: { canEditLanguage } })
    expect((await step()).counts).toEqual({ reviewed: 1, skipped: 1 })
    expect(await read()).toEqual(['Rot', 'Rot', 'Red!'])
  })

  it('reports a record that a hook of edit refuses', async () => {
    const before = changingPost((_, { record }) => {
      if (record.params.team === 2) throw new ValidationError({ title_de: { message: 'Frozen' } })
    })
    const { step, read } = await setUp({ actions: { edit: { before } } })
    expect(await step()).toMatchObject({
      counts: { reviewed: 1, skipped: 0 },
      errors: [{ id: '3', message: 'Frozen' }],
    })
    expect(await read()).toEqual(['Rot', 'Rot', 'Red!'])
  })

  it('refuses a wrong request', async () => {
    const { step } = await setUp()
    for (const body of [
      { language: 'en' },
      { field: 'team' },
      { recordId: 'x' },
      { text: null },
      { source: 1 },
    ])
      expect((await step(body)).notice.type).toBe('error')
  })

  it('can be closed by the app', async () => {
    const { step } = await setUp({ actions: { reviewRepeats: { isAccessible: false } } })
    expect((await step()).notice.type).toBe('error')
  })

  it('settles six thousand repeats in steps', async () => {
    const { step, countUnreviewed } = await setUp({ titles: Array(6001).fill('Red') })
    let [answer, reviewed] = [{ after: undefined, isDone: false, counts: { reviewed: 0 } }, 0]
    while (!answer.isDone) {
      answer = await step({ after: answer.after })
      reviewed += answer.counts.reviewed
    }
    expect([reviewed, await countUnreviewed()]).toEqual([6000, 0])
  }, 120_000)
})
