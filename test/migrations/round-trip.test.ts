import {
  addLanguage,
  changeStorage,
  removeLanguage,
  syncTranslationSchema,
  translateColumn,
  untranslateColumn,
} from 'adminjs-translated-fields/migrations'
import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, ValidationError } from 'sequelize'
import { expect, it } from 'vitest'

import { type Backend, describeBackends } from '../support/backends.js'
import { languages, postOf, siteOf, tableOf, TITLES, valuesOf } from './site.js'

function suite(backend: Backend) {
  const { storage, dialect } = backend
  const options = { languages, storage }

  it('translates a populated table and goes back, leaving all else alone', async () => {
    const { sequelize, queryInterface, rows, indexes } = await siteOf(backend)
    const state = async () => [await rows(), await queryInterface.describeTable('posts'), await indexes()]
    const before = await state()

    await translateColumn(queryInterface, 'posts', 'title', options)
    expect(await rows('audit')).toEqual([])
    const Post = await postOf(backend, { title: translated(DataTypes.STRING(200)) })
    expect(await valuesOf(Post, 'title_en')).toEqual(TITLES)
    await Post.update({ title_de: 'Hallo' }, { where: { id: [1, 2] } })
    await Post.update({ title_pt_br: 'Olá' }, { where: { id: 1 } })

    await expect(untranslateColumn(queryInterface, 'posts', 'title', options)).rejects.toThrow(
      /posts\.title: .*\(de: 2, pt-BR: 1\).*discard: true/,
    )
    await untranslateColumn(queryInterface, 'posts', 'title', { ...options, discard: true })
    expect(await state()).toEqual(before)
    expect(await rows('audit')).toHaveLength(3)
    expect(await rows('comments')).toHaveLength(2)
    await sequelize.query('DELETE FROM posts WHERE id = 1')
    expect(await rows('comments')).toHaveLength(1)
  })

  it('carries other types, and long text, there and back', async () => {
    const samples = {
      amount: [DataTypes.INTEGER, 0],
      big: [DataTypes.BIGINT, dialect === 'sqlite' ? 2 ** 40 : '9007199254740993'],
      price: [DataTypes.DECIMAL(20, 2), dialect === 'sqlite' ? 12.25 : '123456789012345678.91'],
      ratio: [DataTypes.DOUBLE, 0.1 + 0.2],
      shown: [DataTypes.BOOLEAN, false],
      day: [DataTypes.DATEONLY, '2024-02-29'],
      moment: [DataTypes.DATE, new Date('2024-03-01T10:00:00Z')],
      size: [DataTypes.ENUM('s', 'm'), 'm'],
      body: [DataTypes.TEXT, 'ü"\\'.repeat(15_000)],
    }
    const each = (pick) => Object.fromEntries(Object.entries(samples).map(([name, it]) => [name, pick(it)]))
    const { queryInterface, rows } = await tableOf(
      backend,
      each(([type]) => type),
      [each(([, value]) => value), {}],
    )
    const state = async () => [await rows(), await queryInterface.describeTable('posts')]
    const before = await state()

    for (const name in samples) await translateColumn(queryInterface, 'posts', name, options)
    const Post = await postOf(
      backend,
      each(([type]) => translated(type)),
    )
    const [full, empty] = await Post.findAll({ order: ['id'] })
    for (const [name, [, value]] of Object.entries(samples)) {
      expect([name, String(full.get(name)), empty.get(name)]).toEqual([name, String(value), null])
    }
    for (const name in samples) await untranslateColumn(queryInterface, 'posts', name, options)
    expect(await state()).toEqual(before)
  })

  it('gives back NOT NULL, the default, the comment, the index and empty text', async () => {
    const title = { type: DataTypes.STRING(20), allowNull: false, defaultValue: "it's", comment: 'Shown' }
    const { queryInterface, rows, indexes } = await tableOf(backend, { title }, [
      { title: '' },
      { title: 'a' },
    ])
    await queryInterface.addIndex('posts', ['title'], { name: 'by_title' })
    const state = async () => [await rows(), await queryInterface.describeTable('posts'), await indexes()]
    const before = await state()
    await translateColumn(queryInterface, 'posts', 'title', { ...options, language: 'DE' })
    const Post = await postOf(backend, { title: translated(DataTypes.STRING(20)) })
    expect(await valuesOf(Post, 'title_de')).toEqual([null, 'a'])
    await untranslateColumn(queryInterface, 'posts', 'title', { ...options, language: 'de' })
    expect(await state()).toEqual(before)
  })

  it('adds and removes a language of a required, unique field, whose other rules stay', async () => {
    const title = { type: DataTypes.STRING(20), allowNull: false }
    const { queryInterface } = await tableOf(backend, { title }, [{ title: 'a' }, { title: 'b' }])
    await translateColumn(queryInterface, 'posts', 'title', { storage, languages: ['en', 'de'] })
    await addLanguage(queryInterface, 'posts', 'title', options)
    const Post = await postOf(backend, { title: translated(title, { unique: true, required: 'all' }) })
    for (const id of [1, 2])
      await Post.update({ title_de: `d${id}`, title_pt_br: `p${id}` }, { where: { id } })
    await syncTranslationSchema(Post)

    const removal = { storage, language: 'pt_br' }
    await expect(removeLanguage(queryInterface, 'posts', 'title', removal)).rejects.toThrow(/pt.br: 2/i)
    await removeLanguage(queryInterface, 'posts', 'title', { ...removal, discard: true })
    await addLanguage(queryInterface, 'posts', 'title', { ...options, language: 'pt-BR' })
    expect(await valuesOf(Post, 'title_pt_br')).toEqual([null, null])
    await expect(Post.update({ title_de: 'd1' }, { where: { id: 2 } })).rejects.toThrow(ValidationError)

    await untranslateColumn(queryInterface, 'posts', 'title', { ...options, discard: true })
    await queryInterface.bulkInsert('posts', [{ id: 3, title: 'a' }])
    expect(Object.keys(await queryInterface.describeTable('posts')).sort()).toEqual(['id', 'title'])
  })

  const others = ['columns', 'json', ...(dialect === 'postgres' ? ['hstore'] : [])].filter(
    (to) => to !== storage,
  )
  it.each(others)('moves a table that sync() made to %s', async (to) => {
    const attributes = () => ({
      title: translated(DataTypes.STRING(200), { unique: ['de'] }),
      amount: translated(DataTypes.INTEGER),
    })
    const Old = await postOf(backend, attributes())
    await Old.sync()
    await Old.bulkCreate([
      { id: 1, title_en: TITLES[0], title_de: TITLES[1], title_pt_br: TITLES[2], amount_de: 0 },
      { id: 2 },
    ])
    const before = JSON.stringify(await Old.findAll({ order: ['id'] }))
    const queryInterface = Old.sequelize.getQueryInterface()
    const move = { languages, from: storage, to }
    await changeStorage(queryInterface, 'posts', 'title', move)
    await changeStorage(queryInterface, 'posts', 'amount', {
      ...move,
      ...(storage !== 'columns' && { type: DataTypes.INTEGER }),
    })

    const Post = await postOf(backend, attributes(), { storage: to })
    expect(JSON.stringify(await Post.findAll({ order: ['id'] }))).toBe(before)
    await syncTranslationSchema(Post)
    await expect(Post.create({ id: 3, title_de: TITLES[1] })).rejects.toThrow(ValidationError)
  })
}

describeBackends('migrations', suite)
describeBackends('migrations through mysql2', suite, {
  only: ({ dialect, storage }) => dialect === 'mariadb' && storage === 'json',
  driver: 'mysql',
})
