import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { text as readText } from 'node:stream/consumers'
import express from 'express'
import fc from 'fast-check'
import { col, DataTypes, fn, Op } from 'sequelize'
import { expect, it, onTestFinished } from 'vitest'
import { exportTranslations } from '../../src/exchange/index.js'
import { serveFiles } from '../../src/express/index.js'
import { syncTranslationSchema } from '../../src/migrations/index.js'
import {
  alternates,
  attachFile,
  fileOf,
  findBySlug,
  inAnyLanguage,
  languagesOf,
  localize,
  publishPerLanguage,
  shownLanguage,
  textSearch,
  translated,
  translatedFile,
  translatedSlug,
  translatedValue,
  translationsOf,
  withLanguage,
} from '../../src/sequelize/index.js'
import { translateMissing } from '../../src/workflow/index.js'
import { describeBackends } from '../support/backends.js'
import { listen } from '../support/listen.js'

const LANGUAGES = ['en', 'de', 'fr']
const readFlags = (post) => LANGUAGES.map((language) => post[`published_${language}`])
const refusal = (...paths) => ({ errors: paths.map((path) => ({ path, validatorKey: 'requiredToPublish' })) })

describeBackends('publishing', (backend) => {
  const define = (attributes = {}, options = {}) =>
    backend.model(
      {
        title: translated(
          { type: DataTypes.STRING, allowNull: false },
          { trackChanges: true, index: ['order', 'search'] },
        ),
        body: translated(DataTypes.TEXT, { trackChanges: true }),
        published: publishPerLanguage(),
        ...attributes,
      },
      options,
    )

  it('starts every language as a draft, and publishes only the one that is written', async () => {
    const Post = await define()
    const post = await Post.create({ title: { en: 'Tea', de: 'Tee' } })
    expect([readFlags(post), post.published, post.title, post.title_en]).toEqual([
      [false, false, false],
      false,
      null,
      'Tea',
    ])

    await post.update({ published: true }, { language: 'de' })
    expect(readFlags(await post.reload())).toEqual([false, true, false])
    expect([
      post.title,
      withLanguage('de', () => post.title),
      withLanguage('fr', () => post.title, { drafts: true }),
    ]).toEqual([null, 'Tee', 'Tea'])

    await post.update({ published_en: true, published_de: false })
    await withLanguage('de', async () => {
      expect([post.title, post.published, await Post.count({ where: { published: true } })]).toEqual([
        'Tea',
        true,
        1,
      ])
      expect(await Post.count({ where: { published: true }, fallback: false })).toBe(0)
      expect(await Post.count({ where: { title: 'Tee' }, drafts: true })).toBe(1)
      expect(await Post.count({ where: { title_de: 'Tee', published_fr: false } })).toBe(1)
      // The bare flag is true here, but only by fallback.
      await post.update({ ...post.toJSON(), body: 'Heiß' })
      await Post.update(post.toJSON(), { where: { id: post.id } })
      await Post.upsert(post.toJSON())
    })
    expect(readFlags(await post.reload())).toEqual([true, false, false])
    await post.update({ ...post.toJSON(), published: false })
    expect(readFlags(await post.reload())).toEqual([false, false, false])
    expect([post.title_en, post.title_de, post.body_de]).toEqual(['Tea', 'Tee', 'Heiß'])
  })

  it('makes a draft of a copy, with all of its text', async () => {
    const Post = await define()
    const live = await Post.create({ title: { en: 'Tea', de: 'Tee' }, published: { en: true, de: true } })
    const draft = await Post.create({ title: { en: 'Tea', de: 'Tee' } })
    for (const original of [live, draft]) {
      const { id, ...copy } = original.toJSON()
      const made = [
        await Post.create(copy),
        await Post.create({ ...copy, id: id * 100 }),
        await Post.build(copy).save(),
        await Post.build().set(copy).save(),
        ...(await Post.bulkCreate([copy])),
      ]
      for (const each of made)
        expect([readFlags(await each.reload()), each.title_en, each.title_de]).toEqual([
          [false, false, false],
          'Tea',
          'Tee',
        ])
    }
    await Post.update(
      { published_en: true, published_de: true, published_fr: false },
      { where: { id: draft.id } },
    )
    expect(readFlags(await draft.reload())).toEqual([true, true, false])
  })

  it('publishes nothing when the result of localize is written back', async () => {
    const post = await (await define()).create({ title: { en: 'Tea', de: 'Tee' }, published_en: true })
    const shown = localize(post, { language: 'de', drafts: true })
    await post.update({ ...shown, title: 'Milch' }, { language: 'de' })
    expect([readFlags(await post.reload()), post.title_de]).toEqual([[true, false, false], 'Milch'])
    await post.update({ title: 'Tee', published: true }, { language: 'de' })
    expect(readFlags(await post.reload())).toEqual([true, true, false])
  })

  it('refuses a published language that lacks a required field, on every path', async () => {
    const Post = await define()
    const post = await Post.create({ title: { en: 'Tea', fr: 'Thé' }, published: { en: true, fr: true } })
    const [id, where] = [post.id, { id: post.id }]
    const row = { title_en: 'Milk', published_de: true }
    const writes = [
      () => Post.create(row),
      () => Post.bulkCreate([row]),
      () => Post.upsert({ id, ...row }),
      () => Post.bulkCreate([{ id, ...row }], { updateOnDuplicate: ['published'] }),
      () => Post.update({ published_de: true }, { where, validate: false }),
      () => Post.update({ published_de: col('published_en') }, { where }),
      async () =>
        (await Post.findByPk(id, { attributes: ['id'] })).update({ published: true }, { language: 'de' }),
    ]
    for (const write of writes) await expect(write()).rejects.toMatchObject(refusal('title_de'))
    await expect(Post.update({ title_fr: '' }, { where })).rejects.toMatchObject(refusal('title_fr'))
    expect([await Post.count(), readFlags(await post.reload()), post.title_fr]).toEqual([
      1,
      [true, false, true],
      'Thé',
    ])

    await post.update({ title_fr: null, published_fr: false, title_de: 'Tee', published_de: true })
    await Post.upsert({ id, published_de: true, title_en: 'Tea' })
    expect(readFlags(await post.reload())).toEqual([true, true, false])
  })

  it('lets validators, hooks and slugs see the draft that is being saved', async () => {
    const Post = await define(
      { slug: translatedSlug({ from: 'title' }) },
      {
        validate: {
          isLong() {
            if (this.title.length < 3) throw new Error('Too short')
          },
        },
        hooks: { beforeSave: (post) => void (post.title = post.title.toUpperCase()) },
      },
    )
    await expect(Post.create({ title: 'No' })).rejects.toThrow('Too short')
    const post = await Post.create({ title: 'Tea' })
    await post.update({ title: 'Milk' })
    expect((await post.reload()).toJSON()).toMatchObject({
      title: null,
      title_en: 'MILK',
      slug_en: 'milk',
      title_de: null,
    })
  })

  it('gives exports and bulk runs the drafts, and publishes nothing by them', async () => {
    const Post = await define()
    const post = await Post.create({ title: 'Tea' })
    const where = { title: 'Tea' }
    expect(await translateMissing(Post, { to: 'de', where, suggest: () => ['Tee'] })).toMatchObject({
      translated: 1,
    })
    expect(await readText(await exportTranslations(Post, { format: 'csv', target: 'de', where }))).toContain(
      'Tee',
    )
    expect(readFlags(await post.reload())).toEqual([false, false, false])
    expect(await syncTranslationSchema(Post)).toEqual([])
  })

  it('serves a file only while its language is published', async () => {
    const disk = mkdtempSync(path.join(tmpdir(), 'translated-fields-'))
    onTestFinished(() => rmSync(disk, { recursive: true }))
    const Post = await define({ scan: translatedFile({ uploadTo: 'scans', disk }) })
    const post = Post.build({ title: { en: 'Tea', de: 'Tee' }, published_en: true })
    attachFile(post, 'scan', new File(['Geheim'], 'a.txt'), { language: 'de' })
    await post.save()
    const serve = serveFiles(Post, 'scan')
    const preview = (_request, _response, next) => withLanguage('en', next, { drafts: true })
    const url = await listen(express().use('/uploads', serve).use('/preview/uploads', preview, serve))
    const { url: address } = fileOf(post, 'scan', { language: 'de', drafts: true })
    const ask = async (prefix = '') => (await fetch(url + prefix + address)).status
    expect([fileOf(post, 'scan', { language: 'de' }), await ask(), await ask('/preview')]).toEqual([
      null,
      404,
      200,
    ])
    await post.update({ published_de: true })
    expect(await ask()).toBe(200)
  })

  it('gives the same public results whatever the drafts say', async () => {
    const WORDS = ['apple', 'birne', 'cerise']
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { index: 'order', fallback: 'any' }),
      slug: translatedSlug({ from: () => undefined, unique: false }),
      rank: translated(DataTypes.INTEGER),
      published: publishPerLanguage(),
    })
    const Link = Post.sequelize.define('Link', {}, { timestamps: false })
    Link.belongsTo(Post)
    await Link.sync()

    async function readAll(word) {
      const order = ['id']
      const ids = async (options) => (await Post.findAll({ order, ...options })).map(({ id }) => id)
      const posts = await Post.findAll({ order })
      const found = await findBySlug(Post, word)
      return [
        localize(posts),
        localize(await Post.findAll({ attributes: ['title'], order })),
        localize(
          await Link.findAll({
            include: { model: Post, attributes: ['id', 'title'], where: { title: word } },
            order,
          }),
        ),
        posts.map((post) => [
          post.title,
          shownLanguage(post, 'rank'),
          languagesOf(post),
          translationsOf(post),
          alternates(post, ({ slug }) => slug),
        ]),
        await Post.findAll({
          attributes: ['title', [fn('lower', translatedValue(Post, 'slug')), 'lower']],
          raw: true,
          order,
        }),
        await Post.count({ group: ['title'] }).then((groups) =>
          groups.map((group) => JSON.stringify(group)).sort(),
        ),
        [await Post.max('title'), await Post.sum('rank'), found?.record.id, found?.moved],
        await ids({ order: [['title', 'DESC']], limit: 2 }),
        await ids({ where: { title: word }, fallback: false }),
        await ids({ where: { slug: word } }),
        await ids({ where: { title: null } }),
        await ids({ where: { rank: { [Op.gt]: 0 } } }),
        await ids({ where: inAnyLanguage(Post, 'title', word) }),
        await ids({ where: inAnyLanguage(Post, 'slug', null) }),
        await ids({ where: textSearch(Post, 'title', word) }),
        await ids({ where: textSearch(Post, 'title', word, { allLanguages: true }) }),
      ]
    }

    const text = fc.constantFrom(null, ...WORDS)
    const cell = fc.record({ isPublished: fc.boolean(), stored: text, other: text })
    const table = fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { minLength: 2, maxLength: 4 })
    const property = fc.asyncProperty(
      table,
      fc.constantFrom(...LANGUAGES),
      fc.constantFrom(...WORDS),
      async (rows, language, word) => {
        // With the drafts as they are, with other text, and with none.
        const results = []
        for (const draft of ['stored', 'other', 'none']) {
          await Link.destroy({ where: {} })
          await Post.destroy({ where: {} })
          const byLanguage = (row, read) =>
            Object.fromEntries(LANGUAGES.map((each, at) => [each, read(row[at])]))
          const read = (each) => each[each.isPublished ? 'stored' : draft] ?? null
          await Post.bulkCreate(
            rows.map((row, at) => ({
              id: at + 1,
              title: byLanguage(row, read),
              slug: byLanguage(row, read),
              rank: byLanguage(row, (each) => read(each)?.length ?? null),
              published: byLanguage(row, (each) => each.isPublished),
            })),
          )
          await Link.bulkCreate(rows.map((_, at) => ({ id: at + 1, PostId: at + 1 })))
          results.push(await withLanguage(language, () => readAll(word)))
        }
        expect(results[1]).toEqual(results[0])
        expect(results[2]).toEqual(results[0])
      },
    )
    await fc.assert(property, { seed: 16, numRuns: 15 })
  })

  it('refuses a wrong configuration at start-up', async () => {
    const sequelize = await backend.connect()
    const title = translated(DataTypes.STRING, { languages: ['en', 'it'] })
    expect(() => sequelize.define('A', { title, published: publishPerLanguage() })).toThrow(
      'no flag for "it", which title has',
    )
    expect(() => sequelize.define('B', { one: publishPerLanguage(), two: publishPerLanguage() })).toThrow(
      'Remove one of the two',
    )
    expect(() => publishPerLanguage({ required: 'all' })).toThrow('unknown option "required"')
  })
})
