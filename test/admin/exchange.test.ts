import { readdirSync } from 'node:fs'
import AdminJSExpress from '@adminjs/express'
import AdminJS, { ForbiddenError } from 'adminjs'
import { translatedResource } from 'adminjs-translated-fields'
import { translated, translatedSlug } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import { DataTypes } from 'sequelize'
import { expect, it, vi } from 'vitest'
import { masking } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { temporaryFolder } from '../support/files.js'
import { listen } from '../support/listen.js'

const refuse = () => {
  throw new ForbiddenError('forbiddenError')
}
const teamA = (request) => ({ ...request, query: { ...request.query, 'filters.team': 'a' } })
const keeping = (rule) => (response) => ({ ...response, records: response.records.filter(rule) })
const table = (...rows: string[]) => ['id,field,de', ...rows].join('\n')
const EVERYTHING = table('1,title,A', '1,body,B', '2,title,C', '3,title,D')

describeBackends(
  'the Export and Import actions',
  (backend) => {
    async function exchange(options = {}, pluginOptions = {}) {
      const Post = await backend.model({
        team: DataTypes.STRING,
        title: translated(DataTypes.STRING(20)),
        body: translated(DataTypes.TEXT),
        slug: translatedSlug({ from: 'title' }),
      })
      await Post.create({ team: 'a', title: { en: 'One', de: 'Eins' }, body: { en: 'Text', de: 'Geheim' } })
      await Post.create({ team: 'a', title: { en: 'Two' } })
      await Post.create({ team: 'b', title: { en: 'Three', de: 'Drei' } })

      const resource = translatedResource(
        { resource: Post, options: { id: 'Posts', ...options } },
        pluginOptions,
      )
      const admin = new AdminJS({ resources: [resource] })
      const uploadDir = temporaryFolder().folder
      const url = await listen(
        express().use('/admin', AdminJSExpress.buildRouter(admin, null, { uploadDir })),
      )
      const address = `${url}/admin/api/resources/${encodeURIComponent(admin.resources[0]!.decorate().id())}/actions`

      const download = (query = {}) =>
        fetch(
          `${address}/exportTranslations?${new URLSearchParams({ format: 'csv', source: 'en', target: 'de', ...query })}`,
        )
      /** Each row's id and field. */
      const exported = async (query = {}) =>
        [...(await (await download(query)).text()).matchAll(/^"?(\d+)"?,"?(\w+)/gm)].map(
          ([, id, field]) => `${id} ${field}`,
        )
      async function upload(file, choices = {}) {
        const body = new FormData()
        if (file) body.set('file', new File([file], 'texts.csv'))
        for (const [key, value] of Object.entries(choices)) body.set(key, String(value))
        const answer = await (await fetch(`${address}/importTranslations`, { method: 'POST', body })).text()
        const lines = answer.trim().split('\n')
        return { ...JSON.parse(lines.at(-1)!), lines }
      }
      /** Which of `EVERYTHING` gets into the database. */
      async function written() {
        const { lines } = await upload(EVERYTHING, { apply: true, skipErrors: true })
        const posts = await Post.findAll({ order: ['id'] })
        const texts = posts.flatMap((post) => [post.title_de, post.body_de])
        return { texts: texts.filter((text) => text?.length === 1).join(''), answer: lines.join() }
      }
      const buttons = () =>
        admin.resources[0]!.decorate()
          .resourceActions()
          .map(({ name }) => name)
      return { Post, download, exported, upload, written, buttons, uploadDir }
    }

    it('downloads everything, a filter’s records or the work that is left, under a safe name', async () => {
      const { download, exported } = await exchange({ id: 'Bücher "x"' })
      expect((await download()).headers.get('content-disposition')).toBe(
        'attachment; filename="Bucher-x-en-de.csv"',
      )
      expect(await exported()).toEqual(['1 title', '1 body', '2 title', '2 body', '3 title', '3 body'])
      expect(await exported({ 'filters.title': 'drei', lang: 'de' })).toEqual(['3 title', '3 body'])
      expect(await exported({ onlyWork: true })).toEqual(['2 title'])
      for (const query of [{ format: 'pdf' }, { target: 'xx' }, { target: 'en' }, { 'filters.nothing': 1 }])
        expect((await (await download(query)).json()).notice.type).toBe('error')
    })

    it('lets the list’s hooks rewrite the filter of an export', async () => {
      const before = ({ query: { 'filters.body': _hidden, ...query }, ...request }) => ({ ...request, query })
      const { exported } = await exchange({ actions: { list: { before } } })
      expect(await exported({ 'filters.body': 'Text' })).toHaveLength(6)
      expect(await exported({ 'filters.translations': 'missing:de' })).toEqual(['2 title', '2 body'])
    })

    it.each([
      ['the list’s rule', { list: { isAccessible: () => false } }],
      ['a hook before the list', { list: { before: refuse } }],
      ['a hook after the list', { list: { after: refuse } }],
      [
        'their own rules',
        { exportTranslations: { isAccessible: false }, importTranslations: { before: refuse } },
      ],
    ])('is refused by %s, and leaves no upload behind', async (_, actions) => {
      const { download, written, uploadDir } = await exchange({ actions })
      expect((await (await download()).json()).notice.type).toBe('error')
      expect((await written()).texts).toBe('')
      await vi.waitFor(() => expect(readdirSync(uploadDir)).toEqual([]))
    })

    it.each([
      ['before', { before: teamA }],
      ['after', { after: keeping(({ params }) => params.team === 'a') }],
    ])('reaches only the records that a hook %s the list leaves', async (_, list) => {
      const { exported, written } = await exchange({ actions: { list } })
      expect(await exported()).toEqual(['1 title', '1 body', '2 title', '2 body'])
      // As in the list, the first hook replaces this filter and the second leaves nothing of it.
      expect(await exported({ 'filters.team': 'b' })).toEqual(list.before ? await exported() : [])
      expect(await written()).toEqual({ texts: 'ABC', answer: expect.not.stringContaining('Drei') })
    })

    it('asks the list’s hooks about every record of a long table', async () => {
      const { Post, exported } = await exchange({
        actions: { list: { after: keeping(({ id }) => id > 1100) } },
      })
      await Post.bulkCreate(Array.from({ length: 1098 }, (_, at) => ({ title_en: `Post ${at}` })))
      expect(await exported()).toEqual(['1101 title', '1101 body'])
    })

    it.each([
      ['its options', { properties: { body: { isVisible: false } } }],
      ['one language’s options', { properties: { body_de: { isVisible: false } } }],
      [
        'the lists of properties',
        { listProperties: ['title'], showProperties: ['title'], editProperties: ['title'] },
      ],
      ['a hook that removes it', { actions: { list: { after: masking('body_de') } } }],
      ['a hook that removes its bare name', { actions: { list: { after: masking('body') } } }],
      ['a hook that masks it', { actions: { list: { after: masking('body_de', '***') } } }],
    ])('neither shows nor writes a field that is hidden by %s', async (_, options) => {
      const { exported, written } = await exchange(options)
      expect(await exported()).toEqual(['1 title', '2 title', '3 title'])
      expect(await written()).toEqual({ texts: 'ACD', answer: expect.not.stringContaining('Geheim') })
    })

    it.each([
      [
        'edit’s rule',
        { actions: { edit: { isAccessible: ({ record }) => record.params.team === 'b' } } },
        {},
        'D',
      ],
      ['a hook that refuses the form', { actions: { edit: { before: refuse } } }, {}, ''],
      ['a hook that masks the form', { actions: { edit: { after: masking('body_de', '***') } } }, {}, 'ACD'],
      ['a disabled language', { properties: { title_de: { isDisabled: true } } }, {}, 'B'],
      ['a field that is not on the form', { editProperties: ['body'] }, {}, 'B'],
      ['canEditLanguage', {}, { canEditLanguage: ({ record }) => record?.params.id === 2 }, 'C'],
    ])('obeys %s', async (_, options, pluginOptions, texts) => {
      expect((await (await exchange(options, pluginOptions)).written()).texts).toBe(texts)
    })

    it.each([
      [{ edit: { isAccessible: ({ currentAdmin }) => Boolean(currentAdmin) } }, ['exportTranslations']],
      [{ exportTranslations: { isVisible: false } }, ['importTranslations']],
      [{ list: { isAccessible: false } }, []],
    ])('offers only the buttons that can work (%#)', async (actions, names) => {
      const { buttons } = await exchange({ actions })
      expect(buttons().filter((name) => name.endsWith('Translations'))).toEqual(names)
    })

    it('previews without writing, and writes a file with errors only when told to skip them', async () => {
      const { Post, upload, uploadDir } = await exchange()
      const file = table('1,title,Uno', '2,title,Zwei', '3,title,Drei', '9,title,Neun')
      expect((await upload(file)).report).toMatchObject({
        added: { total: 1 },
        changed: { rows: [{ row: 2, before: 'Eins', after: 'Uno' }] },
        unchanged: 1,
        errors: { rows: [{ row: 5, code: 'unknownRecord' }] },
      })
      expect((await upload(file, { apply: true })).isApplied).toBe(false)
      expect((await Post.findByPk(1)).title_de).toBe('Eins')

      const { isApplied, lines } = await upload(file, { apply: true, skipErrors: true })
      expect([isApplied, (await Post.findByPk(1)).title_de]).toEqual([true, 'Uno'])
      expect(lines.join()).toContain('"phase":"write"')
      expect(readdirSync(uploadDir)).toEqual([])
      expect((await upload(undefined, { 'file.path': 'package.json' })).notice.type).toBe('error')
    })

    it.each(['xlsx', 'csv', 'xliff-1.2', 'xliff-2.0'])('takes back its own %s unchanged', async (format) => {
      const { download, upload } = await exchange()
      const { report } = await upload(await (await download({ format })).blob())
      expect(report).toMatchObject({ added: { total: 0 }, changed: { total: 0 }, errors: { rows: [] } })
      expect(report.unchanged).toBeGreaterThan(0)
    })

    it('leaves a conflict alone unless told to overwrite it', async () => {
      const { Post, download, upload } = await exchange()
      const file = (await (await download()).text()).replace('Eins', 'Uno')
      await (await Post.findByPk(1)).update({ title_de: 'Neu' })
      expect((await upload(file, { apply: true })).report.conflicts.rows).toMatchObject([{ before: 'Neu' }])
      await upload(file, { apply: true, overwrite: true })
      expect((await Post.findByPk(1)).title_de).toBe('Uno')
    })

    it('sends the first rows of a long report, and the part of a long text that differs', async () => {
      const { Post, upload } = await exchange()
      const long = 'word '.repeat(2000)
      await (await Post.findByPk(1)).update({ body_de: `${long}old` })
      const unknown = Array.from({ length: 300 }, (_, at) => `${at + 10},title,Text`)
      const { errors, changed } = (await upload(table(`1,body,${long}new`, ...unknown))).report
      expect([errors.total, errors.rows.length]).toEqual([300, 100])
      expect(changed.rows[0].after).toMatch(/^….{60}new$/)
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
