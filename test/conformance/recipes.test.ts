// The recipes of docs/queries.md.
import { inAnyLanguage, translated, translatedValue } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type FindOptions, fn, literal, type ModelStatic, Op, QueryTypes, where } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'
import { blog, ids } from '../support/blog.js'

describeBackends('Recipes', (backend) => {
  it('finds the rows that have, or lack, certain languages', async () => {
    const { Post } = await blog(backend)
    const present = { [Op.not]: null }
    expect(await ids(Post, { where: { title_de: present, title_fr: present } })).toEqual([1])
    expect(await ids(Post, { where: { [Op.or]: { title_de: present, title_fr: present } } })).toEqual([
      1, 2, 4,
    ])
    expect(await ids(Post, { where: { title: present }, fallback: false })).toEqual([1, 2])
    expect(await ids(Post, { where: inAnyLanguage(Post, 'title', null) })).toEqual([2, 3, 4])
    expect(await ids(Post, { where: { [Op.not]: inAnyLanguage(Post, 'title', null) } })).toEqual([1])
  })
})

/** PostgreSQL's plan for a query, when it avoids reading the whole table wherever it can. */
async function planOf(Post: ModelStatic<Row>, options: FindOptions): Promise<string> {
  const sequelize = Post.sequelize!
  let sql = ''
  await Post.findAll({ ...options, logging: (line) => (sql = line.replace(/^.*?: /, '')) })
  return sequelize.transaction(async (transaction) => {
    await sequelize.query('SET LOCAL enable_seqscan = off', { transaction })
    return JSON.stringify(await sequelize.query(`EXPLAIN ${sql}`, { transaction, type: QueryTypes.SELECT }))
  })
}

describeBackends(
  'Recipes for PostgreSQL',
  (backend) => {
    async function posts() {
      const Post = await backend.model({ title: translated(DataTypes.STRING) })
      await Post.bulkCreate([
        { title: { en: 'Old houses', de: 'Alte Häuser' } },
        { title: { en: 'House by house', de: 'Haus für Haus' } },
        { title: { en: 'Bauhaus' } },
        { title: { en: 'Butterflies', de: 'Schmetterlinge' } },
      ])
      return { Post, sequelize: Post.sequelize! }
    }

    it('searches full text by stem, ranks it and uses an index', async () => {
      const { Post, sequelize } = await posts()
      const title = translatedValue(Post, 'title', { language: 'de' })
      const document = fn('to_tsvector', 'german', title)
      const query = fn('websearch_to_tsquery', 'german', 'Häuser')
      const options: FindOptions = {
        where: where(document, Op.match, query),
        order: [[fn('ts_rank', document, query), 'DESC']],
      }
      await sequelize.getQueryInterface().addIndex(Post.getTableName(), {
        name: 'posts_title_de_words',
        using: 'gin',
        fields: [fn('to_tsvector', 'german', literal(title.toSql()))],
      })
      expect(await ids(Post, options)).toEqual([2, 1])
      expect(await planOf(Post, options)).toContain('posts_title_de_words')
    })

    it('finds similar text by trigrams, and uses an index for that and for ILIKE', async () => {
      const { Post, sequelize } = await posts()
      const title = translatedValue(Post, 'title', { language: 'de' })
      await sequelize.query('CREATE EXTENSION IF NOT EXISTS pg_trgm')
      await sequelize.getQueryInterface().addIndex(Post.getTableName(), {
        name: 'posts_title_de_trigrams',
        using: 'gin',
        fields: [literal(`(${title.toSql()}) gin_trgm_ops`)],
      })
      const similar = (term: string): FindOptions => ({
        where: where(title, '%', term),
        order: [[fn('similarity', title, term), 'DESC']],
      })
      const containing = { where: { title: { [Op.iLike]: '%HAUS%' } }, language: 'de' }

      expect(await ids(Post, similar('Schmeterling'))).toEqual([4])
      expect(await ids(Post, similar('Bauhauss'))).toEqual([3])
      expect(await ids(Post, containing)).toEqual([2, 3])
      expect(await planOf(Post, similar('Schmeterling'))).toContain('posts_title_de_trigrams')
      expect(await planOf(Post, containing)).toContain('posts_title_de_trigrams')
    })
  },
  { only: ({ dialect }) => dialect === 'postgres' },
)
