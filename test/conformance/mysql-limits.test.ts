// Limits of the server that ordinary use must not reach.
import { publishPerLanguage, translated, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { DataTypes, QueryTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { saveTogether } from '../../src/sequelize/write/together.js'
import { serveAdmin } from '../support/admin.js'
import { describeBackends, type Row } from '../support/backends.js'

const only = ({ dialect }) => dialect === 'mariadb' || dialect === 'mysql'

describeBackends(
  'Prepared statements of mysql2',
  (backend) => {
    /** With one connection, the session's count is the app's. */
    async function define(more = {}) {
      const sequelize = await backend.connect({}, { pool: { max: 1 } })
      const Post = sequelize.define<Row>('Post', {
        title: translated(DataTypes.STRING, { trackChanges: true, required: 'primary' }),
        slug: translatedSlug({ from: 'title', history: true }),
        published: publishPerLanguage(),
        stock: translated(DataTypes.INTEGER),
        ...more,
      })
      await Post.sync()
      await Post.bulkCreate(
        [1, 2, 3, 4, 5, 6].map((id) => ({ id, title_en: `en ${id}`, title_de: `de ${id}` })),
      )
      return Post
    }

    async function countPrepared(Post) {
      const sql = `SHOW SESSION STATUS LIKE 'Com_stmt_prepare'`
      return (await Post.sequelize.query(sql, { type: QueryTypes.SELECT }))[0].Value
    }

    async function expectNoGrowth(Post, write) {
      for (const id of [1, 2]) await write(id)
      const before = await countPrepared(Post)
      for (const id of [3, 4, 5, 6]) await write(id)
      expect(await countPrepared(Post)).toBe(before)
    }

    const writes = {
      'a create': (Post, id) => Post.create({ title_en: `New ${id}`, title_de: `Neu ${id}` }),
      'a save of the source': async (Post, id) => (await Post.findByPk(id)).update({ title_en: `New ${id}` }),
      'a save of a slug': async (Post, id) => (await Post.findByPk(id)).update({ slug_de: `neu-${id}` }),
      'a save that publishes': async (Post, id) => (await Post.findByPk(id)).update({ published_de: true }),
      'a static update': (Post, id) => Post.update({ title_de: `Neu ${id}` }, { where: { id } }),
      'an update by a translated text': (Post, id) =>
        Post.update({ stock_de: 1 }, { where: { title_de: `de ${id}` } }),
      'an upsert': (Post, id) => Post.upsert({ id, title_en: `New ${id}`, title_fr: `Neuf ${id}` }),
      'an increment': (Post, id) => Post.increment({ stock_de: id }, { where: { id } }),
      'a batch': (Post, id) =>
        Post.sequelize.transaction(async (transaction) => {
          const records = await Post.findAll({ order: ['id'], limit: id, transaction, lock: true })
          for (const record of records) record.set({ title_de: `Neu ${id} ${record.id}` })
          await saveTogether(Post, records, ['title_de'], { transaction })
        }),
    }

    it.each(Object.entries(writes))('do not grow with %s', async (_name, write) => {
      const Post = await define()
      await expectNoGrowth(Post, (id) => write(Post, id))
    })

    it("do not grow with the saves of the admin's form", async () => {
      const Post = await define()
      const api = await serveAdmin(Post)
      await expectNoGrowth(Post, async (id) => (await api.form(id)).save({ title_de: `Neu ${id}` }))
      expect((await Post.findByPk(6))?.title_de).toBe('Neu 6')
    })

    it('are not needed to store any value exactly', async () => {
      const Post = await define({
        note: DataTypes.TEXT,
        bytes: DataTypes.BLOB,
        due: DataTypes.DATE,
        ratio: DataTypes.DOUBLE,
        isNew: DataTypes.BOOLEAN,
        absent: DataTypes.STRING,
      })
      const text = `$1 $$ a$$ $name ? :id 'a' "b" \`c\` \\ \\' \n 😀 $`
      const values = {
        title_de: text,
        note: text,
        bytes: Buffer.from([0, 36, 39, 255]),
        due: new Date('2020-02-03T04:05:06Z'),
        ratio: -1.5e-7,
        isNew: false,
        absent: null,
      }
      await Post.update(values, { where: { id: 1 } })
      expect((await Post.findByPk(1))?.get()).toMatchObject(values)
    })
  },
  { only, driver: 'mysql' },
)

describeBackends(
  'A record with 12 languages of 23 kB',
  (backend) => {
    const languages = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pl', 'pt', 'sv', 'da', 'fi', 'cs']

    async function define() {
      const Post = await backend.model(
        { title: translated(DataTypes.STRING), body: translated(DataTypes.TEXT), rank: DataTypes.INTEGER },
        { settings: { languages } },
      )
      const body = Object.fromEntries(languages.map((tag) => [tag, tag.repeat(11_500)]))
      await Post.bulkCreate([
        { title: 'B', rank: 1, body },
        { title: 'A', rank: 2 },
      ])
      return Post
    }

    it.each([
      ['title', ['A', 'B']],
      ['rank', ['B', 'A']],
    ])("is in the admin's list by %s", async (sortBy, titles) => {
      const api = await serveAdmin(await define())
      const { records } = await api.list({ sortBy, direction: 'asc' })
      expect(records.map(({ params }) => params.title_en)).toEqual(titles)
    })

    it('is sorted with an include, in a transaction', async () => {
      const Post = await define()
      const sequelize = Post.sequelize!
      const Note = sequelize.define('Note', {})
      Post.hasMany(Note)
      await Note.sync()
      await Note.create({ PostId: 1 })
      const posts = await sequelize.transaction((transaction) =>
        Post.findAll({ include: [Note], order: ['title'], limit: 5, transaction }),
      )
      expect(posts.map((post) => [post.title, post.Notes])).toEqual([
        ['A', []],
        ['B', [expect.any(Note)]],
      ])
    })
  },
  { only },
)
