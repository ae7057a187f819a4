import {
  translated,
  translatedField,
  translationsOf,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes, ForeignKeyConstraintError, Model, OptimisticLockError } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends('Declaring fields', (backend) => {
  const inColumns = it.runIf(backend.storage === 'columns')
  const columns = async (table: string) =>
    Object.keys(await (await backend.plain()).getQueryInterface().describeTable(table))

  inColumns(
    'makes a column per language, in the order of the fields, and none for the bare name',
    async () => {
      await backend.model({ name: translated(DataTypes.STRING), other: translated(DataTypes.STRING) })
      expect((await columns('Posts')).join(' ')).toBe('id name_en name_de name_fr other_en other_de other_fr')
    },
  )

  it('works with Model.init, also for two models that share their attributes', async () => {
    const sequelize = await backend.connect()
    const attributes = { title: translated(DataTypes.STRING) }
    class Post extends Model {}
    class Page extends Model {}
    for (const model of [Post, Page]) {
      await model.init(attributes, { sequelize }).sync()
      await model.create({ title_en: 'Cat', title_de: model.name })
      const found = await model.findOne({ where: { title: model.name }, language: 'de' })
      expect(found?.get('title')).toBe('Cat')
    }
  })

  it('gives a field with its own languages only those, the first being its primary', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING, { languages: ['fr', 'it'] }) })
    const post = await Post.create({ title: 'Chat', title_it: 'Gatto' })
    expect(translationsOf(await post.reload())).toEqual({ title: { fr: 'Chat', it: 'Gatto' } })
    expect(withLanguage('en', () => post.title)).toBe('Chat')
    expect(Post.getAttributes()).not.toHaveProperty('title_en')
  })

  it('describes a field, with labels for a form', async () => {
    const Post = await backend.model({
      subTitle: translated(DataTypes.STRING, { languages: ['en', 'pt-BR'] }),
      body: translated(DataTypes.TEXT, { label: 'Text', perLanguage: { fr: { label: 'Texte' } } }),
    })
    const [subTitle, body] = [translatedField(Post, 'subTitle'), translatedField(Post, 'body')]
    expect(subTitle).toEqual({
      name: 'subTitle',
      label: 'Sub Title',
      languages: ['en', 'pt-BR'],
      attributes: ['subTitle_en', 'subTitle_pt_br'],
      storage: backend.storage,
    })
    expect(subTitle.labelOf('pt_br')).toBe('Sub Title [pt-BR]')
    expect([body.labelOf('de'), body.labelOf('fr', { code: false })]).toEqual(['Text [de]', 'Texte'])
    expect(() => body.labelOf('it')).toThrow('Post.body: has no language "it"')
    expect(() => translatedField(Post, 'id')).toThrow('Its translated fields are: subTitle, body.')
  })

  it('fills the primary language with a default, and all of them without fallback', async () => {
    const Post = await backend.model({
      title: translated({ type: DataTypes.STRING, defaultValue: 'New' }),
      made: translated({ type: DataTypes.STRING, defaultValue: () => 'Made' }),
      stock: translated({ type: DataTypes.INTEGER, defaultValue: 0 }, { fallback: 'none' }),
      own: translated(DataTypes.STRING, { perLanguage: { de: { defaultValue: 'Neu' } } }),
    })
    expect(translationsOf(await (await Post.create()).reload())).toEqual({
      title: { en: 'New' },
      made: { en: 'Made' },
      stock: { en: 0, de: 0, fr: 0 },
      own: { de: 'Neu' },
    })
  })

  inColumns('gives each language the foreign key', async () => {
    const sequelize = await backend.connect()
    const Image = sequelize.define('Image', {})
    const Post = sequelize.define<Row>('Post', {
      imageId: translated({ type: DataTypes.INTEGER, references: { model: Image, key: 'id' } }),
    })
    await sequelize.sync()
    await Image.create({ id: 1 })
    expect((await Post.create({ imageId_de: 1 })).imageId_de).toBe(1)
    await expect(Post.create({ imageId_fr: 2 })).rejects.toThrow(ForeignKeyConstraintError)
  })

  it('follows underscored and a custom field', async () => {
    const Post = await backend.model(
      {
        subTitle: translated(DataTypes.STRING, { unique: true }),
        body: translated({ type: DataTypes.STRING, field: 'content' }),
      },
      { underscored: true },
    )
    const post = await Post.create({ subTitle_en: 'a', body_de: 'b' })
    await post.update({ subTitle_de: 'c' })
    await Post.update({ body: 'd' }, { where: { subTitle: 'c', body_de: 'b' }, language: 'de' })

    const found = await Post.findAll({ where: { subTitle_de: 'c' }, order: ['subTitle', 'body_de'] })
    expect(found.map(translationsOf)).toEqual([{ subTitle: { en: 'a', de: 'c' }, body: { de: 'd' } }])
    expect(await Post.findAll({ attributes: ['subTitle', 'body_de'], raw: true })).toEqual([
      { subTitle: 'a', body_de: 'd' },
    ])
    expect(await refusals(Post.create({ subTitle_de: 'c' }))).toEqual({ subTitle_de: 'unique' })
    if (backend.storage === 'columns') {
      expect(await columns('posts')).toEqual(expect.arrayContaining(['sub_title_de', 'content_de']))
    }
  })

  it('works in a schema', async () => {
    const sequelize = await backend.connect()
    // On MariaDB a schema is a database, and this test's own is the one that gets cleaned up.
    const schema = backend.dialect === 'mariadb' ? sequelize.config.database : 'blog'
    if (backend.dialect === 'postgres') await sequelize.createSchema(schema, {})
    const Post = sequelize.define<Row>(
      'Post',
      { title: translated(DataTypes.STRING, { unique: true }) },
      { schema },
    )
    await Post.sync()
    await Post.sync()
    await Post.bulkCreate([{ title: 'b' }, { title: 'a' }])

    const found = await Post.findAll({ where: { title: ['a', 'b'] }, order: ['title'], language: 'de' })
    expect(found.map((post) => post.title)).toEqual(['a', 'b'])
    expect(await refusals(Post.create({ title: 'a' }))).toEqual({ title_en: 'unique' })
  })

  it('works with a UUID key, paranoid and version', async () => {
    const Post = await backend.model(
      {
        key: { type: DataTypes.UUID, defaultValue: DataTypes.UUIDV4, primaryKey: true },
        title: translated(DataTypes.STRING),
      },
      { timestamps: true, paranoid: true, version: true },
    )
    const titles = async () => (await Post.findAll({ order: ['title'] })).map((post) => post.title)
    await Post.bulkCreate([{ title: 'c' }, { title: 'a' }, { title: 'b' }])

    await Post.destroy({ where: { title: 'b' }, language: 'de' })
    expect(await titles()).toEqual(['a', 'c'])
    await Post.restore({ where: { title: 'b' }, language: 'de' })
    expect(await titles()).toEqual(['a', 'b', 'c'])

    const load = () => Post.findOne({ where: { title: 'a' }, rejectOnEmpty: true })
    const [one, other] = [await load(), await load()]
    await one.update({ title_de: 'x' })
    await expect(other.update({ title_fr: 'y' })).rejects.toThrow(OptimisticLockError)
  })

  it('takes variants that are not languages', async () => {
    const Post = await backend.model(
      { greeting: translated(DataTypes.STRING) },
      { settings: { languages: ['formal', 'informal'] } },
    )
    await Post.bulkCreate([
      { greeting_formal: 'Good day', greeting_informal: 'Yo' },
      { greeting_formal: 'Welcome' },
    ])
    await withLanguage('informal', async () => {
      expect((await Post.findAll({ order: ['greeting'] })).map((post) => post.greeting)).toEqual([
        'Welcome',
        'Yo',
      ])
    })
  })

  it('follows a list of languages that is given as a function', async () => {
    const languages = ['en']
    const Post = await backend.model({ title: translated(DataTypes.STRING, { languages: () => languages }) })
    const post = await Post.create({ title: 'Cat' })
    languages.push('it')
    await Post.sync({ alter: true })
    await post.update({ title_it: 'Gatto' })
    expect((await Post.findAll()).map(translationsOf)).toEqual([{ title: { en: 'Cat', it: 'Gatto' } }])
  })

  it('keeps stored languages that are no longer configured', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING) })
    const post = await Post.create({ title_en: 'Cat', title_fr: 'Chat' })
    const Fewer = await backend.model({ title: translated(DataTypes.STRING, { languages: ['en', 'de'] }) })
    await (await Fewer.findOne())?.update({ title_de: 'Katze' })
    expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Cat', de: 'Katze', fr: 'Chat' } })
  })

  it("shows the languages to the model's own hooks and validators", async () => {
    const Post = await backend.model(
      { title: translated(DataTypes.STRING), slug: translated(DataTypes.STRING) },
      {
        hooks: { beforeSave: (post) => void post.set('slug', String(post.get('title')).toLowerCase()) },
        validate: {
          differ(this: Row) {
            if (this.title_en === this.title_de) throw new Error('Translate it')
          },
        },
      },
    )
    const post = await Post.create({ title: 'Cat' })
    await withLanguage('de', () => post.update({ title: 'Katze' }))
    expect(translationsOf(await post.reload()).slug).toEqual({ en: 'cat', de: 'katze' })
    await expect(post.update({ title_de: 'Cat' })).rejects.toThrow('Translate it')
  })
})
