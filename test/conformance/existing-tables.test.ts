// A table that had rows, indexes and other models before its attribute was translated.
import { addLanguage, translateColumn } from 'adminjs-translated-fields/migrations'
import { enableTranslations, translated, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Op, QueryTypes, Sequelize } from 'sequelize'
import { expect, it, onTestFinished, vi } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

const languages = ['en', 'de', 'fr']
const define = { timestamps: false }

function collectWarnings() {
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined)
  onTestFinished(() => spy.mockRestore())
  return () => spy.mock.calls.map(([message]) => message).join('\n')
}

describeBackends('An existing table', (backend) => {
  const { dialect, storage } = backend
  const connect = (settings, options) => backend.connect(settings, { define, ...options })
  const migrate = (sequelize) =>
    translateColumn(sequelize.getQueryInterface(), 'Posts', 'title', { languages, storage })
  const stored = async (Post) =>
    (await Post.findAll({ order: ['id'] })).map((post) => translationsOf(post).title)

  async function plainPosts(title = DataTypes.STRING, options = {}, connection = {}) {
    const Post = (await backend.plain({ define, ...connection })).define(
      'Post',
      { title, rank: DataTypes.INTEGER },
      options,
    )
    await Post.sync()
    await Post.create({ title: 'Cat' })
    return Post
  }

  it('refuses to alter a column that was not migrated, and names the migration', async () => {
    const Plain = await plainPosts()
    const sequelize = await connect()
    sequelize.define('Post', { title: translated(DataTypes.STRING), rank: DataTypes.INTEGER })
    await expect(sequelize.sync({ alter: true })).rejects.toThrow(
      /would lose stored text.*translateColumn\(queryInterface, 'Posts', 'title'/,
    )
    expect((await Plain.findOne()).title).toBe('Cat')
  })

  it('keeps such a column through the alter that circular foreign keys bring', async () => {
    const Plain = await plainPosts()
    const sequelize = await connect()
    const Post = sequelize.define('Post', { title: translated(DataTypes.STRING), rank: DataTypes.INTEGER })
    const Author = sequelize.define('Author', {})
    Post.belongsTo(Author)
    Author.belongsTo(Post, { as: 'favourite' })
    // On SQLite, Sequelize needs no alter for them.
    await (dialect === 'sqlite'
      ? sequelize.sync()
      : expect(sequelize.sync()).rejects.toThrow('translateColumn'))
    expect((await Plain.findOne()).title).toBe('Cat')
  })

  it('refuses to alter a field into another storage', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING) })
    await Post.create({ title_de: 'Katze' })
    const title = translated(DataTypes.STRING, { storage: storage === 'columns' ? 'json' : 'columns' })
    await expect((await connect()).define('Post', { title }).sync({ alter: true })).rejects.toThrow(
      'changeStorage',
    )
    expect(await stored(Post)).toEqual([{ de: 'Katze' }])
  })

  it('keeps languages and tracking state that a model no longer names', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING, { trackChanges: true }) })
    await Post.create({ title: { en: 'Cat', fr: 'Chat' } })
    const columns = Object.keys(await Post.describe())
    const warnings = collectWarnings()
    const fewer = await connect({ languages: ['en', 'de'] })
    await fewer.define('Post', { title: translated(DataTypes.STRING) }).sync({ alter: true })
    expect(Object.keys(await Post.describe())).toEqual(columns)
    expect(await stored(Post)).toEqual([{ en: 'Cat', fr: 'Chat' }])
    expect(warnings()).toContain('sync() keeps the column title_sources')
  })

  it('keeps its rows when a table that they refer to is altered', async () => {
    const sequelize = await connect()
    const Author = sequelize.define('Author', { name: DataTypes.STRING })
    const Post = sequelize.define('Post', { title: translated(DataTypes.STRING) })
    Author.hasMany(Post, { onDelete: 'CASCADE' })
    await sequelize.sync()
    await Author.create({ Posts: [{ title_de: 'Katze' }] }, { include: Post })
    await Author.sync({ alter: true })
    expect(await stored(Post)).toEqual([{ de: 'Katze' }])
  })

  it('keeps its text and its rules through the sync of other models on the table', async () => {
    const sequelize = await connect()
    const Post = sequelize.define('Post', { title: translated({ type: DataTypes.STRING, unique: true }) })
    const Loose = sequelize.define('Loose', { title: translated(DataTypes.STRING) }, { tableName: 'Posts' })
    const Bare = sequelize.define('Bare', {}, { tableName: 'Posts' })
    await Post.sync()
    await Post.create({ title_de: 'Katze' })
    collectWarnings()
    for (const sync of [
      () => Loose.sync(),
      () => Loose.sync({ alter: true }),
      () => Bare.sync({ alter: true }),
    ]) {
      await sync()
      expect(await refusals(Post.create({ title_de: 'Katze' }))).toEqual({ title_de: 'unique' })
    }
  })

  it.runIf(dialect === 'postgres')('gets its rules in the schema that sync names', async () => {
    const sequelize = await connect()
    await sequelize.createSchema('shop')
    const Post = sequelize.define('Post', { title: translated({ type: DataTypes.STRING, unique: true }) })
    await Post.sync({ schema: 'shop' })
    await Post.schema('shop').create({ title_de: 'Katze' })
    expect(await refusals(Post.schema('shop').create({ title_de: 'Katze' }))).toEqual({ title_de: 'unique' })
  })

  it.runIf(dialect !== 'mariadb')("is migrated in its connection's schema", async () => {
    if (dialect === 'postgres') await (await backend.plain()).createSchema('shop')
    await plainPosts(DataTypes.STRING, {}, { schema: 'shop' })
    const sequelize = await connect({}, { schema: 'shop' })
    await migrate(sequelize)
    expect(await stored(sequelize.define('Post', { title: translated(DataTypes.STRING) }))).toEqual([
      { en: 'Cat' },
    ])
  })

  it('is left alone by translateColumn once it is translated, also after an alter', async () => {
    await migrate((await plainPosts()).sequelize)
    const Post = (await connect()).define('Post', {
      title: translated(DataTypes.STRING),
      rank: DataTypes.INTEGER,
    })
    await migrate(Post.sequelize)
    await Post.sync({ alter: true })
    await migrate(Post.sequelize)
    expect(await stored(Post)).toEqual([{ en: 'Cat' }])
  })

  it("goes on taking rows without text in a column that is NOT NULL DEFAULT ''", async () => {
    const title = { type: DataTypes.STRING, allowNull: false, defaultValue: '' }
    await migrate((await plainPosts({ ...title })).sequelize)
    const Post = await backend.model({ title: translated({ ...title }) })
    await Post.create({})
    await Post.bulkCreate([{ title_de: 'Maus' }])
    await Post.update({ title: '' }, { where: { id: 1 } })
    expect((await Post.findAll({ order: ['id'] })).map((post) => post.title)).toEqual(['', '', ''])
  })

  it('starts with the indexes that its model declares, and syncs them once', async () => {
    const indexes = () => [{ fields: ['title'] }, { fields: ['rank', 'title'] }]
    const Plain = await plainPosts(DataTypes.STRING(50), { indexes: storage === 'columns' ? indexes() : [] })
    await migrate(Plain.sequelize)
    const warnings = collectWarnings()
    const Post = await backend.model(
      { title: translated(DataTypes.STRING(50)), rank: DataTypes.INTEGER },
      { indexes: indexes() },
    )
    const statements = []
    await Post.sync({ logging: (sql) => statements.push(sql) })
    expect(statements.join()).toContain('SELECT')
    expect(statements.filter((sql) => /\): (CREATE INDEX|ALTER|DROP)/.test(sql))).toEqual([])

    const names = (await Post.sequelize.getQueryInterface().showIndex('Posts')).map(({ name }) => name)
    const isIndexed = storage === 'columns' || dialect === 'postgres'
    expect(names).toEqual(
      expect.arrayContaining(isIndexed ? ['posts_title_de', 'posts_rank_title_fr'] : ['posts_rank_title']),
    )
    expect(warnings().includes('cannot index a value in JSON')).toBe(!isIndexed)
  })

  it.runIf(dialect === 'postgres')(
    'has those indexes serve the bare name, with and without a fallback',
    async () => {
      const Post = await backend.model(
        { title: translated(DataTypes.STRING) },
        { indexes: [{ fields: ['title'] }] },
      )
      await Post.bulkCreate(
        Array.from({ length: 3000 }, (_, at) => ({
          title: { en: `en ${at}`, de: at % 2 ? `de ${at}` : null },
        })),
      )
      await Post.sequelize.query('ANALYZE')
      const queries = [
        { where: { title: 'en 8' } },
        { where: { title: { [Op.between]: ['en 8', 'en 80'] } } },
        { order: ['title'], limit: 5 },
      ]
      for (const language of ['en', 'de']) {
        for (const query of queries) {
          let sql = ''
          await Post.findAll({ ...query, language, logging: (line) => (sql = line.replace(/^.*?: /, '')) })
          const plan = JSON.stringify(
            await Post.sequelize.query(`EXPLAIN ${sql}`, { type: QueryTypes.SELECT }),
          )
          expect(plan, sql).not.toContain('Seq Scan')
        }
      }
    },
  )

  it.runIf(dialect === 'mariadb' && storage === 'columns')(
    "names the field and the remedy at the server's limits",
    async () => {
      const many = Array.from({ length: 70 }, (_, at) => `l${at}`)
      const sync = async (title) =>
        (await connect({ languages: many })).define('Post', { title }).sync({ force: true })
      const tooLarge = /title: a column for each language makes the row larger .* or the storage 'json'/
      await expect(sync(translated(DataTypes.STRING))).rejects.toThrow(tooLarge)
      await expect(sync(translated({ type: DataTypes.STRING(9), unique: true }))).rejects.toThrow(
        /Post.title: an index for each language exceeds/,
      )
      const Post = (await connect()).define('Post', { title: translated(DataTypes.STRING) })
      await Post.sync({ force: true })
      const add = addLanguage(Post.sequelize.getQueryInterface(), 'Posts', 'title', {
        languages: ['en', ...many],
      })
      await expect(add).rejects.toThrow(tooLarge)
    },
  )

  const encodings = { postgres: ['LATIN1', 'SQL_ASCII'], mariadb: ['latin1', 'utf8mb3'] }[dialect] ?? []
  it.each(encodings)('works in the encoding %s', async (encoding) => {
    const server = await backend.plain()
    const name = `${server.config.database}_other`
    await server.query(
      `CREATE DATABASE ${name} ${dialect === 'postgres' ? `TEMPLATE template0 ENCODING '${encoding}'` : `CHARACTER SET ${encoding}`}`,
    )
    const sequelize = new Sequelize(backend.url().replace(server.config.database, name), {
      define,
      logging: false,
    })
    enableTranslations(sequelize, { languages, storage })
    try {
      const options = { trackChanges: true, index: ['order', 'search'] }
      await sequelize.define('Post', { title: DataTypes.STRING(50) }).sync()
      await sequelize.models.Post.create({ title: 'Zoo' })
      await migrate(sequelize)
      const Post = sequelize.define('Post', {
        title: translated({ type: DataTypes.STRING(50), allowNull: false, unique: true }, options),
      })
      await Post.sync({ alter: true })
      await Post.create({ title: { en: 'Street', de: 'Große Allee' } })
      await Post.update({ title_en: 'Avenue é' }, { where: { title: 'Große Allee' }, language: 'de' })
      expect(await refusals(Post.create({ title: { en: 'x', de: 'Große Allee' } }))).toEqual({
        title_de: 'unique',
      })
      const admin = await serveAdmin(Post)
      expect(await admin.titles({ lang: 'de' })).toEqual(['Große Allee', 'Zoo'])
      expect(await admin.titles({ 'filters.title': 'NUE E' })).toEqual(['Avenue é'])
      expect(await admin.titles({ 'filters.title': '日本' })).toEqual([])
      expect(await admin.titles({ 'filters.translations': 'outdated:de' })).toEqual(['Avenue é'])
    } finally {
      await sequelize.close()
      await server.query(`DROP DATABASE ${name}`)
    }
  })
})
