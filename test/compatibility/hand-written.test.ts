// A model with language columns of its own, on a connection that knows nothing of the plugin.
import { translatedResource } from 'adminjs-translated-fields'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { errorTypes, serveResources } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const { BOOLEAN, STRING } = DataTypes
const notNull = (more = {}) => ({ type: STRING, allowNull: false, defaultValue: '', ...more })

const serve = (Post, ...others) =>
  serveResources([translatedResource(Post, { languages: ['en', 'de'], fields: ['name'] }), ...others])

function suite(backend) {
  async function define(attributes) {
    const sequelize = await backend.plain()
    return sequelize.define('Post', attributes, { timestamps: false }).sync()
  }

  it("lets an editor leave and make empty a column that is NOT NULL DEFAULT ''", async () => {
    const Post = await define({ name_en: notNull(), name_de: notNull({ field: 'german' }) })
    const api = await serve(Post)
    expect((await api.create({ name_en: 'Goat' })).errors).toEqual({})
    expect(await api.titles({ lang: 'de', 'filters.translations': 'missing:de' })).toEqual(['Goat'])

    const form = await api.form(1)
    expect((await form.save({ name_de: 'Ziege' })).errors).toEqual({})
    expect((await form.save({ name_en: '' })).errors).toEqual({})
    expect(await Post.findAll({ raw: true })).toEqual([{ id: 1, name_en: '', name_de: 'Ziege' }])
  })

  it('requires a NOT NULL column that has no default, or that must not be empty', async () => {
    const name_de = notNull({ validate: { notEmpty: true } })
    const api = await serve(await define({ name_en: { type: STRING, allowNull: false }, name_de }))
    expect(errorTypes(await api.create({ name_en: '' }))).toEqual({
      name_en: 'required',
      name_de: 'required',
    })
  })

  it('keeps associations, the default scope and hooks, and leaves the model as it is', async () => {
    const sequelize = await backend.plain()
    const Post = sequelize.define('Post', { name_en: STRING, name_de: STRING, isHidden: BOOLEAN })
    const [Topic, Note] = ['Topic', 'Note'].map((name) => sequelize.define(name, { title: STRING }))
    Post.belongsTo(Topic)
    Post.hasMany(Note)
    Note.belongsTo(Post)
    Post.addScope('defaultScope', { where: { isHidden: false }, include: [Topic, Note] }, { override: true })
    Post.afterUpdate((post) => post.createNote({ title: post.name_de }))
    await sequelize.sync()
    await Topic.create({ title: 'Farm' })
    await Post.bulkCreate([
      { name_en: 'Goat', name_de: 'Ziege', isHidden: false, TopicId: 1 },
      { name_en: 'Pig', name_de: 'Schwein', isHidden: false },
      { name_en: 'Wolf', isHidden: true },
    ])

    const api = await serve(Post, Topic, Note)
    expect(await api.titles({ lang: 'de' })).toEqual(['Schwein', 'Ziege'])
    expect(await api.titles({ lang: 'de', 'filters.name': 'zie' })).toEqual(['Ziege'])
    expect((await api.show(1)).populated.TopicId.title).toBe('Farm')
    expect((await (await api.form(1)).save({ name_de: 'Geiß' })).errors).toEqual({})
    const note = await api.of('Notes').show(1, { lang: 'de' })
    expect([note.title, note.populated.PostId.title]).toEqual(['Geiß', 'Geiß'])
    expect((await Post.findByPk(1)).toJSON()).not.toHaveProperty('name')
  })
}

describeBackends('Hand-written columns', suite, { only: ({ storage }) => storage === 'columns' })
