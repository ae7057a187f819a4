// What an existing model relies on, where stock Sequelize has no answer to compare with.
import {
  enableTranslations,
  publishPerLanguage,
  setTranslations,
  translated,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { openStore } from '../../src/sequelize/store/open.js'
import { PublishJob } from '../../src/workflow/publish.js'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends('Adopting the plugin', (backend) => {
  it('keeps the column of a model that was defined before enableTranslations', async () => {
    const declare = () => ({ title: { ...translated({ type: DataTypes.STRING, field: 'caption' }) } })
    await (await backend.model(declare())).create({ title: 'Tea' })
    const sequelize = await backend.plain()
    const Post = sequelize.define('Post', declare(), { timestamps: false })
    enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage: backend.storage })
    await Post.sync({ alter: true })
    expect((await Post.findOne()).title).toBe('Tea')
  })

  const createNotEmpty = async () => {
    const Post = await backend.model({
      title: translated({ type: DataTypes.STRING, validate: { notEmpty: { msg: 'Fill it' } } }),
    })
    return Post.create({ title: { en: 'Tea', de: 'Tee' } })
  }

  it('lets empty text remove an optional translation under notEmpty', async () => {
    const post = await (await createNotEmpty()).update({ title_de: '' })
    expect((await post.reload()).title_de).toBeNull()
  })

  it('refuses empty text from setTranslations under notEmpty', async () => {
    const post = await createNotEmpty()
    setTranslations(post, 'title', '')
    expect(await refusals(post.save())).toEqual({ title_en: 'Fill it' })
  })

  it.each(['it', 'fil', 'pt-BR'])('refuses a map with the unknown language %s at once', async (tag) => {
    const post = await createNotEmpty()
    expect(() => post.set('title', { [tag]: 'x' })).toThrow(`cannot be written in "${tag}"`)
  })

  it('reads the bare name once a language is set on a record that was loaded without it', async () => {
    const post = await (await createNotEmpty()).constructor.findOne({ attributes: ['id'] })
    post.title_de = 'Kaffee'
    expect(withLanguage('de', () => post.title)).toBe('Kaffee')
  })
})

describeBackends(
  'Publishing with a required list',
  (backend) => {
    const types = {
      JSON: DataTypes.JSON,
      ...(backend.dialect === 'postgres' && { ARRAY: DataTypes.ARRAY(DataTypes.TEXT) }),
    }
    const writes = {
      save: (post) => post.update({ published_de: true }),
      update: (post) => post.constructor.update({ published_de: true }, { where: {} }),
      create: (post) => post.constructor.create({ tags: post.tags_en, published_de: true }),
    }
    for (const [name, type] of Object.entries(types)) {
      const create = async (values) => {
        const tags = translated({ type, allowNull: false, defaultValue: [] })
        return (await backend.model({ tags, published: publishPerLanguage() })).create(values)
      }

      it.each(Object.keys(writes))(`needs no translation of an empty ${name} list in %s`, async (write) => {
        const post = await create({})
        await writes[write](post)
        expect(await post.constructor.count({ where: { published_de: true } })).toBe(1)
      })

      it(`publishes only the record with an empty ${name} list in a job`, async () => {
        const Post = await backend.model({
          title: translated(DataTypes.STRING),
          tags: translated({ type, allowNull: false, defaultValue: [] }),
          published: publishPerLanguage(),
        })
        await Post.bulkCreate([{ title_de: 'Tee' }, { title_de: 'Tee', tags: ['tea'] }])
        const store = openStore(Post)
        const job = new PublishJob(store, { language: 'de', limit: 10 }, store.fields.at(-1), true)
        await job.runBatch(undefined)
        expect(Object.fromEntries(job.outcomes)).toEqual({ 1: 'published', 2: 'error' })
      })

      it.each(Object.keys(writes))(`needs a translation of a filled ${name} list in %s`, async (write) => {
        expect(await refusals(writes[write](await create({ tags: ['tea'] })))).toEqual({
          tags_de: 'requiredToPublish',
        })
      })
    }
  },
  { only: ({ storage }) => storage === 'columns' },
)
