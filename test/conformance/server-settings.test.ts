// Lists on servers and sites that are set up in less usual ways.
import { syncTranslationSchema } from 'adminjs-translated-fields/migrations'
import { textSearch, translated, translatedHtml, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('Lists', (backend) => {
  const isPostgres = backend.dialect === 'postgres'

  it.runIf(isPostgres)(
    'get a search index if pg_trgm is in another schema, and keep it if that moves',
    async () => {
      const server = await backend.plain()
      await server.query('CREATE SCHEMA "Add-ons"; CREATE EXTENSION pg_trgm SCHEMA "Add-ons"')
      const Post = await backend.model({ title: translated(DataTypes.STRING, { index: 'search' }) })
      expect(JSON.stringify(await server.getQueryInterface().showIndex('Posts'))).toContain(
        'tf_title_de_search_',
      )
      await server.query('ALTER EXTENSION pg_trgm SET SCHEMA public')
      expect(await syncTranslationSchema(Post)).toEqual([])
    },
  )

  it.runIf(isPostgres)('sort Chinese by the script of its region', async () => {
    const languages = ['zh-TW', 'zh-HK', 'zh-MO', 'zh-CN']
    const Post = await backend.model(
      { title: translated(DataTypes.STRING, { index: 'order' }) },
      { settings: { languages } },
    )
    const titles = ['愛', '一', '龍', '中', '八', '波']
    await Post.bulkCreate(
      titles.map((text) => ({ title: Object.fromEntries(languages.map((tag) => [tag, text])) })),
    )
    for (const language of languages) {
      const found = await Post.findAll({ order: ['title'], language })
      expect(
        found.map((post) => post.title_zh_tw),
        language,
      ).toEqual(titles.toSorted(new Intl.Collator(language).compare))
    }
  })

  it.runIf(['mariadb', 'mysql'].includes(backend.dialect))(
    'ask for utf8mb4 where latin1 lacks a letter',
    async () => {
      const server = await backend.plain()
      await server.query(`ALTER DATABASE ${server.config.database} CHARACTER SET latin1`)
      const Post = await backend.model({
        title: translated(DataTypes.STRING, { storage: 'columns' }),
        slug: translatedSlug({ from: 'title' }),
      })
      const calls = [
        () => Post.create({ title: '日本' }),
        () => Post.create({ title: '日本', slug: 'japan' }),
        () => Post.findAll({ where: { title: '日本' } }),
        () => Post.count({ where: { title_en: ['日本', '中国'] } }),
      ]
      for (const call of calls) await expect(call()).rejects.toThrow(/^Post: .*need utf8mb4/)
    },
  )

  it('search for 10 words in 50 languages with SQL in proportion', async () => {
    const languages = Array.from({ length: 50 }, (_, at) => `en-${100 + at}`)
    const Post = await backend.model({ title: translated(DataTypes.TEXT) }, { settings: { languages } })
    const term = 'strasse coffee island office station finest street assist little seaside'
    const words = term.replace('ss', 'ß').split(' ')
    const title = Object.fromEntries(words.map((word, at) => [languages[at * 5], word]))
    await Post.bulkCreate([{ title }, { title: 'coffee' }, {}])
    const where = textSearch(Post, 'title', term, { allLanguages: true })
    let size = 0
    const found = await Post.findAll({ attributes: ['id'], where, logging: (sql) => (size = sql.length) })
    expect([found.map(({ id }) => id), await Post.count({ where: { [Op.not]: where } })]).toEqual([[1], 2])
    expect(size).toBeLessThan(300_000)
  })

  it('search the text of each language’s HTML by itself', async () => {
    const Post = await backend.model({ body: translatedHtml() })
    await Post.create({ body: { en: 'gre<strong>en</strong>', de: 'tee' } })
    const count = (term) => Post.count({ where: textSearch(Post, 'body', term, { allLanguages: true }) })
    expect([await count('tee green'), await count('greentee'), await count('strong')]).toEqual([1, 0, 0])
  })
})
