import { translated, translatedHtml, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const germanOnly = ({ language, record }) => language === 'de' || record?.params.owner === 'me'

describeBackends('canEditLanguage', (backend) => {
  async function setUp(options = {}) {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { trackChanges: true }),
      motto: translated(DataTypes.STRING, {
        set(value) {
          this.set({ motto_de: value, motto_fr: value })
        },
      }),
      owner: DataTypes.STRING,
    })
    const post = await Post.create({ title: { en: 'Hello', fr: 'Salut' } })
    return { Post, post, api: await serveAdmin(Post, options, { canEditLanguage: germanOnly }) }
  }

  it('tells forms which languages are read-only, and saves the others', async () => {
    const { api } = await setUp()
    const form = await api.form(1)
    expect(form.params._translatedReadOnly).toBe('en,fr')
    expect((await api.send('actions/describeTranslatedFields')).readOnlyLanguages).toEqual(['en', 'fr'])
    expect((await form.save({ title_de: 'Hallo' })).errors).toEqual({})
    expect((await api.create({ title_de: 'Neu', title_fr: '' })).errors).toEqual({})
  })

  it('refuses another language, whichever key or language parameter the write uses', async () => {
    const { Post, post, api } = await setUp()
    const writes = [
      [{ title_fr: 'Non' }],
      [{ title_fr: '' }],
      [{ 'title.FR': 'Non' }],
      [{ title: 'Non' }, { lang: 'fr-CA' }],
      [{ title_fr: 'Non', owner: 'me', _translatedReadOnly: '' }],
      [{ _translatedConfirm: 'title_fr' }],
    ]
    for (const [params, query] of writes)
      expect(errorTypes(await api.edit(1, params, query))).toEqual({ title_fr: 'readOnly' })
    expect(errorTypes(await api.edit(1, { motto: 'Beide' }, { lang: 'de' }))).toEqual({
      motto_fr: 'readOnly',
    })
    expect(errorTypes(await api.create({ title: 'New' }))).toEqual({ title_en: 'readOnly' })
    expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Hello', fr: 'Salut' }, motto: {} })
    expect(await Post.count()).toBe(1)
  })

  it('holds in the app’s own actions, and asks with the stored record', async () => {
    const handler = async (_request, _response, { records }) => {
      for (const record of records) await record.update({ title_fr: 'Tous' })
      return { records: records.map((record) => record.toJSON()) }
    }
    const { Post, api } = await setUp({ actions: { french: { actionType: 'bulk', handler } } })
    await Post.create({ owner: 'me' })
    const { records } = await api.send('bulk/french', { recordIds: '1,2' }, {})
    expect(records.map(errorTypes)).toEqual([{ title_fr: 'readOnly' }, {}])
  })
})

describeBackends('canEditShared', (backend) => {
  const canEditShared = async ({ record }) => record?.params.owner === 'me'

  async function setUp(actions = {}, hooks = {}) {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      owner: { type: DataTypes.STRING, defaultValue: 'nobody' },
      price: DataTypes.INTEGER,
      details: DataTypes.JSON,
      dueAt: DataTypes.DATE,
    })
    const post = await Post.create({ title_en: 'Hello', price: 5, dueAt: new Date('2020-01-02T03:04:05Z') })
    for (const [name, hook] of Object.entries(hooks)) Post.addHook(name, hook)
    return { Post, post, api: await serveAdmin(Post, { actions }, { canEditShared }) }
  }

  const setInPayload = (getValues) => (request) =>
    request.method === 'post'
      ? { ...request, payload: { ...request.payload, ...getValues(request.payload) } }
      : request

  it('tells forms that the shared attributes are read-only', async () => {
    const { api } = await setUp()
    expect((await api.form(1)).params._translatedReadOnly).toBe('_shared')
    expect((await api.send('actions/describeTranslatedFields')).readOnlyLanguages).toEqual(['_shared'])
  })

  it('saves a translation from a form, although a colleague has changed a shared value since', async () => {
    const { post, api } = await setUp()
    const form = await api.form(1)
    await post.update({ price: 6 })
    expect((await form.save({ title_de: 'Hallo' })).errors).toEqual({})
    expect(await post.reload()).toMatchObject({ title_de: 'Hallo', price: 6 })
  })

  it('takes a post that repeats the stored values', async () => {
    const { api } = await setUp()
    const { params } = await api.show(1)
    expect((await api.edit(1, { ...params, title_de: 'Hallo' })).errors).toEqual({})
  })

  it.each([
    [{ price: 6 }, 'price'],
    [{ price: '' }, 'price'],
    [{ owner: 'me' }, 'owner'],
    [{ 'details.size': 'L' }, 'details'],
  ])('refuses %j and writes nothing', async (params, name) => {
    const { post, api } = await setUp()
    const before = (await post.reload()).toJSON()
    expect(errorTypes(await api.edit(1, { ...params, title_de: 'Hallo' }))).toEqual({ [name]: 'readOnly' })
    expect(errorTypes(await (await api.form(1)).save(params))).toEqual({ [name]: 'readOnly' })
    expect((await post.reload()).toJSON()).toEqual(before)
  })

  it('allows a change where the rule does for the stored record', async () => {
    const { post, api } = await setUp()
    await post.update({ owner: 'me' })
    expect((await api.edit(1, { price: 6, owner: 'you' })).errors).toEqual({})
    expect((await post.reload()).price).toBe(6)
  })

  it('gives a new record only the defaults', async () => {
    const { api } = await setUp()
    expect(errorTypes(await api.create({ title_en: 'New', price: 1 }))).toEqual({ price: 'readOnly' })
    expect((await api.create({ title_en: 'New', owner: '' })).params).toMatchObject({
      id: 2,
      owner: 'nobody',
    })
  })

  it('lets a before hook set a value', async () => {
    const before = setInPayload(() => ({ price: 9 }))
    const { api } = await setUp({ edit: { before }, new: { before } })
    expect((await api.edit(1, { title_de: 'Hallo', price: 5 })).params.price).toBe(9)
    expect((await api.create({ title_en: 'New' })).params).toMatchObject({ id: 2, price: 9 })
  })

  it('lets an after hook and a hook of the model set a value', async () => {
    const after = async (answer, { method }, { record }) => {
      if (method === 'post') await record.update({ price: 9 })
      return answer
    }
    const { post, api } = await setUp(
      { edit: { after } },
      { beforeUpdate: (each) => void (each.owner = 'hook') },
    )
    await (await api.form(1)).save({ title_de: 'Hallo' })
    expect(await post.reload()).toMatchObject({ title_de: 'Hallo', price: 9, owner: 'hook' })
  })

  it('refuses a posted change that a hook has tidied', async () => {
    const { api } = await setUp({ edit: { before: setInPayload(({ owner }) => ({ owner: owner.trim() })) } })
    expect(errorTypes(await api.edit(1, { owner: ' me ' }))).toEqual({ owner: 'readOnly' })
  })

  it('holds in the app’s own actions', async () => {
    const handler = async (_request, _response, { records }) => {
      for (const record of records) await record.update({ price: 0 })
      return { records: records.map((record) => record.toJSON()) }
    }
    const { Post, post, api } = await setUp({ free: { actionType: 'bulk', handler } })
    await Post.create({ title_en: 'Mine', owner: 'me', price: 1 })
    const { records } = await api.send('bulk/free', { recordIds: '1,2' }, {})
    expect(records.map(errorTypes)).toEqual([{ price: 'readOnly' }, {}])
    expect((await post.reload()).price).toBe(5)
  })

  it('does not cover deleting', async () => {
    const { Post, api } = await setUp()
    await api.send('records/1/delete', {}, {})
    expect(await Post.count()).toBe(0)
  })
})

