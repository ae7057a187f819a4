// One statement for many records has to leave what a save of each would.
import {
  publishPerLanguage,
  translated,
  translatedFile,
  translatedSlug,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes, QueryTypes, UniqueConstraintError, ValidationError } from 'sequelize'
import { expect, it } from 'vitest'
import type { Instance } from '../../src/sequelize/host/types.js'
import { canSaveTogether, hasOwnValidation, saveTogether } from '../../src/sequelize/write/together.js'
import { describeBackends } from '../support/backends.js'

type Changes = [id: number, values: object][]

describeBackends('Saving records together', (backend) => {
  async function define(sequelize, name: string, slug = {}, more = {}) {
    const attributes = {
      title: translated({ type: DataTypes.STRING, allowNull: false }, { trackChanges: true }),
      slug: translatedSlug({ from: 'title', history: true, ...slug }),
      published: publishPerLanguage(),
      site: DataTypes.INTEGER,
      body: DataTypes.TEXT,
      ...more,
    }
    return sequelize.define(name, attributes, { timestamps: false }).sync()
  }

  const inGroup = (Post, changes: Changes, options = {}) =>
    Post.sequelize.transaction(async (transaction) => {
      const attributes = Object.keys(changes[0]![1])
      const records: Instance[] = []
      for (const [id, values] of changes)
        records.push(
          (await Post.findByPk(id, { attributes: ['id', ...attributes], transaction, lock: true })).set(
            values,
          ),
        )
      await saveTogether(Post, records, attributes, { ...options, transaction })
    })

  async function oneByOne(Post, changes: Changes) {
    for (const [id, values] of changes) {
      const post = (await Post.findByPk(id)).set(values)
      for (const name of Object.keys(values)) post.changed(name, true)
      await post.save()
    }
  }

  const readTable = (Post) =>
    Post.sequelize.query(`SELECT * FROM ${Post.queryGenerator.quoteTable(Post.tableName)} ORDER BY id`, {
      type: QueryTypes.SELECT,
    })

  /** Gives the German slugs that both ways end with. */
  async function expectSame(rows: object[], groups: Changes[], slug = {}) {
    const sequelize = await backend.connect()
    const [One, Other] = [await define(sequelize, 'One', slug), await define(sequelize, 'Other', slug)]
    for (const Post of [One, Other])
      await Post.bulkCreate(rows.map((row, at) => ({ id: at + 1, title_en: `en ${at}`, ...row })))
    for (const changes of groups) {
      await inGroup(One, changes)
      await oneByOne(Other, changes)
      expect(await readTable(One)).toEqual(await readTable(Other))
    }
    return (await One.findAll({ order: ['id'] })).map((post) => post.slug_de)
  }
  const titles = (...texts: (string | null)[]): Changes => texts.map((title_de, at) => [at + 1, { title_de }])
  const published = (title_de: string) => ({ title_de, published_de: true })

  it('numbers equal titles in the order of the records', async () => {
    const changes = titles('Tee', 'Tee 1', 'Tee', "$1 l'été").reverse()
    expect(await expectSame([{}, {}, {}, {}, { title_de: 'Tee' }], [changes])).toEqual([
      'tee-2',
      'tee-1-1',
      'tee-1',
      '1-lété',
      'tee',
    ])
  })

  it('adds to the history of only those records whose public slug changes', async () => {
    const rows = [published('Tee'), published('Milch'), { title_de: 'Saft' }, { title_de: 'Wein' }]
    expect(await expectSame(rows, [titles('Kaffee', 'MILCH', 'Tee', null)])).toEqual([
      'kaffee',
      'milch',
      'tee-1',
      null,
    ])
  })

  it('gives a former slug back to its own record alone', async () => {
    const groups = [titles('Saft', 'Wein'), titles('Milch', 'Milch')]
    expect(await expectSame([published('Tee'), published('Milch')], groups)).toEqual(['milch-1', 'milch'])
  })

  it('hands on a slug that an earlier draft gives up', async () => {
    expect(await expectSame([{ title_de: 'Tee' }, {}], [titles('Saft', 'Tee')])).toEqual(['saft', 'tee'])
  })

  it('keeps an editable slug that its source alone does not explain', async () => {
    const rows = [{ title_de: 'Tee' }, { title_de: 'Tee' }, { title_de: 'Tee', slug_de: 'tee-9' }]
    const changes = titles('Tee!', 'Saft', 'Wein')
    expect(await expectSame(rows, [changes], { editable: true })).toEqual(['tee', 'tee-1', 'tee-9'])
  })

  it('numbers within each scope', async () => {
    const rows = [{ site: 1 }, { site: 2 }, { site: 1 }]
    expect(await expectSame(rows, [titles('Tee', 'Tee', 'Tee')], { scope: 'site' })).toEqual([
      'tee',
      'tee',
      'tee-1',
    ])
  })

  it('gives a function the whole record', async () => {
    const from = (post) => post.title && `${post.title} ${post.body}`
    expect(await expectSame([{ body: 'a' }, { body: 'b' }], [titles('Tee', 'Tee')], { from })).toEqual([
      'tee-a',
      'tee-b',
    ])
  })

  it('tracks a change of the source', async () => {
    const changes: Changes = [1, 2].map((id) => [id, { title_en: 'Tea' }])
    expect(await expectSame([published('Tee'), {}], [changes])).toEqual(['tee', null])
  })

  it('writes each record its own flag', async () => {
    const changes: Changes = [true, false, false].map((published_de, at) => [at + 1, { published_de }])
    expect(await expectSame([{ title_de: 'Tee' }, published('Saft'), {}], [changes])).toEqual([
      'tee',
      'saft',
      null,
    ])
  })

  it.for([
    ['removes a published text', titles('Saft', null, 'Wein'), ValidationError],
    [
      'publishes a language without its text',
      [1, 3].map((id) => [id, { published_de: true }]),
      ValidationError,
    ],
    [
      'brings the slug that another retires',
      [
        [2, { slug_de: 'neu' }],
        [3, { slug_de: 'milch' }],
      ],
      UniqueConstraintError,
    ],
  ] as [string, Changes, typeof ValidationError][])(
    'writes nothing of a group in which one record %s',
    async ([, changes, error]) => {
      const Post = await define(await backend.connect(), 'Post')
      await Post.bulkCreate(
        [{ title_de: 'Tee' }, published('Milch'), {}].map((row) => ({ title_en: 'Tea', ...row })),
      )
      const statements: string[] = []
      await expect(inGroup(Post, changes, { logging: (sql) => statements.push(sql) })).rejects.toThrow(error)
      expect(statements.filter((sql) => /: UPDATE/.test(sql))).toEqual([])
    },
  )

  it('takes neither slugs nor publishing for validation of the app', async () => {
    expect(hasOwnValidation(await define(await backend.connect(), 'Post'), ['title_de'])).toBe(false)
  })

  it('reads no attribute that slugs, files and publishing do not need', async () => {
    const manual = translatedFile({ uploadTo: 'manuals' })
    const Post = await define(await backend.connect(), 'Post', {}, { manual })
    const post = await Post.create({ title_en: 'Tea' })
    const statements: string[] = []
    const options = { logging: (sql) => statements.push(sql) }
    expect(canSaveTogether(Post)).toBe(true)
    await inGroup(Post, titles('Tee'), options)
    await post.update({ title_de: 'Saft', published_de: true }, options)
    await Post.update({ title_de: 'Wein' }, { where: {}, ...options })
    await Post.upsert(
      { id: 1, title_fr: 'Thé', published_de: true },
      { fields: ['title_fr', 'published_de'], ...options },
    )
    expect(statements.filter((sql) => /: SELECT.*body/.test(sql))).toEqual([])
  })
})
