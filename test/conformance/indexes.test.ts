import { syncTranslationSchema } from 'adminjs-translated-fields/migrations'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Sequelize } from 'sequelize'
import { expect, it, onTestFinished } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

const regions = (language) => {
  const names = new Intl.DisplayNames([language], { type: 'region', fallback: 'none' })
  const codes = Array.from({ length: 676 }, (_, at) =>
    String.fromCharCode(65 + Math.floor(at / 26), 65 + (at % 26)),
  )
  return codes.flatMap((code) => names.of(code) ?? [])
}
const [english, german] = [regions('en'), regions('de')]
const long = 'Sehr lang und ähnlich '.repeat(11)
const rows = [
  ...Array.from({ length: 3000 }, (_, at) => ({
    title_en: at % 50 === 0 ? null : english[(at * 7) % english.length],
    title_de: at % 5 === 0 ? null : `${german[at % german.length]} ${german[(at * 3) % 17]}`,
    count_en: at % 9 === 0 ? null : (at * 37) % 1000,
  })),
  ...['zz', 'Ab', 'ab', 'äb', 'Quäxy'].map((end) => ({ title_de: long + end })),
]

describeBackends('indexes', (backend) => {
  const hasIndexes = backend.dialect !== 'sqlite'
  const isPostgres = backend.dialect === 'postgres'

  async function postsWith(title = {}, sequelize = undefined) {
    const index = title.index ? 'order' : undefined
    const attributes = {
      title: translated(DataTypes.TEXT, title),
      count: translated(DataTypes.INTEGER, { index }),
    }
    return (sequelize ?? (await backend.connect())).define('Post', attributes, { timestamps: false })
  }

  async function filled() {
    const Plain = await (await postsWith()).sync()
    await Plain.bulkCreate(rows)
    return Plain
  }

  /** The plan of the first statement that selects rows while `run` runs. */
  async function planOf({ sequelize }, run, pattern = /ORDER BY/) {
    const statements = []
    sequelize.options.logging = (sql) => statements.push(sql.replace(/^Executing \(.*?\): /, ''))
    await run()
    sequelize.options.logging = false
    const sql = statements.find((each) => pattern.test(each) && !each.includes('information_schema'))
    const plan = await sequelize.query(`EXPLAIN ${sql}`, { type: 'SELECT' })
    return plan.map((step) => Object.values(step).join(' ')).join('\n')
  }

  it('gives every page as the whole order has it, with and without them', async () => {
    const Plain = await filled()
    const ids = async (Post, options) =>
      (await Post.findAll({ ...options, language: 'de' })).map(({ id }) => id)
    const orders = ['title', 'count'].flatMap((name) =>
      ['ASC', 'DESC'].map((direction) => [[name, direction]]),
    )
    const wholes = await Promise.all(orders.map((order) => ids(Plain, { order })))
    const Indexed = await postsWith({ index: ['order', 'search'] })
    await syncTranslationSchema(Indexed)

    for (const [at, order] of orders.entries()) {
      for (const [offset, limit] of [
        [0, 10],
        [1500, 700],
        [2200, 700],
        [2990, 50],
        [5000, 10],
      ]) {
        for (const Post of [Plain, Indexed]) {
          expect(await ids(Post, { order, offset, limit })).toEqual(wholes[at].slice(offset, offset + limit))
        }
      }
    }
  })

  it.runIf(hasIndexes)('sorts by index, in both directions', async () => {
    await filled()
    const Post = await postsWith({ index: { order: ['de'] } })
    await syncTranslationSchema(Post)
    const api = await serveAdmin(Post)
    for (const direction of ['asc', 'desc']) {
      const plan = await planOf(Post, () => api.list({ lang: 'de', direction }))
      expect(plan).toMatch(/tf_title_de_order_/)
      expect(plan).not.toMatch(/Sort|filesort/)
    }
    expect(await planOf(Post, () => api.list({ lang: 'de', page: 12 }))).toMatch(/tf_title_de_order_/)
    expect(await planOf(Post, () => api.list({ lang: 'de', sortBy: 'count' }))).toMatch(/tf_count_de_order_/)
    expect(await planOf(Post, () => api.list({ lang: 'fr' }))).not.toMatch(/tf_title/)
  })

  it.runIf(isPostgres)('searches by index, and finds the same', async () => {
    const plain = await serveAdmin(await filled())
    const queries = ['QUAXY', 'osterr', 'zambia', '%'].map((term) => ({ lang: 'de', 'filters.title': term }))
    const before = await Promise.all(queries.map(plain.list))
    const Post = await postsWith({ index: ['search', 'order'] })
    await syncTranslationSchema(Post, { concurrently: true })
    const api = await serveAdmin(Post)
    expect(await Promise.all(queries.map(api.list))).toEqual(before)
    expect(before[0].meta.total).toBe(1)
    for (const statement of [/ORDER BY/, /count\(/]) {
      expect(await planOf(Post, () => api.list(queries[0]), statement)).toMatch(/tf_title_de_search_/)
    }
  })

  it.runIf(hasIndexes)('prints, repeats, and replaces what a changed fallback has outdated', async () => {
    const Old = await (await postsWith({ index: { order: ['de', 'fr'] } })).sync()
    const list = () => Old.findAll({ order: ['title'], language: 'de' })
    await list()
    expect(await syncTranslationSchema(Old)).toEqual([])

    const New = await postsWith({ index: { order: ['de', 'fr'] }, fallback: { de: ['fr', 'en'] } })
    const printed = await syncTranslationSchema(New, { dryRun: true })
    expect(printed.join()).toMatch(/INDEX .tf_title_de_order_.*DROP INDEX .?tf_title_de_order_/)
    expect(printed.join()).not.toMatch(/tf_title_fr/)
    expect(await syncTranslationSchema(New)).toEqual(printed)
    expect(await syncTranslationSchema(New)).toEqual([])
    // A process that still runs the old configuration goes on working.
    expect(await list()).toEqual([])
  })

  it.runIf(isPostgres)('rebuilds an index whose concurrent build was interrupted', async () => {
    const Post = await (await postsWith({ index: { order: ['de'] } })).sync()
    await Post.sequelize.query(
      `UPDATE pg_index SET indisvalid = false WHERE indexrelid::regclass::text LIKE 'tf_title%'`,
    )
    const statements = await syncTranslationSchema(Post, { concurrently: true })
    expect(statements.join()).toMatch(
      /^DROP INDEX CONCURRENTLY tf_title.*CREATE INDEX CONCURRENTLY "tf_title/,
    )
  })

  it.runIf(isPostgres && backend.storage === 'json')(
    'tells a role that may not install extensions once',
    async () => {
      const owner = await backend.plain()
      const role = `limited_${process.pid}`
      await owner.query(`CREATE ROLE ${role}; GRANT ALL ON SCHEMA public TO ${role}`)
      const url = backend.url()
      onTestFinished(async () => {
        const server = new Sequelize(url, { logging: false })
        await server.query(`DROP OWNED BY ${role}; DROP ROLE ${role}`).finally(() => server.close())
      })
      const notices = []
      const listener = ({ message }) => notices.push(message)
      process.on('warning', listener)
      onTestFinished(() => void process.off('warning', listener))

      const limited = await backend.connect({}, { dialectOptions: { options: `-c role=${role}` } })
      const Post = await (await postsWith({ index: ['order', 'search'] }, limited)).sync()
      await limited.transaction((transaction) => syncTranslationSchema(Post, { transaction }))
      await Post.create({ title: 'Äpfel' })
      expect(await (await serveAdmin(Post)).titles({ 'filters.title': 'apf' })).toEqual(['Äpfel'])
      expect(notices).toEqual([expect.stringMatching(/Post: search has no index.*CREATE EXTENSION/)])
    },
  )

  it('refuses a wrong option at start-up', async () => {
    await expect(postsWith({ index: ['sort'] })).rejects.toThrow(/Post.title, index: unknown option "sort"/)
    await expect(postsWith({ index: { order: ['it'] } })).rejects.toThrow(
      /Post.title: "index.order" is no list/,
    )
  })
})