describeBackends(
  'suggest',
  (backend) => {
    async function setUp(pluginOptions, options = {}) {
      const Post = await backend.model({
        title: translated(DataTypes.STRING),
        body: translatedHtml(),
        count: translated(DataTypes.INTEGER),
      })
      await Post.create({ title_en: 'Hello' })
      const { url } = await serveAdmin(Post, options, pluginOptions)
      const ask = async (request) => {
        const body = JSON.stringify({
          recordId: '1',
          from: 'en',
          to: 'de',
          texts: { title: 'Hello' },
          ...request,
        })
        const address = `${url}/admin/api/resources/Posts/actions/suggestTranslations`
        return (
          await fetch(address, { method: 'POST', body, headers: { 'content-type': 'application/json' } })
        ).json()
      }
      return { Post, ask }
    }

    it('asks once for each format, sanitises HTML and saves nothing', async () => {
      const suggest = ({ texts, from, to, format }) =>
        texts.map((text) => `${text}<script>${from} ${to} ${format}</script>`)
      const { Post, ask } = await setUp({ suggest })
      const { suggestions } = await ask({ texts: { title: 'Hello', body: '<p>Text</p>' } })
      expect(suggestions).toEqual({ title: 'Hello<script>en de text</script>', body: '<p>Text</p>' })
      expect(await Post.count({ where: { title_de: null } })).toBe(1)
    })

    it('never reaches the function with a request that is wrong, too large or not allowed', async () => {
      const calls = []
      const pluginOptions = {
        suggest: ({ texts }) => calls.push(texts) && texts,
        canEditLanguage: germanOnly,
      }
      const { ask } = await setUp(pluginOptions, { actions: { new: { isAccessible: false } } })
      const refusals = [
        [{ to: 'fr' }, 'forbiddenError'],
        [{ recordId: undefined }, 'forbiddenError'],
        [{ recordId: '7' }, 'forbiddenError'],
        [{ to: 'it' }, 'translatedFieldsSuggestRequest'],
        [{ texts: { count: '1' } }, 'translatedFieldsSuggestRequest'],
        [{ texts: { title: 'a'.repeat(50_001) } }, 'translatedFieldsSuggestSize'],
      ]
      for (const [request, message] of refusals) expect((await ask(request)).notice.message).toBe(message)
      expect(calls).toEqual([])
    })

    it.each([
      ['never answers', () => new Promise(() => {}), 'translatedFieldsSuggestTime'],
      ['throws', () => Promise.reject(new Error('Bad key 123')), 'translatedFieldsSuggestFailure'],
      ['returns too few', () => [], 'translatedFieldsSuggestFailure'],
    ])('answers with a notice when the function %s', async (_, suggest, message) => {
      const { ask } = await setUp({ suggest, suggestTimeout: 200 })
      expect(await ask({})).toEqual({ notice: { type: 'error', message } })
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
