import 'reflect-metadata'
import { translatedResource } from 'adminjs-translated-fields'
import { enableTranslations, translated, withLanguage } from 'adminjs-translated-fields/sequelize'
import {
  AllowNull,
  BelongsTo,
  Column,
  DataType,
  DefaultScope,
  ForeignKey,
  Length,
  Model,
  Sequelize,
  Table,
  Unique,
} from 'sequelize-typescript'
import { describe, expect, it, onTestFinished } from 'vitest'
import { errorTypes, serveResources } from '../support/admin.js'

const settings = { languages: ['en', 'de'] }

function declareModels() {
  @Table({ underscored: true })
  class Topic extends Model {
    @Column(translated(DataType.STRING, { storage: 'json' }))
    declare shortName: string
  }

  @DefaultScope(() => ({ include: [Topic] }))
  @Table({ tableName: 'Posts' })
  class Post extends Model {
    @AllowNull(false)
    @Unique
    @Length({ max: 10 })
    @Column(translated(DataType.STRING))
    declare title: string

    @ForeignKey(() => Topic)
    @Column(DataType.INTEGER)
    declare topicId: number

    @BelongsTo(() => Topic)
    declare topic: Topic
  }
  return [Topic, Post]
}

function connect(options = {}) {
  const sequelize = new Sequelize({ dialect: 'sqlite', logging: false, ...options })
  onTestFinished(() => sequelize.close())
  return sequelize
}

const SET_UPS = {
  'the option "models"'(models) {
    const sequelize = connect({ models })
    enableTranslations(sequelize, settings)
    return sequelize
  },
  addModels(models) {
    const sequelize = connect()
    enableTranslations(sequelize, settings)
    sequelize.addModels(models)
    return sequelize
  },
}

describe.each(Object.entries(SET_UPS))('sequelize-typescript with %s', (_name, setUp) => {
  async function seeded() {
    const [Topic, Post] = declareModels()
    await setUp([Topic, Post]).sync()
    await Topic.create({ shortName_en: 'Farm', shortName_de: 'Hof' })
    await Post.create({ title_en: 'Goat', title_de: 'Ziege', topicId: 1 })
    await Post.create({ title_en: 'Pig', title_de: 'Schwein' })
    return Post
  }

  it('reads and finds by the bare name, through a scope’s association too', async () => {
    const Post = await seeded()
    await withLanguage('de', async () => {
      const post = await Post.findOne({ where: { title: 'Ziege' } })
      expect([post.title, post.topic.shortName]).toEqual(['Ziege', 'Hof'])
    })
  })

  it('has an admin that follows the other decorators', async () => {
    const Post = await seeded()
    const api = await serveResources(
      [Post, Post.associations.topic.target].map((model) => translatedResource(model)),
    )
    expect(await api.titles({ lang: 'de' })).toEqual(['Schwein', 'Ziege'])
    const form = await api.form(1)
    expect(errorTypes(await form.save({ title_en: '', title_de: 'Ziegenböckchen' }))).toEqual({
      title_en: 'required',
      title_de: 'validation',
    })
    expect(errorTypes(await form.save({ title_en: 'Goat', title_de: 'Schwein' }))).toEqual({
      title_de: 'unique',
    })
    expect((await form.save({ title_de: 'Geiß' })).errors).toEqual({})
    expect((await api.show(1)).params.title_de).toBe('Geiß')
  })
})

it('tells an app without enableTranslations at start-up', () => {
  const models = declareModels()
  connect({ models })
  expect(() => translatedResource(models[1])).toThrow(/Post\.title: translated\(\) needs enableTranslations/)
})
