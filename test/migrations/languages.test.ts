import {
  changePrimaryLanguage,
  renameLanguage,
  syncTranslationSchema,
} from 'adminjs-translated-fields/migrations'
import { translated, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('Changing languages', (backend) => {
  const { storage } = backend
  async function define(languages, title = {}) {
    const sequelize = await backend.connect({ languages })
    const options = { unique: true, trackChanges: true, index: ['order', 'search'], ...title }
    return sequelize.define(
      'Post',
      {
        title: translated({ type: DataTypes.STRING(50), allowNull: false }, options),
        isReady: translated({ type: DataTypes.BOOLEAN, allowNull: false, defaultValue: false }),
      },
      { timestamps: false },
    )
  }
  async function setUp(title?) {
    const Post = await (await define(['en', 'de', 'fr'], title)).sync()
    const isReady = { en: true, de: true }
    await Post.bulkCreate(
      [1, 2, 3].map((n) => ({ title: { en: `"en" ${n}`, de: `de ${n}`, fr: `fr ${n}` }, isReady })),
    )
    // The second has French outdated, and the third both translations.
    await Post.update({ title: { en: 'en 2!', de: 'de 2!' } }, { where: { id: 2 } })
    await Post.update({ title_en: 'en 3!' }, { where: { id: 3 } })
    const queryInterface = (await backend.plain()).getQueryInterface()
    const twice = async (step, options) => {
      for (const column of ['title', 'isReady', 'title', 'isReady'])
        await step(queryInterface, 'Posts', column, { storage, ...options })
    }
    return { Post, queryInterface, twice }
  }
  const listOutdated = async (Post) =>
    (await (await serveAdmin(Post)).list({ sortBy: 'id' })).records.map(
      ({ params }) => params._translatedOutdated,
    )
  const refusal = (writing) =>
    writing.then(
      () => 'written',
      ({ errors, message }) => errors?.[0]?.path ?? message,
    )

  it.each([
    ['de', 'de-AT', ['en', 'de-AT', 'fr'], ['', 'title_fr', 'title_de_at,title_fr']],
    ['en', 'en-GB', ['en-GB', 'de', 'fr'], ['', 'title_fr', 'title_de,title_fr']],
  ])('renames %s with its values, constraints and tracking', async (from, to, languages, outdated) => {
    const { Post: Old, twice } = await setUp()
    const before = translationsOf(await Old.findByPk(1))
    await twice(renameLanguage, { from, to })

    const Post = await define(languages)
    const { title, isReady } = translationsOf(await Post.findByPk(1))
    expect([title[to], isReady[to], title.fr]).toEqual([before.title[from], true, 'fr 1'])
    expect(await listOutdated(Post)).toEqual(outdated)
    const attribute = `title_${to.toLowerCase().replace('-', '_')}`
    expect(await refusal(Post.create({ title: { [languages[0]]: 'New', [to]: title[to] } }))).toBe(attribute)
    await syncTranslationSchema(Post)
    expect(await syncTranslationSchema(Post)).toEqual([])
  })

  it('refuses to rename a language to one that has values', async () => {
    const { queryInterface } = await setUp()
    const renaming = renameLanguage(queryInterface, 'Posts', 'title', { storage, from: 'de', to: 'fr' })
    await expect(renaming).rejects.toThrow(/already has a column title_fr|both languages have values/)
  })

  it('makes another language the required one, and the source of the others', async () => {
    const { twice, queryInterface } = await setUp()
    const languages = ['de', 'en', 'fr']
    await twice(changePrimaryLanguage, { languages, from: 'en' })

    const Post = await define(languages)
    expect(await listOutdated(Post)).toEqual(['', 'title_fr', 'title_en'])
    expect((await Post.create({ title: 'Nur Deutsch' })).toJSON()).toMatchObject({
      title_en: null,
      isReady_de: false,
    })
    const onlyEnglish =
      storage === 'columns'
        ? { title_en: 'English', title_de: '' }
        : { title: storage === 'hstore' ? 'en=>English' : '{"en": "English"}' }
    await expect(queryInterface.bulkUpdate('Posts', onlyEnglish, { id: 1 })).rejects.toMatchObject({
      parent: { message: expect.stringContaining('tf_title_de_required') },
    })
    await syncTranslationSchema(Post)
    expect(await syncTranslationSchema(Post)).toEqual([])
  })

  it('refuses a primary language with gaps, and leaves a field alone that requires all', async () => {
    const { Post, queryInterface } = await setUp({ required: 'all' })
    const change = (column) =>
      changePrimaryLanguage(queryInterface, 'Posts', column, {
        storage,
        languages: ['fr', 'en', 'de'],
        from: 'en',
      })
    await expect(change('isReady')).rejects.toThrow('3 row(s) have no value in fr')
    await change('title')
    expect(await syncTranslationSchema(Post, { dryRun: true })).toEqual([])
  })
})
