import { translatedResource } from 'adminjs-translated-fields'
import { translated, translatedSlug, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { errorTypes, serveAdmin, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('input from a form', (backend) => {
  async function setUp(options = {}, modelOptions = {}) {
    const Post = await backend.model(
      {
        title: translated({ type: DataTypes.STRING(10), allowNull: false, unique: true }),
        rich: translated({ type: DataTypes.TEXT, validate: { notContains: 'forbidden' } }),
        count: translated(DataTypes.INTEGER),
        big: translated(DataTypes.BIGINT),
        active: translated(DataTypes.BOOLEAN),
        day: translated(DataTypes.DATEONLY),
        state: translated(DataTypes.ENUM('draft', 'live')),
        code: { type: DataTypes.STRING(3), unique: true, field: 'the_code' },
        stock: DataTypes.INTEGER,
        weight: DataTypes.FLOAT,
      },
      modelOptions,
    )
    const values = {
      count_de: 5,
      active_de: true,
      day_de: '2024-03-01',
      state_de: 'live',
      stock: 1,
      weight: 1.5,
    }
    const post = await Post.create({
      title_en: 'Hello',
      title_de: 'Hallo',
      rich_de: '<p>Text</p>',
      ...values,
    })
    await Post.create({ title_en: 'Other', title_de: 'Anders', code: 'B' })
    return { Post, post, api: await serveAdmin(Post, options) }
  }

  it('reports every wrong value on its own input, writes nothing and returns the typing', async () => {
    const { post, api } = await setUp()
    const typed = {
      title_en: '  ',
      title_de: 'Viel zu langer Titel',
      title_fr: 'a\0b',
      rich_de: 'forbidden',
      rich_fr: 'Fine',
      count_de: 'haha',
      count_fr: '99999999999',
      active_fr: 'perhaps',
      day_de: '2024-02-30',
      state_de: 'gone',
      code: 'ABCD',
      stock: '1.5',
      weight: 'heavy',
    }
    const expected = {
      title_en: 'required',
      title_de: 'tooLong',
      title_fr: 'badCharacter',
      rich_de: 'validation',
      count_de: 'notNumber',
      count_fr: 'outOfRange',
      active_fr: 'notBoolean',
      day_de: 'notDate',
      state_de: 'notChoice',
      code: 'tooLong',
      stock: 'notInteger',
      weight: 'notNumber',
    }
    for (const record of [await (await api.form(1)).save(typed), await api.create(typed)]) {
      expect(errorTypes(record)).toEqual(expected)
      expect(record.params).toMatchObject(typed)
    }
    expect((await post.reload()).rich_fr).toBeNull()
    expect(await post.constructor.count()).toBe(2)
  })

  it('stores an emptied input as missing, whatever its type', async () => {
    const { post, api } = await setUp()
    const emptied = {
      title_de: '',
      rich_de: '<p></p>',
      count_de: '',
      active_de: '',
      day_de: '',
      state_de: '',
    }
    expect((await (await api.form(1)).save({ ...emptied, stock: '', weight: '' })).errors).toEqual({})
    expect((await api.edit(2, { title_de: '' })).errors).toEqual({})
    await post.reload()
    expect(Object.values(translationsOf(post)).flatMap(Object.keys)).toEqual(['en'])
    expect([post.stock, post.weight]).toEqual([null, null])
  })

  it('stores zero, false and days as they are meant', async () => {
    const { Post, api } = await setUp()
    const { id } = await api.create({
      title_en: 'New',
      count_de: '0',
      active_de: 'false',
      day_de: '2024-12-31',
    })
    expect((await Post.findByPk(id)).toJSON()).toMatchObject({
      count_de: 0,
      active_de: false,
      day_de: '2024-12-31',
    })
  })

  it('keeps every digit of a large integer', async () => {
    const { Post, api } = await setUp()
    await api.edit(1, { big_de: '9007199254740993' })
    expect(await Post.count({ where: { big_de: '9007199254740993' } })).toBe(1)
  })

  it('reports a repeated value on its input', async () => {
    const { api } = await setUp()
    expect(errorTypes(await api.edit(1, { title_de: 'Anders' }))).toEqual({ title_de: 'unique' })
    expect(errorTypes(await api.create({ title_en: 'New', code: 'B' }))).toEqual({ code: 'unique' })
  })

  it('refuses a write in a language that is not configured', async () => {
    const { post, api } = await setUp()
    const cookie = api.with({ cookie: 'content_language=de' })
    for (const [params, query] of [
      [{ title_it: 'Ciao' }],
      [{ 'title.it': 'Ciao' }],
      [{ title: 'Ciao' }, { lang: 'it' }],
    ]) {
      expect((await cookie.edit(1, params, query)).errors.title_it.message).toMatch(
        /cannot be written in "it"/,
      )
    }
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hello', de: 'Hallo' })
  })

  it('refuses a disabled language under any key, but saves the form around it', async () => {
    const { post, api } = await setUp({ properties: { title_de: { isDisabled: true } } })
    for (const params of [{ title_de: 'Neu' }, { 'title.de': 'Neu' }, { title: 'Neu' }]) {
      expect(errorTypes(await api.edit(1, params, { lang: 'de' }))).toEqual({ title_de: 'readOnly' })
    }
    expect((await (await api.form(1)).save({ title_fr: 'Salut' })).errors).toEqual({})
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hello', de: 'Hallo', fr: 'Salut' })
  })

  it('keeps slugs read-only unless they are editable', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      slug: translatedSlug({ from: 'title' }),
      path: translatedSlug({ from: 'title', editable: true }),
    })
    const api = await serveAdmin(Post)
    const form = await api.form((await api.create({ title_en: 'Hello' })).id)
    const { params } = await form.save({ title_en: 'Hi', path_en: 'mine' })
    expect(params).toMatchObject({ slug_en: 'hi', path_en: 'mine' })
    expect(errorTypes(await form.save({ slug_en: 'mine' }))).toEqual({ slug_en: 'readOnly' })
  })

  it('shows the message of a validator of the whole model', async () => {
    const inStock = function () {
      if (this.stock === 0) throw new Error('Nothing is in stock')
    }
    const { api } = await setUp({}, { validate: { inStock } })
    const { notice } = await api.send('records/1/edit', {}, { stock: '0' })
    expect(notice).toEqual({ type: 'error', message: 'Nothing is in stock' })
  })

  it('reports a reference to a record that is gone', async () => {
    const sequelize = await backend.connect()
    const Topic = sequelize.define('Topic', {})
    const Post = sequelize.define('Post', { title: translated(DataTypes.STRING) })
    Post.belongsTo(Topic)
    await sequelize.sync()
    const api = await serveResources([translatedResource(Post), Topic])
    expect(errorTypes(await api.create({ TopicId: '7' }))).toEqual({ TopicId: 'noSuchRecord' })
  })
})
