import { translatedResource } from 'adminjs-translated-fields'
import { activeLanguage, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { serveAdmin, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('references and record actions', (backend) => {
  it('shows, searches and sorts a translated reference of an untranslated resource in the active language', async () => {
    const sequelize = await backend.connect()
    const Topic = sequelize.define('Topic', { name: translated(DataTypes.STRING) })
    const Post = sequelize.define('Post', { code: DataTypes.STRING })
    Post.belongsTo(Topic)
    await sequelize.sync()
    await Topic.bulkCreate([{ name: { en: 'Apples', de: 'Äpfel' } }, { name: { en: 'Trees', de: 'Alleen' } }])
    await Post.create({ TopicId: 1 })
    const api = (await serveResources([Post, translatedResource(Topic)])).with({
      cookie: 'content_language=de',
    })

    expect((await api.show(1)).populated.TopicId.title).toBe('Äpfel')
    expect((await api.list()).records[0].populated.TopicId.title).toBe('Äpfel')
    expect((await api.edit(1, { TopicId: 2 })).populated.TopicId.title).toBe('Alleen')
    const found = async (path) => (await api.of('Topics').send(path)).records.map((record) => record.title)
    expect(await found('actions/search')).toEqual(['Alleen', 'Äpfel'])
    expect(await found('actions/search/APF')).toEqual(['Äpfel'])
  })

  it.runIf(backend.storage === 'columns')('needs no more statements for more rows or languages', async () => {
    const sequelize = await backend.connect()
    const Topic = sequelize.define('Topic', { name: DataTypes.STRING })
    const topic = translated({ type: DataTypes.INTEGER, references: { model: 'Topics', key: 'id' } })
    const Post = sequelize.define('Post', { title: translated(DataTypes.STRING), topic })
    await sequelize.sync()
    await Topic.bulkCreate(['A', 'B', 'C'].map((name) => ({ name })))
    await Post.create({ topic_en: 1 })
    const api = await serveResources([translatedResource(Post), Topic])
    const statements = async () => {
      let count = 0
      sequelize.options.logging = () => count++
      return { page: await api.list(), count }
    }
    await statements()
    const few = await statements()
    await Post.bulkCreate(Array(9).fill({ topic: { en: 1, de: 2, fr: 3 } }))
    const many = await statements()
    expect(many.count).toBe(few.count)
    const { populated } = many.page.records[1]
    expect(['topic', 'topic_de', 'topic_fr'].map((name) => populated[name].title)).toEqual(['A', 'B', 'C'])
  })

  it('runs the app’s own actions in the language, with their records read in it', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING),
      shout: {
        type: DataTypes.VIRTUAL,
        get() {
          return this.title.toUpperCase()
        },
      },
    })
    await Post.create({ title: { en: 'Hello', de: 'Hallo' } })
    const handler = async (_request, _response, { record }) => {
      const notice = { message: `${activeLanguage()} ${record.params.shout}` }
      await record.update({ title: 'Servus' })
      return { record: record.toJSON(), notice }
    }
    const api = await serveAdmin(Post, { actions: { greet: { actionType: 'record', handler } } })

    expect((await api.send('bulk/bulkDelete', { recordIds: '1,x', lang: 'de' })).records[0].title).toBe(
      'Hallo',
    )
    const { notice, record } = await api.send('records/1/greet', { lang: 'de' })
    expect(notice.message).toBe('de HALLO')
    expect(record.params).toMatchObject({ title_en: 'Hello', title_de: 'Servus' })
  })

  it('works with a UUID key under another column name, and deletes softly', async () => {
    const key = { type: DataTypes.UUID, primaryKey: true, defaultValue: DataTypes.UUIDV4, field: 'post_key' }
    const options = { paranoid: true, timestamps: true, underscored: true, tableName: 'Posts' }
    const Post = await backend.model({ key, subTitle: translated(DataTypes.STRING) }, options)
    const api = await serveAdmin(Post)
    const { id } = await api.create({ subTitle_en: 'Hello' })
    await (await api.form(id)).save({ subTitle_de: 'Hallo' })
    expect(await api.titles({ lang: 'de' })).toEqual(['Hallo'])
    expect((await api.send('records/nonsense/show')).notice.type).toBe('error')
    await api.send(`records/${id}/delete`, {}, {})
    expect([await Post.count(), await Post.count({ paranoid: false })]).toEqual([0, 1])
  })
})
