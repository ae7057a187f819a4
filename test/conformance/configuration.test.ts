import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Model, type ModelAttributes, Sequelize } from 'sequelize'
import { describe, expect, it } from 'vitest'

// Everything here fails before the first query, so no database is involved.
const connection = () => new Sequelize('sqlite::memory:', { logging: false })

function define(attributes: ModelAttributes, options = {}, languages = ['en', 'de']) {
  const sequelize = connection()
  enableTranslations(sequelize, { languages })
  return sequelize.define('Post', attributes, options)
}

describe('A wrong configuration fails at start-up', () => {
  it.each([
    [{ fallbak: 'any' }, 'Post.title: unknown option "fallbak". The options are: languages, label, fallback'],
    [{ languages: [] }, 'Post.title: "languages" must give at least one tag'],
    [{ languages: ['en', 'd e'] }, `Post.title: "d e" is no language tag. Write it like 'pt-BR'.`],
    [{ languages: ['pt-BR', 'pt_br'] }, 'Post.title: the language "pt_br" is listed twice. Remove one.'],
    [{ required: ['it'] }, 'Post.title: "required" names the unknown language "it". Add it to "languages"'],
    [{ unique: [['de', 'it']] }, 'Post.title: "unique" names the unknown language "it"'],
    [{ fallback: { de: ['it'] } }, 'Post.title: "fallback" names the unknown language "it"'],
    [{ perLanguage: { it: {} } }, 'Post.title: "perLanguage" names the unknown language "it"'],
    [{ perLanguage: { de: { allownull: true } } }, 'Post.title, perLanguage.de: unknown option "allownull"'],
    [{ required: true }, `Post.title: "required" must be 'primary', 'all', 'any' or a list`],
    [{ fallback: false }, `Post.title: "fallback" must be 'default', 'any', 'none' or chains`],
    [{ unique: 'en' }, 'Post.title: "unique" must be true or a list of languages.'],
    [{ label: 1 }, 'Post.title: "label" must be text.'],
    [{ get: 'title' }, 'Post.title: "get" must be a function.'],
    [{ storage: 'xml' }, 'Post.title: unknown storage "xml". Use one of columns'],
  ])('for the options %j', (options: object, message) => {
    expect(() => define({ title: translated(DataTypes.STRING, options) })).toThrow(message)
  })

  it.each([
    [{ type: DataTypes.VIRTUAL }, 'Post.title: translated() needs a stored type'],
    [{ type: DataTypes.STRING, primaryKey: true }, 'Post.title: a key cannot be translated'],
    [{ type: DataTypes.STRING, fallback: 'any' }, 'Post.title: "fallback" belongs in the second argument'],
  ])('for the attribute %#', (attribute, message) => {
    expect(() => define({ title: translated(attribute) })).toThrow(message)
  })

  it.each([
    [undefined, 'enableTranslations: "languages" must give at least one tag'],
    [{ languages: ['en', 'EN'] }, 'enableTranslations: the language "EN" is listed twice'],
    [{ languages: ['en'], locale: 'en' }, 'enableTranslations: unknown option "locale"'],
    [{ languages: ['en'], fallback: { de: ['en'] } }, '"fallback" names the unknown language "de"'],
    [{ languages: ['en'], storage: 'xml' }, 'enableTranslations: unknown storage "xml"'],
  ])('for the settings %j', (settings, message) => {
    expect(() => enableTranslations(connection(), settings as never)).toThrow(message)
  })

  it('for a second enableTranslations', () => {
    expect(() => enableTranslations(define({}).sequelize!, { languages: ['en'] })).toThrow('Call it once.')
  })

  it('for translated() without enableTranslations', () => {
    const message = 'Post.title: translated() needs enableTranslations(sequelize, { languages })'
    const title = translated(DataTypes.STRING)
    class Post extends Model {}
    expect(() => connection().define('Post', { title })).toThrow(message)
    expect(() => Post.init({ title }, { sequelize: connection() })).toThrow(message)
  })

  it('or, for a copy of such an attribute, at the first write', () => {
    const Post = connection().define('Post', { title: { ...translated(DataTypes.STRING), allowNull: false } })
    expect(() => Post.build({ title: 'Cat' })).toThrow('Post.title: translated() needs enableTranslations')
  })

  it('for a generated name that an attribute, a column or a foreign key has taken', () => {
    const category = translated(DataTypes.STRING)
    const languages = ['en', 'id']
    const message =
      'Post.category: the language "id" needs the attribute "category_id", which is taken. Rename'

    expect(() => define({ category, category_id: DataTypes.INTEGER }, {}, languages)).toThrow(message)
    expect(() =>
      define({ category, categoryId: DataTypes.INTEGER }, { underscored: true }, languages),
    ).toThrow(
      'Post.category: the language "id" needs the column "category_id" of categoryId, which is taken.',
    )
    const Post = define({ category }, {}, languages)
    expect(() => Post.belongsTo(Post.sequelize!.define('Group', {}), { foreignKey: 'category_id' })).toThrow(
      message,
    )
  })
})

describe("Sequelize's own classes", () => {
  it('stay as they are', () => {
    const members = () => [Model, Model.prototype, Sequelize.prototype].map(Object.getOwnPropertyDescriptors)
    const before = members()
    define({ title: translated(DataTypes.STRING) })
    expect(members()).toEqual(before)
  })
})
