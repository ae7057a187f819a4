import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import {
  addLanguage,
  addPublishing,
  addSlugHistory,
  removeLanguage,
  removePublishing,
  removeSlugHistory,
  renameLanguage,
  syncTranslationSchema,
} from '../../src/migrations/index.js'
import { findBySlug, publishPerLanguage, translated, translatedSlug } from '../../src/sequelize/index.js'
import { translateMissing } from '../../src/workflow/index.js'
import { describeBackends } from '../support/backends.js'

describeBackends('migrations for publishing and former slugs', (backend) => {
  const { storage } = backend
  const languages = ['en', 'de', 'fr']
  async function define(more, settings = {}) {
    const attributes = {
      title: translated(DataTypes.STRING, { index: 'order' }),
      body: translated(DataTypes.TEXT, { storage: 'json' }),
      ...more,
    }
    return (await backend.connect(settings)).define('Post', attributes, { timestamps: false })
  }

  it('publishes every language that has text, and goes back only if no draft gets out', async () => {
    const Before = await (await define({})).sync()
    await Before.bulkCreate([{ title: { en: 'Tea', de: 'Tee' } }, { title_en: 'Milk', body_fr: 'Lait' }, {}])
    const queryInterface = Before.sequelize.getQueryInterface()
    const options = { languages, storage, fields: ['title', 'body'] }
    const Post = await define({ published: publishPerLanguage() })
    await expect(Post.findAll()).rejects.toThrow('addPublishing(')
    await expect(
      addPublishing(queryInterface, 'Posts', 'published', { ...options, fields: ['titel'] }),
    ).rejects.toThrow('no column titel')

    await addPublishing(queryInterface, 'Posts', 'published', options)
    await Post.sync()
    const readFlags = async () =>
      (await Post.findAll({ order: ['id'] })).map((post) =>
        languages.filter((each) => post[`published_${each}`]),
      )
    expect(await readFlags()).toEqual([['en', 'de'], ['en', 'fr'], []])
    await Post.update({ published_de: false }, { where: {} })
    await addPublishing(queryInterface, 'Posts', 'published', options)
    expect(await readFlags()).toEqual([['en'], ['en', 'fr'], []])

    await expect(removePublishing(queryInterface, 'Posts', 'published', options)).rejects.toThrow(
      'drafts public (de: 1)',
    )
    if (storage !== 'columns') {
      const older = { ...options, languages: ['en'] }
      await expect(removePublishing(queryInterface, 'Posts', 'published', older)).rejects.toThrow('(de: 1)')
    }
    for (let times = 0; times < 2; times++)
      await removePublishing(queryInterface, 'Posts', 'published', { ...options, publishDrafts: true })
    await Before.sync()
    expect((await Before.findOne({ order: [['title', 'DESC NULLS LAST']], language: 'de' })).title_de).toBe(
      'Tee',
    )
    expect(Object.keys(await queryInterface.describeTable('Posts')).join()).not.toContain('published')
  })

  it('starts an added language as a draft', async () => {
    const Before = await (await define({ published: publishPerLanguage() })).sync()
    await Before.create({ title: 'Tea', published: true })
    const more = { languages: [...languages, 'it'] }
    for (const field of ['title', 'published'])
      await addLanguage(Before.sequelize.getQueryInterface(), 'Posts', field, { ...more, storage })
    const Post = await define({ published: publishPerLanguage() }, more)
    await Post.update({ title_it: 'Tè' }, { where: {} })
    const post = await Post.findOne({ where: { published_it: false, title: 'Tea' }, language: 'it' })
    expect(post.published_it).toBe(false)
  })

  it('leaves no copy of a removed language’s unreviewed text', async () => {
    const Post = await (await define({ note: translated(DataTypes.STRING, { trackChanges: true }) })).sync()
    await Post.create({ note: 'Tea' })
    await translateMissing(Post, {
      to: ['de', 'fr'],
      fields: ['note'],
      suggest: ({ to }) => [`Text in ${to}`],
    })
    await removeLanguage(Post.sequelize.getQueryInterface(), 'Posts', 'note', {
      language: 'fr',
      storage,
      discard: true,
    })
    const stored = JSON.stringify(await Post.sequelize.getQueryInterface().select(null, 'Posts'))
    expect([stored.includes('_unreviewed_de'), stored.includes('Text in fr')]).toEqual([true, false])
  })

  it('adds the history, carries it to a renamed language, and removes it', async () => {
    const Before = await (await define({ slug: translatedSlug({ from: 'title' }) })).sync()
    await Before.create({ title: { en: 'Tea', de: 'Tee' } })
    const queryInterface = Before.sequelize.getQueryInterface()
    const withHistory = (settings) =>
      define({ slug: translatedSlug({ from: 'title', history: true }) }, settings)
    const Post = await withHistory()
    await expect(findBySlug(Post, 'nothing')).rejects.toThrow('addSlugHistory(')
    for (let times = 0; times < 2; times++)
      await addSlugHistory(queryInterface, 'Posts', 'slug', { languages })
    expect(await syncTranslationSchema(Post)).toEqual([expect.stringContaining('tf_slug_history_')])
    await Post.update({ title_de: 'Milch' }, { where: {} })

    for (const field of ['title', 'slug'])
      await renameLanguage(queryInterface, 'Posts', field, { from: 'de', to: 'de-AT', storage })
    const Renamed = await withHistory({ languages: ['en', 'de-AT', 'fr'] })
    expect(await findBySlug(Renamed, 'tee', { language: 'de-AT' })).toMatchObject({
      record: { slug_de_at: 'milch' },
      moved: true,
    })
    await removeSlugHistory(queryInterface, 'Posts', 'slug', { languages })
    expect(await queryInterface.describeTable('Posts')).not.toHaveProperty('slug_history')
  })
})
