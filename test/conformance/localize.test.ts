import {
  languagesOf,
  localize,
  type LocalizeOptions,
  shownLanguage,
  translated,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes, Model } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

describeBackends('Localized data', (backend) => {
  async function stored() {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      body: translated(DataTypes.TEXT, { fallback: 'any' }),
      stock: translated(DataTypes.INTEGER),
      extra: DataTypes.STRING,
    })
    await Post.create({ title: { en: 'Hello' }, body: { fr: 'Salut' }, stock: { en: 0 }, extra: null })
    return { Post, post: await Post.findOne({ rejectOnEmpty: true }) }
  }

  it('has one value per field, in the active language or the one given', async () => {
    const { post } = await stored()
    await post.update({ title_de: 'Hallo' })
    const english = { id: 1, title: 'Hello', body: 'Salut', stock: 0, extra: null }
    const german = { ...english, title: 'Hallo' }

    expect(localize(post)).toStrictEqual(english)
    expect(withLanguage('de', () => localize([post, post]))).toStrictEqual([german, german])
    expect(withLanguage('fr', () => localize(post, { language: 'de-AT' }))).toStrictEqual(german)
    expect(localize(post, { fallback: false })).toStrictEqual({ ...english, body: null })
    expect(localize(null)).toBe(null)
    expect(post.toJSON()).toMatchObject({ title_de: 'Hallo' })
  })

  it('has only what was selected', async () => {
    const { Post } = await stored()
    const posts = await Post.findAll({ attributes: ['id', 'title'] })
    expect(localize(posts, { placeholder: '?' })).toStrictEqual([{ id: 1, title: 'Hello' }])
  })

  it('puts a placeholder where a text field has nothing to show', async () => {
    const { post } = await stored()
    const placeholder: LocalizeOptions['placeholder'] = ({ field, language, languageName }) =>
      `No ${field} in ${languageName} [${language}]`

    expect(localize(post, { language: 'de-AT', fallback: false, placeholder })).toStrictEqual({
      id: 1,
      title: 'No title in German [de]',
      body: 'No body in German [de]',
      stock: null,
      extra: null,
    })
    expect(localize(post, { language: 'de', placeholder }).title).toBe('Hello')
    expect(localize(post, { fallback: false, placeholder }).body).toBe('No body in English [en]')
    expect(localize(post, { fallback: false, placeholder: '' }).body).toBe('')
    expect(post.changed()).toBe(false)
  })

  it('reaches included records at any depth, through untranslated models and join tables', async () => {
    const sequelize = await backend.connect({}, { define: { timestamps: false } })
    const Site = sequelize.define<Row>('Site', { name_de: DataTypes.STRING })
    const Post = sequelize.define<Row>('Post', { name: translated(DataTypes.STRING) })
    const Tag = sequelize.define<Row>('Tag', { name: translated(DataTypes.STRING) })
    const Link = sequelize.define<Row>('Link', { note: translated(DataTypes.STRING) })
    Site.hasMany(Post)
    Post.belongsToMany(Tag, { through: Link })
    await sequelize.sync()
    await Site.create({ name_de: 'Its own' })
    await Post.bulkCreate([{ SiteId: 1 }, { SiteId: 1, name: { en: 'Cats', de: 'Katzen' } }])
    await Tag.create({ name: { en: 'Pets' } })
    await Link.create({ PostId: 2, TagId: 1, note: { de: 'Notiz' } })

    const tag = { id: 1, name: 'Pets', Link: { PostId: 2, TagId: 1, note: 'Notiz' } }
    const Posts = [
      { id: 1, SiteId: 1, name: '?', Tags: [] },
      { id: 2, SiteId: 1, name: 'Katzen', Tags: [tag] },
    ]
    const joined = await Site.findAll({
      include: { model: Post, include: [Tag] },
      order: [[Post, 'id', 'ASC']],
    })
    const separate = await Site.findAll({
      include: { model: Post, include: [Tag], separate: true, order: ['id'] },
    })
    for (const sites of [joined, separate]) {
      expect(localize(sites, { language: 'de', placeholder: '?' })).toStrictEqual([
        { id: 1, name_de: 'Its own', Posts },
      ])
    }
  })

  it('keeps to the model’s own toJSON and getters', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { get: (shown) => shown?.toUpperCase() }),
      secret: translated(DataTypes.STRING),
    })
    Post.prototype.toJSON = function (this: Row) {
      const { secret: _hidden, ...data } = Model.prototype.toJSON.call(this) as Row
      return data
    }
    const post = await Post.create({ title: 'Hello', secret: 'Hush' })
    post.setDataValue('related', [await Post.create({ title: 'Other' })])
    expect(localize(post)).toStrictEqual({ id: 1, title: 'HELLO', related: [{ id: 2, title: 'OTHER' }] })
  })

  it('tells where a shown value comes from, and which languages a record has', async () => {
    const { Post, post } = await stored()
    expect(withLanguage('de', () => shownLanguage(post, 'body'))).toBe('fr')
    expect(shownLanguage(post, 'stock', { language: 'de' })).toBe('en')
    expect(shownLanguage(post, 'title', { language: 'de', fallback: false })).toBe(null)
    expect(languagesOf(post)).toEqual(['en', 'fr'])
    expect(languagesOf(Post.build({ stock: { de: 0 }, title: { fr: ' ' } }))).toEqual(['de'])
  })

  it('refuses plain rows, unknown options and names that are no field', async () => {
    const { Post, post } = await stored()
    const rows = await Post.findAll({ raw: true })
    expect(() => localize(rows)).toThrow('without "raw: true"')
    expect(() => localize(post, { lang: 'de' } as LocalizeOptions)).toThrow('unknown option "lang"')
    expect(() => shownLanguage(post, 'extra')).toThrow('Post.extra: is not translated')
    expect(() => shownLanguage(post, 'title_de')).toThrow('Pass the bare name "title"')
  })
})
