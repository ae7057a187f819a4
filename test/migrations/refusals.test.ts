import {
  addTracking,
  changeStorage,
  removeLanguage,
  translateColumn,
  untranslateColumn,
} from 'adminjs-translated-fields/migrations'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DatabaseError, DataTypes } from 'sequelize'
import { expect, it } from 'vitest'

import { describeBackends } from '../support/backends.js'
import { auditTrigger, languages, postOf, select, tableOf } from './site.js'

describeBackends('what a migration meets', (backend) => {
  const { storage, dialect } = backend
  const options = { languages, storage }
  const isDocument = storage !== 'columns'
  const small = () => tableOf(backend, { title: DataTypes.STRING(5) }, [{ title: 'a' }])

  it('names a wrong argument', async () => {
    const { queryInterface } = await small()
    const cases = [
      ['posts', 'title', { ...options, lang: 'de' }, 'unknown option "lang"'],
      ['posts', 'title', { ...options, language: 'sv' }, 'unknown language "sv"'],
      ['posts', 'title', { storage }, '"languages"'],
      ['posts', 'title', { languages, storage: 'xml' }, 'unknown storage'],
      ['Post', 'title', options, 'there is no table'],
      ['posts', 'name', options, 'no column name'],
      ['posts', 'id', options, 'primary key'],
    ]
    for (const [table, column, given, message] of cases) {
      await expect(translateColumn(queryInterface, table, column, given)).rejects.toThrow(message)
    }
  })

  it.skipIf(isDocument)('does not take the tracking column for another language', async () => {
    const { queryInterface } = await small()
    const english = { languages: ['en'] }
    await translateColumn(queryInterface, 'posts', 'title', english)
    await addTracking(queryInterface, 'posts', 'title', english)
    const step = removeLanguage(queryInterface, 'posts', 'title', { language: 'en', discard: true })
    await expect(step).rejects.toThrow('its only language')
  })

  it('never breaks a trigger that reads the column', async () => {
    const { sequelize, queryInterface, rows } = await small()
    await auditTrigger(backend, sequelize, 'NEW.title')
    const step = translateColumn(queryInterface, 'posts', 'title', options)
    if (dialect === 'sqlite' && !isDocument) await step
    else await expect(step).rejects.toThrow('trigger audited')
    await sequelize.query('UPDATE posts SET id = 2')
    expect(await rows('audit')).toEqual([{ id: 'a' }])
  })

  it('keeps an index over several columns, or refuses', async () => {
    const { queryInterface, indexes } = await small()
    await queryInterface.addIndex('posts', ['title', 'id'], { name: 'pair', unique: true })
    const step = translateColumn(queryInterface, 'posts', 'title', options)
    await (isDocument ? expect(step).rejects.toThrow('index pair') : step)
    expect(await indexes()).toContain('pair')
  })

  it('gives each language the foreign key, or refuses', async () => {
    const references = { model: 'posts', key: 'id' }
    const { sequelize, queryInterface, rows } = await tableOf(
      backend,
      { next: { type: DataTypes.INTEGER, references } },
      [{ next: 1 }],
    )
    const step = translateColumn(queryInterface, 'posts', 'next', options)
    if (isDocument) return expect(step).rejects.toThrow('a foreign key needs a column per language')
    await step
    await expect(sequelize.query('UPDATE posts SET next_de = 9')).rejects.toThrow(/foreign key/i)
    await untranslateColumn(queryInterface, 'posts', 'next', options)
    expect(await rows()).toEqual([{ id: 1, next: 1 }])
    await expect(sequelize.query('UPDATE posts SET next = 9')).rejects.toThrow(/foreign key/i)
  })

  it('runs in a transaction and a schema, logs and reports progress', async () => {
    const sequelize = await backend.plain()
    const queryInterface = sequelize.getQueryInterface()
    const schema = dialect === 'mariadb' ? sequelize.config.database : 'shop'
    if (dialect === 'postgres') await queryInterface.createSchema(schema)
    const table = { tableName: 'posts', schema }
    await queryInterface.createTable(table, { title: DataTypes.TEXT })
    await queryInterface.bulkInsert(table, [{ title: 'a' }])
    const [reports, log] = [[], []]
    await sequelize.transaction(async (transaction) => {
      const more = {
        transaction,
        logging: (sql) => log.push(sql),
        onProgress: (report) => reports.push(report),
      }
      await translateColumn(queryInterface, table, 'title', { ...options, ...more })
    })
    expect(log.join()).toContain('ALTER TABLE')
    const { total } = reports.at(-1)
    expect(reports.at(-1)).toEqual({ field: 'posts.title', phase: 'done', done: total, total })
    expect(reports.slice(1).map(({ done }) => done)).toEqual([...Array(total + 1).keys()])
    await untranslateColumn(queryInterface, 'posts', 'title', { ...options, schema })
    const name = queryInterface.queryGenerator.quoteTable(table)
    expect(await select(sequelize, `SELECT * FROM ${name}`)).toEqual([{ title: 'a' }])
  })

  it('tells a model that is ahead of its table which migration to write', async () => {
    const { queryInterface } = await small()
    const Post = await postOf(backend, { title: translated(DataTypes.STRING(5)) })
    if (!isDocument || dialect === 'postgres') {
      await expect(Post.findAll({ where: { title: 'a' } })).rejects.toThrow(
        `translateColumn(queryInterface, 'posts', 'title', { languages: ['en', 'de', 'pt-BR'], storage: '${storage}' })`,
      )
    }
    await translateColumn(queryInterface, 'posts', 'title', { languages: ['en', 'de'] })
    const advice = isDocument ? /changeStorage\(.*to: '(json|hstore)'/ : /addLanguage\(.*language: 'pt-BR'/
    const Note = Post.sequelize.define('Note', { text: translated(DataTypes.TEXT) })
    Note.belongsTo(Post, { constraints: false })
    await Note.sync()
    const calls = [
      () => Post.findAll(),
      () => Post.create({ id: 2, title_pt_br: 'b' }),
      () => Note.findAll({ include: Post }),
    ]
    for (const call of calls) {
      const error = await call().catch((thrown) => thrown)
      expect(error).toBeInstanceOf(DatabaseError)
      expect(error.message).toMatch(advice)
      expect(error.parent).toBe(error.cause.parent)
    }
  })

  if (!isDocument) {
    it('does not take over a column that has the name of a language', async () => {
      const { queryInterface } = await tableOf(
        backend,
        { kind: DataTypes.TEXT, kind_id: DataTypes.INTEGER },
        [{}],
      )
      await expect(
        translateColumn(queryInterface, 'posts', 'kind', { languages: ['en', 'id'] }),
      ).rejects.toThrow('already has a column kind_id')
    })
    return
  }

  it('counts keys that are not configured, and what is no object, as translations', async () => {
    const { sequelize, queryInterface, rows } = await small()
    await translateColumn(queryInterface, 'posts', 'title', options)
    const stored =
      storage === 'json'
        ? ['{"sv": "null", "de": "", "fr": null}', '[1]']
        : ['sv=>"null", de=>"", fr=>NULL', '_original=>1']
    await sequelize.query(`INSERT INTO posts (id, title) VALUES (2, '${stored[0]}'), (3, '${stored[1]}')`)
    const move = { languages, from: storage, to: 'columns' }
    await expect(changeStorage(queryInterface, 'posts', 'title', move)).rejects.toThrow(
      '(_original: 1, sv: 1)',
    )
    await removeLanguage(queryInterface, 'posts', 'title', { storage, language: 'sv', discard: true })
    await expect(changeStorage(queryInterface, 'posts', 'title', move)).rejects.toThrow('(_original: 1)')
    await changeStorage(queryInterface, 'posts', 'title', { ...move, discard: true })
    expect((await rows()).map(({ title_en }) => title_en)).toEqual(['a', null, null])
  })

  it('cuts no value short, even with discard', async () => {
    const { queryInterface, rows } = await small()
    await translateColumn(queryInterface, 'posts', 'title', options)
    const Post = await postOf(backend, { title: translated(DataTypes.TEXT) })
    await Post.create({ id: 2, title_en: '1.5      ' })
    const back = (more) =>
      untranslateColumn(queryInterface, 'posts', 'title', { ...options, discard: true, ...more })
    if (dialect !== 'sqlite') await expect(back({})).rejects.toThrow(/do not fit .*\(5\) \(en: 1\)/)
    await expect(back({ type: DataTypes.INTEGER })).rejects.toThrow('(en: 2)')
    await back({ type: DataTypes.TEXT })
    expect((await rows()).map(({ title }) => title)).toEqual(['a', '1.5      '])
  })

  it('gives back a unique key, but for one that SQLite cannot drop', async () => {
    const { sequelize, queryInterface } = await tableOf(
      backend,
      { slug: { type: DataTypes.STRING(9), unique: true } },
      [{ slug: 'a' }],
    )
    const step = translateColumn(queryInterface, 'posts', 'slug', options)
    if (dialect === 'sqlite') return expect(step).rejects.toThrow('SQLite cannot drop')
    await step
    await untranslateColumn(queryInterface, 'posts', 'slug', options)
    await expect(sequelize.query(`INSERT INTO posts VALUES (2, 'a')`)).rejects.toThrow('Validation error')
  })

  it('does not discard a column that was never translated', async () => {
    const { queryInterface, rows } = await tableOf(backend, { title: DataTypes.TEXT }, [{ title: 'a' }])
    const step = untranslateColumn(queryInterface, 'posts', 'title', { ...options, discard: true })
    await (dialect === 'sqlite' ? expect(step).rejects.toThrow('not translated') : step)
    expect(await rows()).toEqual([{ id: 1, title: 'a' }])
  })
})
