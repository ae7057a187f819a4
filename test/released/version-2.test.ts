// What the second release stored and offered. The fixtures in version-2/ are frozen: never write them again.
import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { syncTranslationSchema } from 'adminjs-translated-fields/migrations'
import { findBySlug, toAttribute } from 'adminjs-translated-fields/sequelize'
import { discardUnreviewed } from 'adminjs-translated-fields/workflow'
import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import { refusals } from '../conformance/refusals.js'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { editFile } from '../support/returned-files.js'
import { describeApi } from './api.js'
import { atLeast, FROZEN_BACKENDS, openRelease, replacing, stored } from './fixtures.js'
import { describeResults } from './results.js'
import { defineModels, languages, makeRichText } from './site-2.js'

const { fixture, readJson, restore } = openRelease('version-2')
const read = (name) => readFileSync(fixture(name))

const TABLES = ['pages.csv', 'pages.xlsx']
const XLIFF = ['pages-1.2.xlf', 'pages-2.0.xlf']
const ZIPS = ['site-csv.zip', 'site-xliff.zip']

const PAGES = [
  {
    title: { en: 'Green tea', de: 'Grüner Tee', 'pt-BR': 'Chá' },
    subTitle: { en: 'Very hot', de: 'Heiß' },
    slug: { en: 'green-tea', de: 'grüner-tee', 'pt-BR': 'chá' },
    body: { en: makeRichText(), de: makeRichText(' auf Deutsch') },
    published: ['en', 'de'],
  },
  {
    title: { en: 'Black coffee', de: 'Black coffee in de' },
    subTitle: { en: 'Strong', de: 'Strong in de' },
    slug: { en: 'black-coffee', de: 'black-coffee-in-de' },
    body: { en: makeRichText() },
    published: ['en'],
  },
  {
    title: { en: 'Cocoa' },
    subTitle: {},
    slug: { en: 'cocoa' },
    body: { en: '<p>Stir</p><p>Drink</p>', de: '<p>Rühren und trinken</p>' },
    published: [],
  },
  {
    title: { en: 'Milk' },
    subTitle: {},
    slug: { en: 'milk' },
    body: { en: '<p>Cool</p><p>Shake</p>', de: '<p>Kühlen</p>' },
    published: [],
  },
]

const TOPICS = [
  {
    name: { en: 'Drinks', 'pt-BR': 'Drinks in pt-BR' },
    slug: { en: 'drinks', 'pt-BR': 'drinks-in-pt-br' },
    published: ['en', 'pt-BR'],
  },
]

const TO_REVIEW = {
  'Page 1 subTitle de': 'outdated, written for Hot',
  'Page 2 title de': 'unreviewed',
  'Page 2 subTitle de': 'unreviewed',
  'Page 4 body de': 'outdated, written for <p>Cool</p>',
  'Page 1 title pt-BR': 'outdated, written for Tea',
  'Topic 1 name pt-BR': 'unreviewed',
}

/** Each record's texts, and the languages whose flags are set. */
async function contentOf(model) {
  const records = await model.findAll({ order: ['id'] })
  return (await stored(model)).map((texts, at) => ({
    ...texts,
    published: languages.filter((language) => records[at].get(toAttribute('published', language)) === true),
  }))
}

/** The tracking state, as a table shows it. */
async function listToReview(models) {
  const found = {}
  for (const target of languages.slice(1)) {
    const only = ['outdated', 'unreviewed']
    const table = await text(await exportTranslations(models, { format: 'csv', target, only, context: true }))
    for (const row of parse(table, { columns: true, bom: true })) {
      const { resource, id, field, status, 'previous source': source } = row
      found[`${resource} ${id} ${field} ${target}`] = source ? `${status}, written for ${source}` : status
    }
  }
  return found
}

/** Gives each unit its source and a mark as its target, as a tool would. A locked unit only gets the copy. */
const fillUnits = (xml) =>
  xml.replace(/<((?:trans-)?unit) [^]*?<\/\1>/g, (unit) => {
    const mark = /^<[^>]* translate="no"/.test(unit) ? '' : ' (new)'
    return unit
      .replace(/<target[^]*?<\/target>/, '')
      .replace(/<segment[^>]*>/, '<segment state="translated">')
      .replace(/<source>([^]*?)<\/source>/, `$&<target>$1${mark}</target>`)
  })

/** The pages' texts after `fillUnits`. */
const FILLED = [
  { title: 'Green tea (new)', subTitle: 'Very hot (new)', body: makeRichText(' (new)') },
  { title: 'Black coffee (new)', subTitle: 'Strong (new)', body: makeRichText(' (new)') },
  { title: 'Cocoa (new)', body: '<p>Stir (new)</p><p>Drink (new)</p>' },
  { title: 'Milk (new)', body: '<p>Cool (new)</p><p>Shake (new)</p>' },
]
/** The third body had other blocks in German, so it is a single unit there. */
const FILLED_GERMAN = FILLED.with(2, { ...FILLED[2], body: '<p>Stir</p><p>Drink</p> (new)' })

