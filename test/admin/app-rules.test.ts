// The app's own rules, on the paths that stock AdminJS does not have.
import { createHash } from 'node:crypto'
import { Filter, ForbiddenError, ValidationError } from 'adminjs'
import { translatedFieldsFeature, translatedResource, translationsPage } from 'adminjs-translated-fields'
import { translated } from 'adminjs-translated-fields/sequelize'
import { parse } from 'csv-parse/sync'
import { DataTypes, Op } from 'sequelize'
import { describe, expect, it } from 'vitest'
import {
  changingPost,
  errorTypes,
  masking,
  serveAdmin,
  serveResources,
  setGlobalAction,
} from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const digest = (text) => createHash('sha256').update(text).digest('base64url').slice(0, 16)
const listSources = (csv) => parse(csv, { bom: true, columns: true }).map(({ en }) => en)
const table = (...rows) => ['id,field,de', ...rows].join('\n')
const refusing =
  (id) =>
  (request, { record }) => {
    if (record.id() === id) throw new ForbiddenError('forbiddenError')
    return request
  }

describeBackends(
  'the app’s own rules',
  (backend) => {
    async function createModel() {
      const sequelize = await backend.connect()
      const Team = sequelize.define('Team', { name: DataTypes.STRING }, { timestamps: false })
      const Post = sequelize.define(
        'Post',
        {
          title: translated(DataTypes.STRING(20), { trackChanges: true }),
          body: translated(DataTypes.TEXT),
          apiKey: DataTypes.STRING,
          updatedBy: DataTypes.STRING,
          blob: DataTypes.BLOB,
        },
        { timestamps: false, scopes: { mine: { where: { teamId: 1 } } } },
      )
      Post.belongsTo(Team, { foreignKey: 'teamId' })
      await sequelize.sync()
      await Team.create({ name: 'Desk' })
      await Post.create({
        title_en: 'One',
        body_en: 'First',
        apiKey: 'hunter2',
        teamId: 1,
        blob: Buffer.from('bytes'),
      })
      await Post.create({ title_en: 'Two', body_en: 'Second' })
      await Post.create({ title_en: 'Three', body_en: 'Third', teamId: 1 })
      return { Post, Team }
    }

    async function setUp(options = {}, pluginOptions = {}) {
      const { Post, Team } = await createModel()
      const api = await serveResources([translatedResource({ resource: Post, options }, pluginOptions), Team])
      const german = async () => (await Post.findAll({ order: ['id'] })).map((post) => post.title_de)
      return { Post, api, german }
    }
    const withEdit = (edit, pluginOptions?) => setUp({ actions: { edit } }, pluginOptions)

    describe('a form', () => {
      it('lets two editors both win where a hook stamps each save, also after a refusal', async () => {
        let count = 0
        const { Post, api } = await withEdit({
          before: changingPost(() => ({ updatedBy: `Save ${++count}` })),
        })
        const [one, other] = [await api.form(1), await api.form(1)]
        await one.save({ title_de: 'Eins' })
        expect(errorTypes(await other.save({ title_fr: 'x'.repeat(21) }))).toEqual({ title_fr: 'tooLong' })
        await one.save({ title_de: 'Eins!' })
        expect((await other.save({ title_fr: 'Un' })).errors).toEqual({})
        expect(await Post.findByPk(1)).toMatchObject({
          title_de: 'Eins!',
          title_fr: 'Un',
          updatedBy: 'Save 4',
        })
      })

      it('gives hooks the values of a moment ago, so that what they derive is current', async () => {
        const before = changingPost(({ title_de, title_fr }) => ({ updatedBy: `${title_de} ${title_fr}` }))
        const { Post, api } = await withEdit({ before })
        const form = await api.form(1)
        await Post.update({ title_de: 'Eins' }, { where: {} })
        await form.save({ title_fr: 'Un' })
        expect((await Post.findByPk(1)).updatedBy).toBe('Eins Un')
      })

      it.each([
        ['shown', {}],
        ['masked', { after: masking('updatedBy', '***') }],
        ['hidden', { after: masking('updatedBy') }],
        ['not loaded', { scope: { attributes: { exclude: ['updatedBy'] } } }],
      ])('cannot switch off a hook that forces a value which is %s', async (_how, { after, scope = {} }) => {
        const { Post, Team } = await createModel()
        Post.addScope('defaultScope', scope, { override: true })
        const edit = { before: changingPost(() => ({ updatedBy: 'kim' })), ...(after && { after }) }
        const resource = translatedResource({ resource: Post, options: { actions: { edit } } })
        const api = await serveResources([resource, Team])
        const claims = [`updatedBy=${digest('kim')}`, `updatedBy=~${digest('kim')}`]
        for (const _translatedRevision of claims.flatMap((claim) => [claim, `${claim}&.action=none`])) {
          await Post.update({ updatedBy: 'lee' }, { where: {} })
          await api.edit(1, { title_de: 'Eins', updatedBy: 'kim', _translatedRevision })
          expect((await Post.unscoped().findByPk(1)).updatedBy, _translatedRevision).toBe('kim')
        }
      })

      it('gives hooks a param that is no attribute as the form was given it', async () => {
        let opened = 0
        const after = (response) => masking('ticket', `Form ${++opened}`)(response)
        const before = changingPost(({ ticket }) => ({ updatedBy: ticket }))
        const { Post, api } = await withEdit({ before, after })
        await (await api.form(1)).save({ title_de: 'Eins' })
        expect((await Post.findByPk(1)).updatedBy).toBe('Form 1')
      })

      it('finds a conflict in an app’s own action without running it again, also after another write', async () => {
        const methods = []
        const handler = async ({ method, payload }, _response, { record }) => {
          methods.push(method)
          await record.update({ updatedBy: 'Locked' })
          return { record: (await record.update(payload)).toJSON() }
        }
        const { api } = await setUp({ actions: { publish: { actionType: 'record', handler } } })
        const { params } = await api.form(1)
        await api.edit(1, { title_de: 'Ihrs' })
        const { record } = await api.send('records/1/publish', {}, { ...params, title_de: 'Meins' })
        expect([errorTypes(record), methods]).toEqual([{ title_de: 'conflict' }, ['post']])
      })

      it('keeps a BLOB through several saves', async () => {
        const { Post, api } = await setUp({ properties: { blob: { isVisible: false } } })
        const form = await api.form(1)
        for (const title_de of ['Eins', 'Zwei']) expect((await form.save({ title_de })).errors).toEqual({})
        expect(String((await Post.findByPk(1)).blob)).toBe('bytes')
      })

      it.each([
        ['apiKey', 'hunter2'],
        ['title_de', 'Geheim'],
      ])('answers a right guess at the masked %s like a wrong one', async (name, secret) => {
        const seen = []
        const before = changingPost((payload) => void seen.push(payload[name]))
        const canEditLanguage = ({ language }) => language !== 'de'
        const { Post, api } = await withEdit({ before, after: masking(name, '***') }, { canEditLanguage })
        await Post.update({ [name]: secret }, { where: {} })
        const forgeries = [
          (guess) => ({ [name]: 'Mine', _translatedRevision: `${name}=${digest(guess)}` }),
          (guess) => ({ [name]: 'Mine', _translatedRevision: `${name}=~${digest(guess)}` }),
          (guess) => ({ [name]: guess, _translatedRevision: `${name}=${digest(guess)}` }),
          (guess) => ({ [name]: guess, _translatedRevision: `${name}=a` }),
          (guess) => ({ _translatedConfirm: name, _translatedRevision: `${name}=${digest(guess)}` }),
        ]
        for (const forge of forgeries) {
          // Another error keeps the secret from being overwritten.
          const ask = async (guess) => {
            const answer = await api.edit(1, { ...forge(guess), title_fr: 'x'.repeat(21) })
            return JSON.stringify([answer, seen.pop()]).replaceAll(digest(guess), '').replaceAll(guess, '')
          }
          const wrong = await ask('Irrtum')
          expect(wrong).not.toContain(secret)
          expect(await ask(secret)).toBe(wrong)
        }
      })

      it('opens the form as often for a right guess at a masked value as for a wrong one', async () => {
        let calls = 0
        const after = (response) => ++calls && masking('apiKey', '***')(response)
        const { api } = await withEdit({ after })
        const { _translatedRevision: issued } = (await api.edit(1)).params
        const counts = []
        for (const apiKey of ['hunter2', 'Irrtum']) {
          const entry = `apiKey=${digest(apiKey)}`
          for (const _translatedRevision of [entry, issued.replace(/apiKey=[^&]+/, entry)]) {
            calls = 0
            await api.edit(1, { apiKey, _translatedRevision })
            counts.push(calls)
          }
        }
        expect(counts).toEqual([2, 2, 2, 2])
      })

      it('merges a form that another process has opened, and finds its conflicts', async () => {
        const { Post, api } = await withEdit({
          before: changingPost(() => ({})),
          after: masking('apiKey', '***'),
        })
        const { params } = await api.form(1)
        const _translatedRevision = params._translatedRevision.replace(/(?<=signature=).+/, 'other')
        const save = (changes) => api.edit(1, { ...params, _translatedRevision, ...changes })
        await api.edit(1, { title_de: 'Ihrs' })
        expect(errorTypes(await save({ title_de: 'Meins' }))).toEqual({ title_de: 'conflict' })
        expect((await save({ title_fr: 'Un' })).errors).toEqual({})
        expect(await Post.findByPk(1)).toMatchObject({ title_de: 'Ihrs', title_fr: 'Un', apiKey: 'hunter2' })
      })

      it('asks canEditLanguage about the same record on the page and on the write', async () => {
        const canEditLanguage = ({ record }) => record?.populated.teamId?.params.name === 'Desk'
        const { api } = await setUp({}, { canEditLanguage })
        expect((await api.edit(1)).params._translatedReadOnly).toBe('')
        expect((await (await api.form(1)).save({ title_de: 'Eins' })).errors).toEqual({})
        expect(errorTypes(await api.edit(2, { title_de: 'Zwei', teamId: 1 }))).toEqual({
          title_de: 'readOnly',
        })
      })
    })

    it('writes a language that an app’s action sets on a whole record, and no fallback', async () => {
      const handler = async (_request, _response, { record }) => {
        record.set('title_de', `${record.params.title}!`)
        return { record: (await record.save()).toJSON() }
      }
      const { Post, api } = await setUp({ actions: { shout: { actionType: 'record', handler } } })
      for (let times = 0; times < 2; times++) await api.send('records/1/shout', { lang: 'de' }, {})
      expect(await Post.findByPk(1)).toMatchObject({ title_en: 'One', title_de: 'One!!', body_de: null })
    })

    it('keeps a typed filter forgiving beside a hook’s', async () => {
      const before = (request) => ({ ...request, query: { ...request.query, 'filters.teamId': 1 } })
      const { api } = await setUp({ actions: { list: { before } } })
      expect(await api.titles({ 'filters.apiKey': 'HÚNTER', 'filters.title': 'ÓNE' })).toEqual(['One'])
    })

    it.each([
      // AdminJS itself empties an operator in a request.
      [{ id: { [Op.gt]: 2 } }, []],
      [{ blob: { [Op.ne]: null } }, []],
      [{ 'id~~from': 3 }, ['Three']],
      [{ id: 'two' }, []],
      [{ id: undefined }, []],
      [{ apiKey: null }, []],
      [{ blob: '' }, []],
    ])('never drops a hook’s filter that the adapter cannot use (%#)', async (filters, titles) => {
      const before = (request) => ({ ...request, query: { filters } })
      expect(await (await setUp({ actions: { list: { before } } })).api.titles()).toEqual(titles)
    })

    it('counts a list’s own records, whatever its hooks look up', async () => {
      const before = (request) => ({ ...request, query: { ...request.query, 'filters.teamId': 1 } })
      const after = async (response, _request, context) => {
        await context.resource.find(new Filter({ id: 2 }, context.resource), {}, context)
        return response
      }
      const { api } = await setUp({ actions: { list: { before, after } } })
      const text = await (await api.download()).text()
      expect(listSources(text)).toEqual(['One', 'First', 'Three', 'Third'])
      expect(new Set(text.match(/One|Two|Three/g))).toEqual(new Set(['One', 'Three']))
    })

    it('gives each panel, and each use in one panel, its own rules', async () => {
      const { Post, Team } = await createModel()
      const entry = translatedResource(Post)
      const closed = { actions: { edit: { isAccessible: false } } }
      const open = await serveResources([entry, Team, { ...entry, options: { ...closed, id: 'Archive' } }])
      const other = await serveResources([{ ...entry, options: closed }, Team])
      expect((await open.edit(1, { title_de: 'Eins' })).params.title_de).toBe('Eins')
      for (const api of [open.of('Archive'), other]) {
        expect((await api.edit(1, { title_de: 'Nein' })).params).toEqual({})
        expect((await api.show(1, { lang: 'de' })).title).toBe('Eins')
      }
    })

    it('keeps the translate view and the coverage within a scope', async () => {
      const { Post, Team } = await createModel()
      const pages = { translations: translationsPage() }
      const api = await serveResources([translatedResource(Post.scope('mine')), Team], { pages })
      expect(await api.send('actions/nextToTranslate', { to: 'de', after: 1 })).toEqual({ next: '3' })
      const { resources } = await (await fetch(`${api.url}/admin/api/pages/translations`)).json()
      expect(resources[0].total).toBe(2)
    })

    it('suggests nothing for a record that a hook of edit refuses', async () => {
      const { api } = await withEdit({ before: refusing(2) }, { suggest: ({ texts }) => texts })
      const ask = async (recordId) => {
        const body = JSON.stringify({ recordId, from: 'en', to: 'de', texts: { title: 'Text' } })
        const options = { method: 'POST', body, headers: { 'content-type': 'application/json' } }
        return (
          await fetch(`${api.url}/admin/api/resources/Posts/actions/suggestTranslations`, options)
        ).json()
      }
      expect(await ask(1)).toEqual({ suggestions: { title: 'Text' } })
      expect((await ask(2)).notice.message).toBe('forbiddenError')
    })

    it('exports of a record that neither show nor edit opens only what the list has', async () => {
      const actions = {
        show: { isAccessible: ({ record }) => record.id() === 1 },
        edit: { before: refusing(2) },
      }
      const { api } = await setUp({ listProperties: ['title'], actions })
      const text = await (await api.download()).text()
      expect(listSources(text)).toEqual(['One', 'First', 'Two', 'Three', 'Third'])
      expect([...new Set(text.match(/One|Two|Three|First|Second|Third/g))]).toEqual([
        'One',
        'First',
        'Two',
        'Three',
        'Third',
      ])
    })

    describe('an import', () => {
      const FILE = table('1,title,Eins', '2,title,Zwei', '3,title,Drei')

      it('obeys a global rule for edit', async () => {
        setGlobalAction('edit', { isAccessible: ({ currentAdmin }) => currentAdmin?.role === 'editor' })
        const { api, german } = await setUp()
        expect((await api.upload(FILE, { apply: true })).notice.message).toBe('forbiddenError')
        expect(await german()).toEqual([null, null, null])
      })

      it('posts nothing for a preview, and says that hooks are still to come', async () => {
        const posts = []
        const { api } = await withEdit({ before: changingPost((payload) => void posts.push(payload)) })
        expect(await api.upload(FILE)).toMatchObject({ isTentative: true, report: { added: { total: 3 } } })
        expect(posts).toEqual([])
      })

      it('posts whole forms, and reports what the hooks made of them', async () => {
        const before = changingPost(({ title_en, title_de }) => ({
          title_de: title_de.toUpperCase(),
          updatedBy: title_en,
        }))
        setGlobalAction('edit', { before })
        const { Post, api, german } = await setUp()
        const { report } = await api.upload(FILE, { apply: true })
        expect(report.added.rows.map(({ after }) => after)).toEqual(['EINS', 'ZWEI', 'DREI'])
        expect(await german()).toEqual(['EINS', 'ZWEI', 'DREI'])
        expect(await Post.findByPk(1)).toMatchObject({
          updatedBy: 'One',
          apiKey: 'hunter2',
          blob: Buffer.from('bytes'),
        })
      })

      const onSecond = (act) => (payload) => (payload.title_en === 'Two' ? act() : {})
      const fail = (error) => () => {
        throw error
      }
      it.each([
        ['refuses it', fail(new ValidationError({ title_de: { message: 'Too plain' } })), 'Too plain'],
        ['forbids it', fail(new ForbiddenError('Locked')), 'Locked'],
        [
          'fails',
          fail(new Error('Key 123')),
          'The edit action failed. The cause is in the log of the server.',
        ],
        ['drops it', () => ({ title_de: null }), 'The record could not be saved. Open its form to see why.'],
      ])('says what was written when a hook, at a later row, %s', async (_, act, message) => {
        const { api, german } = await withEdit({ before: changingPost(onSecond(act)) })
        const { report, isApplied } = await api.upload(FILE, { apply: true })
        expect([isApplied, report.added.rows.map(({ id }) => id)]).toEqual([true, ['1', '3']])
        expect(report.errors.rows).toMatchObject([{ row: 3, code: 'refused', message }])
        expect(await german()).toEqual(['Eins', null, 'Drei'])
      })

      it('counts a text as written although a hook fails afterwards', async () => {
        const after = (response, { method }) => (method === 'post' ? fail(new Error('No mail'))() : response)
        const { api } = await withEdit({ after })
        expect((await api.upload(FILE, { apply: true })).report).toMatchObject({
          added: { total: 3 },
          errors: { total: 0 },
        })
      })

      it('writes a record’s other texts where a hook refuses one', async () => {
        const check = ({ body_de }) => body_de && fail(new ValidationError({ body_de: { message: 'No' } }))()
        const { api, german } = await withEdit({ before: changingPost(check) })
        const { report } = await api.upload(table('1,title,Eins', '1,body,Erster'), { apply: true })
        expect([report.errors.rows[0].field, await german()]).toEqual(['body', ['Eins', null, null]])
      })

      it('leaves a text that a colleague saves during the import, as a conflict', async () => {
        const before = async (request) => {
          if (request.payload.title_de === 'Eins')
            await Post.update({ title_de: 'Ihrs' }, { where: { id: 3 } })
          return request
        }
        const { Post, api, german } = await withEdit({ before })
        const { report } = await api.upload(FILE, { apply: true })
        expect(report.conflicts.rows).toMatchObject([{ id: '3', before: 'Ihrs', after: 'Drei' }])
        expect(await german()).toEqual(['Eins', 'Zwei', 'Ihrs'])
      })

      it('marks a posted translation of an old source as outdated', async () => {
        const { Post, api } = await withEdit({ before: (request) => request })
        const file = (await (await api.download()).text()).replace(/("?One"?),(?:"")?/, '$1,Eins')
        await Post.update({ title_en: 'Uno' }, { where: { id: 1 } })
        await api.upload(file, { apply: true })
        expect((await api.show(1)).params).toMatchObject({
          title_de: 'Eins',
          _translatedOutdated: 'title_de',
        })
      })
    })
  },
  { only: ({ dialect, storage }) => storage === (dialect === 'postgres' ? 'json' : 'columns') },
)

