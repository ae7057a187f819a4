// Making and finding slugs must not read the table again and again.
import { syncTranslationSchema } from 'adminjs-translated-fields/migrations'
import { findBySlug, translated, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes, QueryTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'

const suggest = ({ texts }) => texts

describeBackends('Slugs in a growing table', (backend) => {
  const { dialect, storage } = backend
  const select = (Post, sql: string, options = {}) =>
    Post.sequelize.query(sql, { type: QueryTypes.SELECT, ...options })

  /** Each record has an English title, and the first ones a former slug. */
  async function createPosts(size: number, withHistory = size) {
    const sequelize = await backend.connect({}, { pool: { max: 1 } })
    const attributes = {
      title: translated(DataTypes.STRING, { trackChanges: true }),
      slug: translatedSlug({ from: 'title', history: true }),
    }
    const Post = await sequelize
      .define<Row>(`posts${size}`, attributes, { timestamps: false, freezeTableName: true })
      .sync()
    await Post.bulkCreate(Array.from({ length: size }, (_, at) => ({ title_en: `Title ${at}` })))
    const history = dialect === 'sqlite' ? `'/en:old-' || id || '/'` : `concat('/en:old-', id, '/')`
    await sequelize.query(
      `UPDATE ${Post.name} SET slug_history = CASE WHEN id <= ${withHistory} THEN ${history} ELSE '/' END`,
    )
    if (dialect !== 'sqlite')
      await sequelize.query(`ANALYZE ${dialect === 'postgres' ? '' : 'TABLE'} ${Post.name}`)
    return Post
  }

  async function countRowsRead(Post, work: () => Promise<unknown>): Promise<number> {
    const read = async () => {
      await select(Post, 'SELECT pg_stat_force_next_flush()')
      const sql = `SELECT seq_tup_read + idx_tup_fetch AS total FROM pg_stat_user_tables WHERE relname = '${Post.name}'`
      return Number((await select(Post, sql))[0].total)
    }
    const before = await read()
    await work()
    return (await read()) - before
  }

  /** The plan of each SELECT that the work sends and the pattern matches. */
  async function explain(
    Post,
    pattern: RegExp,
    work: (options: object) => Promise<unknown>,
  ): Promise<string[]> {
    const statements: string[] = []
    await work({ logging: (line: string) => statements.push(line.replace(/^.*?: /, '')) })
    const plans: string[] = []
    for (const sql of statements.filter((each) => each.startsWith('SELECT') && pattern.test(each))) {
      const rows = await select(Post, `EXPLAIN ${dialect === 'sqlite' ? 'QUERY PLAN' : ''} ${sql}`)
      plans.push(rows.map((row) => row.detail ?? row.key ?? row['QUERY PLAN']).join(' '))
    }
    return plans
  }

  it('sends a few statements for each hundred titles of a bulk run', async () => {
    for (const size of [200, 600]) {
      let statements = 0
      await translateMissing(await createPosts(size), { to: 'de', suggest, logging: () => statements++ })
      expect(statements).toBeLessThan(size / 4)
    }
  })

  it.runIf(dialect === 'postgres')('reads no more rows for each title in a larger bulk run', async () => {
    const perTitle: number[] = []
    for (const size of [1000, 3000]) {
      const Post = await createPosts(size)
      perTitle.push((await countRowsRead(Post, () => translateMissing(Post, { to: 'de', suggest }))) / size)
      expect(await Post.count({ where: { slug_de: null } })).toBe(0)
    }
    // In tables this small, the planner still answers a list of keys with a scan.
    expect(perTitle[0]).toBeLessThan(40)
    expect(perTitle[1]).toBeLessThan(perTitle[0]! * 1.25)
  })

  it('looks for an unknown address through the index of the history', async () => {
    const Post = await createPosts(1000, dialect === 'postgres' ? 1000 : 20)
    const plans = await explain(Post, /slug_history/, (options) => findBySlug(Post, 'nothing', options))
    expect(plans).toEqual([1, 2].map(() => expect.stringContaining('tf_slug_history_')))
  })

  it.skipIf(dialect === 'sqlite' && storage === 'json')('looks for free slugs through indexes', async () => {
    const Post = await createPosts(3000, 20)
    const rows = Array.from({ length: 200 }, (_, at) => ({ title_en: `New ${at}` }))
    expect(await explain(Post, /new-199|slug_history/, (options) => Post.bulkCreate(rows, options))).toEqual([
      expect.stringContaining('tf_slug_en_unique_'),
      expect.stringContaining('tf_slug_history_'),
    ])
  })

  it('makes and finds the same slugs in a table without the indexes', async () => {
    const Post = await createPosts(3)
    const { sequelize } = Post
    const Bare = sequelize.define(
      'Bare',
      { title: translated(DataTypes.STRING), slug: translated(DataTypes.STRING(150)) },
      { timestamps: false, tableName: Post.name },
    )
    sequelize.modelManager.removeModel(Post)
    await syncTranslationSchema(Bare)
    expect((await syncTranslationSchema(Post, { dryRun: true })).join()).toMatch(
      /tf_slug_en_unique_.*tf_slug_history_/s,
    )
    const made = await Post.bulkCreate([{ title: 'Old 1' }, { title: 'Title 1' }])
    expect(made.map(({ slug }) => slug)).toEqual(['old-1-1', 'title-1-1'])
    expect(await findBySlug(Post, 'old-2')).toMatchObject({ record: { id: 2 }, moved: true })
  })
})
