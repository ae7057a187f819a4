import { ForbiddenError } from 'adminjs'
import { translatedResource, translationsPage } from 'adminjs-translated-fields'
import { translated, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { toPercent } from '../../components/coverage/totals.js'
import { errorTypes, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const refuse = () => {
  throw new ForbiddenError('forbiddenError')
}

const withFilter = (name, value) => (request) => ({
  ...request,
  query: { ...request.query, [`filters.${name}`]: value },
})

it('rounds a share to 100% only if it is all, and to 0% only if it is none', () => {
  expect([0, 1, 500, 999, 1000].map((complete) => toPercent({ complete, total: 1000 }))).toEqual([
    0, 1, 50, 99, 100,
  ])
})

describeBackends('the workbench', (backend) => {
  /** In German, 1 is complete, 2 missing, 3 outdated, 4 both, and 5 has nothing to translate. */
  async function workbench(actions = {}, pluginOptions = {}, modelOptions = {}) {
    const Post = await backend.model(
      {
        team: DataTypes.STRING,
        title: translated(DataTypes.STRING, { trackChanges: true }),
        body: translated(DataTypes.TEXT),
        slug: translatedSlug({ from: 'title' }),
      },
      modelOptions,
    )
    for (const row of [
      { team: 'a', title: { en: 'One', de: 'Eins' } },
      { team: 'a', title: { en: 'Two' } },
      { team: 'b', title: { en: 'Three', de: 'Drei' } },
      { team: 'b', title: { en: 'Four', de: 'Vier' }, body: { en: 'Text' } },
      { team: 'b' },
    ])
      await Post.create(row)
    for (const id of [3, 4]) await (await Post.unscoped().findByPk(id))?.update({ title_en: `Changed ${id}` })

    const api = await serveResources(
      [translatedResource({ resource: Post, options: { actions } }, pluginOptions)],
      { pages: { translations: translationsPage() } },
    )
    const coverage = async () =>
      (await (await fetch(`${api.url}/admin/api/pages/translations`)).json()).resources
    const next = (query = {}) => api.send('actions/nextToTranslate', { to: 'de', ...query })
    async function walk() {
      const ids: string[] = []
      let at = await next()
      for (; at.next; at = await next({ after: at.next })) ids.push(at.next)
      expect(at.notice).toBeUndefined()
      return ids
    }
    /** German's counts, once those of every language are seen to be their lists' totals. */
    async function german() {
      const [{ total, languages }] = await coverage()
      for (const counts of languages) {
        for (const status of ['missing', 'outdated']) {
          const { meta } = await api.list({ 'filters.translations': `${status}:${counts.language}` })
          expect(counts[status], `${status} in ${counts.language}`).toBe(meta.total)
        }
      }
      return { total, ...languages.find(({ language }) => language === 'de') }
    }
    return { Post, api, coverage, next, walk, german }
  }

  it('counts what the filtered lists hold, in one query', async () => {
    const { Post, coverage, german } = await workbench()
    expect(await german()).toMatchObject({
      total: 5,
      missing: 2,
      outdated: 2,
      complete: 2,
      mayTranslate: true,
    })

    const queries: string[] = []
    Object.assign(Post.sequelize!, {
      options: { ...Post.sequelize!['options'], logging: (sql) => queries.push(sql) },
    })
    await coverage()
    expect(queries).toHaveLength(1)
  })

  it('keeps to the rows that hooks on the list leave', async () => {
    const { german, walk } = await workbench({ list: { before: withFilter('team', 'b') } })
    expect(await german()).toMatchObject({ total: 3, missing: 1, outdated: 2, complete: 1 })
    expect(await walk()).toEqual(['3', '4'])
  })

  it('keeps to the default scope', async () => {
    const defaultScope = { where: { team: 'a' }, order: [['team', 'DESC']] }
    const { german, walk } = await workbench({}, {}, { defaultScope, paranoid: true, timestamps: true })
    expect(await german()).toMatchObject({ total: 2, missing: 1, outdated: 0, complete: 1 })
    expect(await walk()).toEqual(['2'])
  })

  it.each([{ isAccessible: false }, { before: refuse }, { after: refuse }])(
    'tells nothing of a resource whose list is refused by %o',
    async (list) => {
      const { coverage, next } = await workbench({ list })
      expect(await coverage()).toEqual([])
      expect(await next({ after: 1 })).toEqual({})
    },
  )

  it('walks through what needs work, and at the end knows what was passed', async () => {
    const { api, walk, next } = await workbench()
    expect(await walk()).toEqual(['2', '3', '4'])
    await api.edit(2, { title_de: 'Zwei' })
    expect(await next({ after: 4 })).toEqual({ first: '3' })
    expect((await next({ to: 'xx' })).notice.type).toBe('error')
    expect((await next({ after: 'one' })).notice.type).toBe('error')
  })

  it('passes over records that this admin may not list, edit or translate', async () => {
    const isNot =
      (id) =>
      ({ record }) =>
        record.params.id !== id
    const { Post, walk, german } = await workbench(
      {
        list: { after: (answer) => ({ ...answer, records: answer.records.filter(({ id }) => id !== 2) }) },
        edit: {
          isAccessible: isNot(3),
          before: (request) => (request.params.recordId === '4' ? refuse() : request),
        },
        translate: { isAccessible: isNot(6) },
      },
      { canEditLanguage: ({ record }) => record?.params.team !== 'c' },
    )
    const teams = ['a', ...Array(30).fill('c'), 'a']
    await Post.bulkCreate(teams.map((team, at) => ({ team, title_en: `More ${at}` })))
    expect(await walk()).toEqual(['37'])
    expect((await german()).mayTranslate).toBe(true)
  })

  it('offers no view for a language that this admin may not edit', async () => {
    const { german, walk } = await workbench({}, { canEditLanguage: ({ language }) => language === 'fr' })
    expect((await german()).mayTranslate).toBe(false)
    expect(await walk()).toEqual([])
  })

  it('opens a record through the edit action, with its rules, hooks and revision', async () => {
    const mask = (answer) => ({
      ...answer,
      record: { ...answer.record, params: { ...answer.record.params, team: '*' } },
    })
    const { api } = await workbench({
      edit: { isAccessible: ({ record }) => record.params.id !== 1, after: mask },
      translate: { isAccessible: true },
    })
    expect((await api.send('records/1/translate')).record.params).toEqual({})
    expect((await api.show(1)).recordActions.map(({ name }) => name)).not.toContain('translate')
    expect((await api.send('records/2/translate', {}, { title_de: 'Zwei' })).notice.type).toBe('error')

    const { params } = (await api.send('records/2/translate')).record
    const form = (await api.edit(2)).params
    const unsigned = ({ _translatedRevision }) => _translatedRevision.replace(/&\.signature=[\w-]+$/, '')
    expect({ ...params, _translatedRevision: unsigned(params) }).toEqual({
      ...form,
      _translatedRevision: `${unsigned(form)}&.action=translate`,
    })
    expect(params.team).toBe('*')
    await api.edit(2, { title_de: 'Zwo' })
    expect(errorTypes(await api.edit(2, { ...params, title_de: 'Zwei' }))).toEqual({ title_de: 'conflict' })
  })
})