describeBackends(
  'a model’s own validators, getters and setters',
  (backend) => {
    const validate = {
      hasTitle() {
        if (!this.title_en) throw new Error('It needs a title.')
      },
    }
    const columns = { title_en: DataTypes.STRING, title_de: DataTypes.STRING }
    const pluginOptions = { languages: ['en', 'de'], fields: ['title'] }

    it('get the whole record from a form of the feature', async () => {
      const Post = await backend.model(columns, { validate })
      await Post.create({ title_en: 'One' })
      const api = await serveResources([
        { resource: Post, features: [translatedFieldsFeature(pluginOptions)] },
      ])
      expect((await (await api.form(1)).save({ title_de: 'Eins' })).errors).toEqual({})
    })

    it('get the whole record that an app’s action saves, which confirms no translation', async () => {
      const title = translated(DataTypes.STRING, { trackChanges: true })
      const Post = await backend.model({ title, status: DataTypes.STRING }, { validate })
      await (await Post.create({ title_en: 'One', title_de: 'Eins' })).update({ title_en: 'Two' })
      const handler = async (_request, _response, { record }) => {
        record.set('status', 'live')
        return { record: (await record.save()).toJSON() }
      }
      const api = await serveAdmin(Post, { actions: { publish: { actionType: 'record', handler } } })
      for (let times = 0; times < 2; times++) await api.send('records/1/publish', {}, {})
      expect((await api.show(1)).params).toMatchObject({ status: 'live', _translatedOutdated: 'title_de' })
    })

    it('run once for a text that an import posts', async () => {
      const title_de = {
        type: DataTypes.STRING,
        get() {
          return this.getDataValue('title_de')?.toUpperCase()
        },
        set(value) {
          this.setDataValue('title_de', `${value}!`)
        },
      }
      const Post = await backend.model({ ...columns, title_de })
      const post = await Post.create({ title_en: 'One', title_de: 'Alt' })
      const api = await serveAdmin(
        Post,
        { actions: { edit: { before: (request) => request } } },
        pluginOptions,
      )
      await api.upload(table('1,title,Neu'), { apply: true })
      expect((await post.reload()).getDataValue('title_de')).toBe('Neu!')
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)

describeBackends(
  'a file above the limit',
  (backend) => {
    it('is refused before any record is read', async () => {
      const Post = await backend.model({ title: translated(DataTypes.STRING) })
      const api = await serveAdmin(Post)
      const statements = []
      Post.sequelize.options.logging = (sql) => statements.push(sql)
      const { report } = await api.upload(new Uint8Array(105 * 2 ** 20))
      expect([report.errors.rows[0].code, statements]).toEqual(['fileTooLarge', []])
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' },
)
