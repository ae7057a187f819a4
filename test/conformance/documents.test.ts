import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { syncTranslationSchema } from 'adminjs-translated-fields/migrations'
import { col, DataTypes, fn, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends(
  'the stored document',
  (backend) => {
    const isHstore = backend.storage === 'hstore'
    const attributes = () => ({
      title: translated(DataTypes.STRING),
      count: translated(DataTypes.INTEGER),
      active: translated(DataTypes.BOOLEAN),
    })
    const table = (Post) => Post.sequelize.getQueryInterface().quoteIdentifier(Post.tableName)

    /** Inserts a row as another program would: JSON text by column. */
    async function insert(Post, row) {
      const pairs = (json) =>
        Object.entries(JSON.parse(json)).map((pair) => pair.map((part) => JSON.stringify(part)).join('=>'))
      const values = Object.values(row).map((json) => (isHstore && json ? pairs(json).join() : json))
      const sql = `INSERT INTO ${table(Post)} (${Object.keys(row)}) VALUES (${values.map(() => '?')})`
      await Post.sequelize.query(sql, { replacements: values })
    }

    async function stored(Post, column, id = 1) {
      const json = {
        postgres: `CAST(to_json(${column}) AS text)`,
        mariadb: `CONCAT(${column})`,
        mysql: `CONCAT(${column})`,
        sqlite: column,
      }
      const sql = `SELECT ${json[backend.dialect]} AS document FROM ${table(Post)} WHERE id = ${id}`
      const { document } = await Post.sequelize.query(sql, { plain: true, type: 'SELECT' })
      return typeof document === 'string' ? JSON.parse(document) : document
    }

    it('is one column with a key per present language, spelled as configured, and typed in JSON', async () => {
      const Post = await backend.model(
        { ...attributes(), price: translated(DataTypes.DECIMAL(6, 2)), due: translated(DataTypes.DATE) },
        { settings: { languages: ['en', 'pt-BR'] } },
      )
      const due = '2024-03-01T10:00:00.000Z'
      await Post.create({
        title_en: ' ',
        title_pt_br: 'Olá',
        count_en: '0',
        active_en: false,
        price_en: 1.5,
        due_en: due,
      })
      const columns = Object.keys(await Post.describe())
      expect(columns).toEqual(['id', 'title', 'count', 'active', 'price', 'due'])
      expect(await Promise.all(columns.slice(1).map((column) => stored(Post, column)))).toEqual([
        { 'pt-BR': 'Olá' },
        ...(isHstore ? ['0', 'false', '1.5', due] : [0, false, 1.5, due]).map((en) => ({ en })),
      ])
    })

    it('opens as other programs have filled it', async () => {
      const Post = await backend.model(attributes(), { settings: { languages: ['en', 'pt-br', 'de'] } })
      await insert(Post, {
        title: '{"en": "Hi", "pt-br": "", "de": null}',
        count: '{"en": "12", "pt-br": "haha", "de": ""}',
        active: '{"en": "True", "pt-br": "False", "de": null}',
      })
      expect(translationsOf(await Post.findOne())).toEqual({
        title: { en: 'Hi' },
        count: { en: 12, 'pt-br': 'haha' },
        active: { en: true, 'pt-br': false },
      })
      expect(await Post.count({ where: { title: 'Hi', count: 12, active: true }, language: 'de' })).toBe(1)
      expect(await Post.count({ where: { active: false, count_pt_br: null }, language: 'pt-BR' })).toBe(1)
    })

    it('keeps keys that are not configured through every kind of save', async () => {
      const Post = await backend.model(attributes())
      await insert(Post, { title: '{"en": "Hi", "it": "Ciao"}' })
      await (await Post.findOne()).update({ title_de: 'Hallo' })
      await Post.update({ title_en: null }, { where: {} })
      await Post.upsert({ id: 1, title_fr: 'Salut' })
      await Post.bulkCreate([{ id: 1, title_de: 'Servus', title_fr: 'Non' }], {
        updateOnDuplicate: ['title_de'],
      })
      expect(await stored(Post, 'title')).toEqual({ it: 'Ciao', de: 'Servus', fr: 'Salut' })
    })

    const oddities = isHstore ? [null, '{}'] : [null, '{}', 'null', '"Hello"', '[1]', '7']
    it.each(oddities)('opens a stored %s, and destroys nothing of it', async (json) => {
      const Post = await backend.model(attributes())
      await insert(Post, { title: json })
      const [post] = await Post.findAll({ where: { title: null }, order: ['title'] })
      expect(post.title).toBeNull()
      await post.update({ title_de: 'Hallo' })
      const original = [null, '{}', 'null'].includes(json) ? {} : { _original: JSON.parse(json) }
      expect(await stored(Post, 'title')).toEqual({ de: 'Hallo', ...original })
    })

    it('takes values that SQL computes', async () => {
      const Post = await backend.model({ ...attributes(), due: translated(DataTypes.DATE) })
      const due = new Date('2024-03-01T10:00:00Z')
      const post = await Post.create({
        title_en: fn('lower', '{"A": 1}'),
        title_fr: '$1',
        count_en: 1,
        active_en: true,
        due_en: due,
      })
      const copies = { title_de: col('title_en'), active_de: col('active_en'), due_de: col('due_en') }
      await Post.update({ ...copies, count_fr: col('count_de'), title_en: '5$' }, { where: {} })
      await post.increment(['count_en', 'count_de'], { by: 2 })
      expect(translationsOf(await post.reload())).toEqual({
        title: { en: '5$', de: '{"a": 1}', fr: '$1' },
        count: { en: 3 },
        active: { en: true, de: true },
        due: { en: due, de: due },
      })
      expect(await stored(Post, 'active')).toEqual(
        isHstore ? { en: 'true', de: 'true' } : { en: true, de: true },
      )
      expect(await Post.count({ where: { due_de: { [Op.gte]: due } } })).toBe(1)
    })

    it('is read from the rows of a query that is written by hand', async () => {
      const Post = await backend.model(attributes())
      await Post.create({ title: { en: 'Hi', de: 'Ein "Hallo", \\' } })
      const [post] = await Post.sequelize.query(`SELECT * FROM ${table(Post)}`, {
        model: Post,
        mapToModel: true,
      })
      expect(withLanguage('de', () => post.title)).toBe('Ein "Hallo", \\')
    })

    it('takes a language that is added while the app runs', async () => {
      const languages = ['en', 'de']
      const Post = await backend.model(attributes(), { settings: { languages: () => languages } })
      const loadedBefore = await Post.create({ title_en: 'Hi' })
      languages.push('pt-BR')
      await loadedBefore.update({ title_pt_br: 'Olá' })
      expect((await Post.findOne({ where: { title: 'Olá' }, language: 'pt-BR' })).title_pt_br).toBe('Olá')
      languages.pop()
      await (await Post.findOne()).update({ title_de: 'Hallo' })
      expect(await stored(Post, 'title')).toEqual({ en: 'Hi', de: 'Hallo', 'pt-BR': 'Olá' })
    })

    it('gets its constraints from syncTranslationSchema, once the rows allow them', async () => {
      const Loose = await backend.model({ title: translated(DataTypes.STRING) })
      await Loose.bulkCreate([{ title_en: 'Same' }, { title_en: 'Same' }])
      const title = translated(DataTypes.STRING, { required: 'primary', unique: ['en'] })
      const Post = (await backend.connect()).define('Post', { title }, { timestamps: false })

      await expect(syncTranslationSchema(Post)).rejects.toThrow(
        'unique index on title_en: 1 value is duplicated',
      )
      await Loose.destroy({ where: { id: 2 } })
      await syncTranslationSchema(Post)
      await syncTranslationSchema(Post)
      await expect(Post.create({ title_en: 'Same' })).rejects.toMatchObject({
        errors: [{ path: 'title_en' }],
      })
      await expect(insert(Loose, { title: '{"en": ""}' })).rejects.toMatchObject({
        parent: { message: expect.stringContaining('tf_title_en_required') },
      })
    })

    it('refuses at start-up what only columns can hold', async () => {
      const sequelize = await backend.connect()
      const define = (attribute) => () => sequelize.define('Post', { title: translated(attribute) })
      expect(define(DataTypes.BLOB)).toThrow(/Post.title: a type other than .* Set storage: 'columns'/)
      expect(define({ type: DataTypes.INTEGER, references: { model: 'Topics' } })).toThrow(
        /a foreign key needs/,
      )
    })

    it.skipIf(backend.dialect === 'postgres')('cannot be hstore without PostgreSQL', async () => {
      const title = translated(DataTypes.STRING, { storage: 'hstore' })
      await expect(backend.model({ title })).rejects.toThrow(
        /Post.title: the storage "hstore" needs PostgreSQL/,
      )
    })
  },
  { only: ({ storage }) => storage !== 'columns' },
)
