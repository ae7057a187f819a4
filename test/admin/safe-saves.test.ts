import { translated, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('safe saves', (backend) => {
  async function setUp({ model = {}, options = {}, values = {} } = {}) {
    const Post = await backend.model(
      {
        title: translated({ type: DataTypes.STRING(20), allowNull: false }),
        body: translated(DataTypes.TEXT),
        note: DataTypes.TEXT,
        price: DataTypes.DECIMAL(8, 2),
        meta: DataTypes.JSON,
        due: DataTypes.DATE,
      },
      model,
    )
    const post = await Post.create({ title_en: 'Hello', ...values })
    return { Post, post, api: await serveAdmin(Post, options) }
  }

  it('lets two editors of different languages and fields both win', async () => {
    const { post, api } = await setUp()
    const [one, other] = [await api.form(1, { lang: 'de' }), await api.form(1, { lang: 'fr' })]
    await one.save({ title_de: 'Hallo', note: 'One' })
    expect((await other.save({ title_fr: 'Salut', price: '2.5' })).errors).toEqual({})

    await post.reload()
    expect(translationsOf(post).title).toEqual({ en: 'Hello', de: 'Hallo', fr: 'Salut' })
    expect([post.note, Number(post.price)]).toEqual(['One', 2.5])
  })

  it('writes a posted bare name that another language has, and not one that is as it was shown', async () => {
    const { post, api } = await setUp({ values: { title_en: 'The Hotel', title_de: 'Hotel' } })
    const languages = { title_en: 'The Hotel', title_de: 'Hotel' }
    await api.edit(1, { ...languages, title: 'The Hotel' }, { lang: 'fr' })
    await api.edit(1, { ...languages, title: 'Hotel' })
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hotel', de: 'Hotel' })
  })

  it.each(['title_de', 'note'])('gives the second editor of %s a conflict, then their way', async (name) => {
    const { post, api } = await setUp()
    const [one, other] = [await api.form(1), await api.form(1)]
    await one.save({ [name]: 'Theirs', title_fr: 'Salut' })

    const refused = await other.save({ [name]: 'Mine', body_de: 'Text' })
    expect(errorTypes(refused)).toEqual({ [name]: 'conflict' })
    expect(refused.errors[name].options).toEqual({ theirs: 'Theirs' })
    expect(refused.params).toMatchObject({ [name]: 'Mine', body_de: 'Text' })
    expect((await post.reload()).toJSON()).toMatchObject({ [name]: 'Theirs', body_de: null })

    expect((await other.save()).errors).toEqual({})
    expect((await post.reload()).toJSON()).toMatchObject({
      [name]: 'Mine',
      body_de: 'Text',
      title_fr: 'Salut',
    })
  })

  it('asks again when the value changes once more after a conflict', async () => {
    const { api } = await setUp()
    const form = await api.form(1)
    await api.edit(1, { title_de: 'First' })
    await form.save({ title_de: 'Mine' })
    await api.edit(1, { title_de: '' })
    expect((await form.save()).errors.title_de).toMatchObject({ type: 'conflict', options: { theirs: null } })
  })

  it('sees no conflict where both typed the same, or in a form’s own earlier save', async () => {
    const { api } = await setUp()
    const [one, other] = [await api.form(1), await api.form(1)]
    await one.save({ title_de: 'Hallo' })
    expect((await other.save({ title_de: 'Hallo' })).errors).toEqual({})
    expect((await other.save({ title_de: 'Servus' })).errors).toEqual({})
  })

  it('acknowledges exactly one of several simultaneous saves of a value', async () => {
    const { post, api } = await setUp()
    const forms = await Promise.all(Array.from({ length: 8 }, () => api.form(1)))
    const answers = await Promise.all(forms.map((form, at) => form.save({ title_de: `Text ${at}` })))
    const saved = answers.filter((record) => !record.errors.title_de)
    expect(saved).toHaveLength(1)
    expect((await post.reload()).title_de).toBe(`Text ${answers.indexOf(saved[0])}`)
  })

  it('notices a save that lands between its check and its write', async () => {
    const { Post, api } = await setUp()
    const form = await api.form(1)
    Post.addHook('beforeUpdate', () => Post.update({ title_de: 'Theirs' }, { where: {} }))
    expect(errorTypes(await form.save({ title_de: 'Mine' }))).toEqual({ title_de: 'conflict' })
  })

  it('lets simultaneous saves of different languages win on a model with a version', async () => {
    const { post, api } = await setUp({ model: { version: true, timestamps: true } })
    const names = ['title_de', 'title_fr', 'body_en', 'body_de']
    const forms = await Promise.all(names.map(() => api.form(1)))
    await Promise.all(forms.map((form, at) => form.save({ [names[at]]: 'New' })))
    await post.reload()
    expect([...names.map((name) => post[name]), post.version]).toEqual(['New', 'New', 'New', 'New', 4])
  })

  it('writes nothing for an untouched form, whatever the browser does to line ends', async () => {
    const values = {
      body_en: 'a\nb',
      body_de: 'a\r\nb',
      note: '',
      price: 1.5,
      due: new Date(),
      meta: { a: [1, {}], b: null },
    }
    const { Post, api } = await setUp({ values })
    const form = await api.form(1)
    const statements = []
    Post.sequelize.options.logging = (sql) => statements.push(sql)
    expect((await form.save()).errors).toEqual({})
    expect(statements.filter((sql) => /UPDATE/.test(sql))).toEqual([])
  })

  it('stores typed line ends as line feeds', async () => {
    const { post, api } = await setUp()
    await api.edit(1, { body_de: 'eins\nzwei' })
    expect((await post.reload()).body_de).toBe('eins\nzwei')
  })

  it('accepts a change that the column rounds away', async () => {
    const { api } = await setUp({ values: { price: '1.50' } })
    expect((await (await api.form(1)).save({ price: '1.501' })).errors).toEqual({})
  })

  it('never saves a fallback, also when the language is switched before saving', async () => {
    const { post, api } = await setUp()
    const form = await api.form(1, { lang: 'de' })
    expect(form.params).toMatchObject({ title: 'Hello', title_de: null })
    await form.save({ note: 'One' })
    await form.save({ title_en: 'Hi' }, { lang: 'fr' })
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hi' })
  })

  it('changes just the keys of a short POST, in any spelling of a language', async () => {
    const { post, api } = await setUp({ values: { note: 'Kept' } })
    await api.edit(1, { 'title.de': 'Hallo' })
    await api.edit(1, { title: 'Salut' }, { lang: 'fr' })
    await api.edit(1, { body_de: 'Text' })
    await post.reload()
    expect(translationsOf(post)).toEqual({
      title: { en: 'Hello', de: 'Hallo', fr: 'Salut' },
      body: { de: 'Text' },
    })
    expect(post.note).toBe('Kept')
  })

  it('tells a program’s echo of the bare name from its change of it', async () => {
    const { post, api } = await setUp()
    const { params } = await api.show(1, { lang: 'de' })
    await api.edit(1, { ...params, title_en: 'Hi' }, { lang: 'de' })
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hi' })
    await api.edit(1, { ...params, title_en: 'Hi', title: 'Hallo' }, { lang: 'de' })
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hi', de: 'Hallo' })
  })

  it('keeps the language through a large POST', async () => {
    const { post, api } = await setUp()
    const record = await api.edit(1, { padding: 'x'.repeat(900_000), title: 'Hallo' }, { lang: 'de' })
    expect([record.title, (await post.reload()).title_de]).toEqual(['Hallo', 'Hallo'])
  })

  it('runs the app’s hooks, which can set a value and never see the revision', async () => {
    const seen = []
    const before = (request) => {
      seen.push(...Object.keys(request.payload))
      return request.method === 'post'
        ? { ...request, payload: { ...request.payload, note: 'Stamped' } }
        : request
    }
    const { Post, post, api } = await setUp({ options: { actions: { edit: { before } } } })
    Post.addHook('beforeUpdate', (record) => void (record.body_de = record.title_de.toUpperCase()))
    await (await api.form(1)).save({ title_de: 'Hallo' })
    expect((await post.reload()).toJSON()).toMatchObject({ note: 'Stamped', body_de: 'HALLO' })
    expect(seen.filter((key) => key.startsWith('_'))).toEqual([])
  })

  it('gives away nothing of a value that a hook masks, and does not save the mask', async () => {
    const after = (response) => ({
      ...response,
      record: { ...response.record, params: { ...response.record.params, note: '***' } },
    })
    const { post, api } = await setUp({
      options: { actions: { edit: { after } } },
      values: { note: 'Secret' },
    })
    const form = await api.form(1)
    await post.update({ note: 'Another secret' })
    expect((await api.form(1)).params).toEqual(form.params)
    await form.save({ title_de: 'Hallo' })
    expect((await post.reload()).note).toBe('Another secret')
  })

  it('writes and reveals nothing where the action is not accessible', async () => {
    const { post, api } = await setUp({ options: { actions: { edit: { isAccessible: false } } } })
    expect((await api.edit(1)).params).toEqual({})
    expect((await api.edit(1, { title_de: 'Hallo' })).params).toEqual({})
    expect((await post.reload()).title_de).toBeNull()
  })
})