const textsIn = async (Page, language) =>
  (await contentOf(Page)).map(({ title, subTitle, body }) => ({
    title: title[language],
    subTitle: subTitle[language],
    body: body[language],
  }))

describeBackends(
  'A database of the second release',
  (backend) => {
    async function open() {
      await restore(backend)
      const sequelize = await backend.connect({ languages })
      const { Page, Topic } = defineModels(sequelize)
      return { sequelize, Page, Topic, models: [Page, Topic] }
    }
    async function find(model, slug, language) {
      const found = await findBySlug(model, slug, { language })
      return found && { id: found.record.id, moved: found.moved }
    }

    it('opens whole, and is still whole after a sync', async () => {
      const { sequelize, Page, Topic, models } = await open()
      for (const options of [undefined, {}, { alter: true }]) {
        if (options) await sequelize.sync(options)
        expect(await contentOf(Page)).toEqual(PAGES)
        expect(await contentOf(Topic)).toEqual(TOPICS)
        expect(await listToReview(models)).toEqual(TO_REVIEW)
        expect(await find(Page, 'tea', 'en')).toEqual({ id: 1, moved: true })
        expect(await find(Page, 'tee', 'de')).toEqual({ id: 1, moved: true })
        expect(await find(Page, 'coffee', 'en')).toEqual({ id: 2, moved: true })
        expect(await find(Topic, 'drink', 'en')).toEqual({ id: 1, moved: true })
      }
    })

    it('needs no change of its schema, except for an index on former slugs', async () => {
      for (const model of (await open()).models) {
        const planned = await syncTranslationSchema(model, { dryRun: true })
        expect(planned.filter((sql) => !/pg_trgm|^ANALYZE|INDEX.*slug_history/s.test(sql))).toEqual([])
        await syncTranslationSchema(model)
        expect(await syncTranslationSchema(model, { dryRun: true })).toEqual([])
      }
    })

    it('keeps its constraints', async () => {
      const { Page } = await open()
      const create = (values) => refusals(Page.create({ title_en: 'New', ...values }))
      expect(await create({ title_de: 'Grüner Tee' })).toEqual({ title_de: 'unique' })
      expect(await create({ title_en: '' })).toEqual({ title_en: 'required' })
    })

    it('hides its drafts from readers', async () => {
      const { Page } = await open()
      const titles = async (options) =>
        (await Page.findAll({ attributes: ['title'], order: ['id'], raw: true, ...options })).map(
          ({ title }) => title,
        )
      expect(await titles({ language: 'de' })).toEqual(['Grüner Tee', 'Black coffee', null, null])
      expect(await titles({ language: 'pt-BR', where: { published: true } })).toEqual([
        'Green tea',
        'Black coffee',
      ])
      expect(await find(Page, 'black-coffee-in-de', 'de')).toBeNull()
    })

    it('shows a draft once it is published', async () => {
      const { Page } = await open()
      await Page.update({ published_de: true }, { where: { id: 2 } })
      expect(await find(Page, 'black-coffee-in-de', 'de')).toEqual({ id: 2, moved: false })
    })

    it('gives a former slug to no other record', async () => {
      const { Page } = await open()
      const page = await Page.create({ title: { en: 'Tea', de: 'Tee' } })
      expect([page.slug_en, page.slug_de]).toEqual(['tea-1', 'tee-1'])
    })

    it('adds to the former slugs that it has', async () => {
      const { Page } = await open()
      await Page.update({ title_de: 'Sencha' }, { where: { id: 1 } })
      for (const slug of ['tee', 'grüner-tee'])
        expect(await find(Page, slug, 'de')).toEqual({ id: 1, moved: true })
    })

    it("gives back the person's text that a machine replaced, with its source", async () => {
      const { Page, models } = await open()
      expect(await discardUnreviewed(Page, { language: 'de' })).toMatchObject({ discarded: 2, errors: [] })
      expect((await textsIn(Page, 'de'))[1]).toEqual({ title: 'Kaffee' })
      expect(await listToReview(models)).toEqual({
        ...TO_REVIEW,
        'Page 2 title de': 'outdated, written for Coffee',
        'Page 2 subTitle de': undefined,
      })
    })

    it('makes a translation current again when its source is restored', async () => {
      const { Page, models } = await open()
      await Page.update({ subTitle_en: 'Hot' }, { where: { id: 1 } })
      expect(await listToReview(models)).toEqual({ ...TO_REVIEW, 'Page 1 subTitle de': undefined })
    })

    it('changes nothing for a file that comes back untouched', async () => {
      const { Page, Topic, models } = await open()
      for (const name of [...TABLES, ...XLIFF, ...ZIPS]) {
        const result = await importTranslations(ZIPS.includes(name) ? models : Page, read(name))
        expect(result, name).toMatchObject({ updated: 0, changes: [], conflicts: [], errors: [] })
      }
      expect([await contentOf(Page), await contentOf(Topic)]).toEqual([PAGES, TOPICS])
      expect(await listToReview(models)).toEqual(TO_REVIEW)
    })

    it.each([...TABLES, ...XLIFF])('takes back %s, with its revisions', async (name) => {
      const { Page } = await open()
      await Page.update({ subTitle_de: 'Anders' }, { where: { id: 1 } })
      const edit = (file) => replacing('Heiß', 'Sehr heiß')(replacing('Strong in de', 'Stark')(file))
      expect(await importTranslations(Page, await editFile(read(name), edit))).toMatchObject({
        changes: [{ id: '2', field: 'subTitle', language: 'de', before: 'Strong in de', after: 'Stark' }],
        conflicts: [{ id: '1', field: 'subTitle', language: 'de', before: 'Anders', after: 'Sehr heiß' }],
        errors: [],
      })
      expect(await textsIn(Page, 'de')).toMatchObject([{ subTitle: 'Anders' }, { subTitle: 'Stark' }, {}, {}])
    })

    it.each(XLIFF)('rebuilds the protected HTML of %s, though a source has changed since', async (name) => {
      const { Page, models } = await open()
      await Page.update({ body_en: '<p>Gone</p>' }, { where: { id: 2 } })
      const result = await importTranslations(Page, await editFile(read(name), fillUnits))
      expect(result).toMatchObject({ updated: 10, conflicts: [], errors: [] })
      expect(await textsIn(Page, 'de')).toEqual(FILLED_GERMAN)
      expect(await listToReview(models)).toEqual({
        'Page 2 body de': expect.stringMatching(/^outdated/),
        'Page 1 title pt-BR': 'outdated, written for Tea',
        'Topic 1 name pt-BR': 'unreviewed',
      })
    })

    it('takes back a zip of XLIFF for several models and languages', async () => {
      const { Page, Topic, models } = await open()
      const result = await importTranslations(models, await editFile(read('site-xliff.zip'), fillUnits))
      expect(result).toMatchObject({ updated: 22, conflicts: [], errors: [] })
      expect([await textsIn(Page, 'de'), await textsIn(Page, 'pt-BR')]).toEqual([FILLED_GERMAN, FILLED])
      expect((await contentOf(Topic))[0].name).toEqual({
        en: 'Drinks',
        de: 'Drinks (new)',
        'pt-BR': 'Drinks (new)',
      })
    })

    it('takes back a zip of tables for several models and languages', async () => {
      const { Page, Topic, models } = await open()
      const edit = (file) => replacing('Heiß', 'Sehr heiß')(replacing('Drinks in pt-BR', 'Bebidas')(file))
      const result = await importTranslations(models, await editFile(read('site-csv.zip'), edit))
      expect(result).toMatchObject({ updated: 2, conflicts: [], errors: [] })
      expect((await contentOf(Page))[0].subTitle.de).toBe('Sehr heiß')
      expect((await contentOf(Topic))[0].name['pt-BR']).toBe('Bebidas')
    })

    it('saves a form that was opened then', async () => {
      const { Page, models } = await open()
      const admin = (await serveAdmin(Page)).of('pages')
      const save = async (typed) =>
        errorTypes(await admin.edit(2, { ...readJson('open-form.json'), ...typed }))
      await Page.update({ subTitle_de: 'Anders' }, { where: { id: 2 } })
      expect(await save({ subTitle_de: 'Meins' })).toEqual({ subTitle_de: 'conflict' })
      expect(await save({ published_de: true, _translatedConfirm: 'title_de' })).toEqual({})
      expect((await contentOf(Page))[1]).toEqual({
        ...PAGES[1],
        subTitle: { en: 'Strong', de: 'Anders' },
        published: ['en', 'de'],
      })
      expect(await listToReview(models)).not.toHaveProperty(['Page 2 title de'])
    })
  },
  FROZEN_BACKENDS,
)

describe('The API of the second release', () => {
  const { results, ...api } = readJson('api.json')

  it('still has every export, option and action', async () => {
    expect(await describeApi()).toMatchObject(atLeast(api))
  })

  it('still has every field of its results', async () => {
    expect(await describeResults()).toMatchObject(atLeast(results))
  })
})
