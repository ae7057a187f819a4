// What the first release stored and offered. The fixtures in version-1/ are frozen: never write them again.
import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { syncTranslationSchema, untranslateColumn } from 'adminjs-translated-fields/migrations'
import { fileOf } from 'adminjs-translated-fields/sequelize'
import { describe, expect, it } from 'vitest'
import { refusals } from '../conformance/refusals.js'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { editFile } from '../support/returned-files.js'
import { describeApi } from './api.js'
import { atLeast, FROZEN_BACKENDS, openRelease, replacing, stored } from './fixtures.js'
import { defineModels, FILES, languages } from './site.js'

const { fixture, readJson, restore } = openRelease('version-1')

const ARTICLES = [
  {
    title: { en: 'Green tea', de: 'Grüner Tee', 'pt-BR': 'Chá verde quente' },
    shortName: { en: 'tea', de: 'Tee' },
    slug: { en: 'green-tea', de: 'grüner-tee', 'pt-BR': 'chá-verde-quente' },
    body: { en: '<p>Hot <strong>water</strong></p>', de: '<p>Heißes <strong>Wasser</strong></p>' },
    price: { en: '1.50', de: '2.00' },
    manual: {},
  },
  {
    title: { en: 'Green tea!', de: 'น้ำดื่ม' },
    shortName: {},
    slug: { en: 'green-tea-1', de: 'น้ำดื่ม'.normalize('NFKC') },
    body: {},
    price: {},
    manual: {},
  },
  {
    title: { en: 'Café, "$1" & <more>' },
    shortName: { en: 'tea' },
    slug: { en: 'café-1-more' },
    body: {},
    price: {},
    manual: { de: expect.stringMatching(/^manuals\/de\//) },
  },
]

describeBackends(
  'A database of the first release',
  (backend) => {
    const { storage } = backend

    async function open() {
      await restore(backend)
      const sequelize = await backend.connect({ languages })
      return { sequelize, ...defineModels(sequelize, fixture('uploads')) }
    }
    const exported = async (model) => text(await exportTranslations(model, { format: 'csv', target: 'de' }))

    it('opens whole, and is still whole after a sync', async () => {
      const { sequelize, Article, Note } = await open()
      const others = storage === 'columns' ? [] : [{ text: { de: 'Hallo' } }, { text: { de: 'Hallo' } }]
      for (const options of [undefined, {}, { alter: true }]) {
        if (options) await sequelize.sync(options)
        expect(await stored(Article)).toEqual(ARTICLES)
        expect(await stored(Note)).toEqual([{ text: { en: 'Plain once' } }, ...others])
        // The export has each value's status, and so the tracking state.
        expect(await exported(Article)).toBe(readFileSync(fixture(FILES.csv), 'utf8').slice(1))
      }
    })

    it('keeps its constraints and indexes, which still hold', async () => {
      const { Article } = await open()
      // A sync replaces two kinds of index, and nothing else: PostgreSQL's for search, which folds more characters
      // now, and MariaDB's on slugs, which tell accents apart.
      const planned = await syncTranslationSchema(Article, { dryRun: true })
      expect(
        planned.filter(
          (sql) => !/pg_trgm|^ANALYZE|INDEX "?tf_title_\w+_search_|`tf_slug_\w+_unique_/.test(sql),
        ),
      ).toEqual([])
      await syncTranslationSchema(Article)
      expect(await syncTranslationSchema(Article, { dryRun: true })).toEqual([])
      const create = (values) => refusals(Article.create({ title_en: 'New', ...values }))
      expect(await create({ title_de: 'Grüner Tee' })).toEqual({ title_de: 'unique' })
      expect(await create({ siteId: 1, shortName_de: 'Tee' })).toEqual({ shortName_de: 'unique' })
      expect(await create({ title_en: '' })).toEqual({ title_en: 'required' })
    })

    it('finds each record by its slugs, sorts, searches and serves its files', async () => {
      const { Article } = await open()
      for (const [at, { slug }] of ARTICLES.entries()) {
        for (const [language, address] of Object.entries(slug)) {
          expect((await Article.findOne({ where: { slug: address }, language })).id).toBe(at + 1)
        }
      }
      const admin = (await serveAdmin(Article)).of('articles')
      expect(await admin.titles({ lang: 'de' })).toEqual(['Café, "$1" & <more>', 'Grüner Tee', 'น้ำดื่ม'])
      expect(await admin.titles({ lang: 'de', 'filters.title': 'GRUNER' })).toEqual(['Grüner Tee'])
      const { name, key } = fileOf(await Article.findByPk(3), 'manual', { language: 'de' })
      expect([name, readFileSync(fixture(`uploads/${key}`), 'utf8')]).toEqual(['Größe.txt', 'Anleitung'])
    })

    it('makes a translation current again when its source is restored', async () => {
      const { Article } = await open()
      await Article.update({ title_en: 'Tea' }, { where: { id: 1 } })
      expect(await exported(Article)).toContain('1,title,Tea,Grüner Tee,translated')
    })

    it('keeps foreign keys of a document, and the note for the way back', async () => {
      const { sequelize, Note } = await open()
      await Note.update({ text_de: null }, { where: {} })
      const queryInterface = sequelize.getQueryInterface()
      const back = (discard) =>
        untranslateColumn(queryInterface, 'Notes', 'text', { languages, storage, discard })
      if (storage !== 'columns') await expect(back(false)).rejects.toThrow('(_original: 1, it: 1)')
      await back(true)
      expect((await queryInterface.describeTable('Notes')).text.type).toMatch(/\(50\)$/)
    })

    it.each(Object.entries(FILES))('takes back a %s file, with its revisions', async (_format, name) => {
      const { Article } = await open()
      const file = readFileSync(fixture(name))
      expect(await importTranslations(Article, file)).toMatchObject({ updated: 0, conflicts: [], errors: [] })
      const edited = await editFile(file, replacing('Tee', 'Meins'))
      const place = { id: '1', field: 'shortName', language: 'de' }
      expect(await importTranslations(Article, edited, { dryRun: true })).toMatchObject({
        changes: [{ ...place, before: 'Tee', after: 'Meins' }],
        conflicts: [],
      })
      await Article.update({ shortName_de: 'Anders' }, { where: { id: 1 } })
      expect((await importTranslations(Article, edited)).conflicts).toMatchObject([
        { ...place, before: 'Anders', after: 'Meins' },
      ])
      expect((await stored(Article))[0].shortName.de).toBe('Anders')
    })

    it('saves a form that was opened then', async () => {
      const { Article } = await open()
      const admin = (await serveAdmin(Article)).of('articles')
      const form = readJson('open-form.json')
      await Article.update({ shortName_de: 'Anders' }, { where: { id: 1 } })
      expect(errorTypes(await admin.edit(1, { ...form, shortName_de: 'Meins' }))).toEqual({
        shortName_de: 'conflict',
      })
      expect(errorTypes(await admin.edit(1, { ...form, shortName_pt_br: 'chá' }))).toEqual({})
      expect((await stored(Article))[0].shortName).toEqual({ en: 'tea', de: 'Anders', 'pt-BR': 'chá' })
    })
  },
  FROZEN_BACKENDS,
)

describe('The API of the first release', () => {
  it('still has every export, option and action', async () => {
    expect(await describeApi()).toMatchObject(atLeast(readJson('api.json')))
  })
})
