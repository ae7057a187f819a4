// What spreadsheets and translation tools need of a file, and what they mean by their changes to it.
import { buffer, text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated, translatedHtml } from 'adminjs-translated-fields/sequelize'
import { translateMissing } from 'adminjs-translated-fields/workflow'
import { DataTypes } from 'sequelize'
import { describe, expect, it } from 'vitest'
import yauzl from 'yauzl'
import { writeZip } from '../../src/exchange/zip.js'
import { describeBackends } from '../support/backends.js'

const UUID = '123e4567-e89b-42d3-a456-426614174000'
const LONG_NAME = 'descriptionForSearchEnginesAndSocialNetworks'
const IMAGE = '<p><img src="/en.png"></p>'
const ARTICLE =
  '<h2>Tea</h2>\n<p>Drink <b>it</b>.</p><ul><li><p>Green</p></li><li><p>Black</p></li></ul><hr>' +
  '<blockquote><p>Good</p></blockquote><table><tbody><tr><td>Cup</td><td>Pot</td></tr></tbody></table>'
const GALLERY = `<p>Tea</p><p><img src="/${'long/'.repeat(40)}a.png" alt="Cup"></p>`.repeat(150)

const exported = async (Post, format, options?) =>
  text(await exportTranslations(Post, { format, target: 'de', ...options }))
const stored = async (Post, name) => (await Post.findAll({ order: ['id'] })).map((post) => post[name])
const listIds = (xml) => xml.match(/(?<=unit id=")[^"]*/g)
const findLongestId = (xml) => Math.max(...listIds(xml).map(({ length }) => length))
const countLocked = (xml) => xml.split('translate="no"').length - 1

/** Gives each unit its source as a finished translation. */
const copySources = (xml) =>
  xml
    .replace(/<target[^]*?<\/target>/g, '')
    .replaceAll('state="initial"', 'state="translated"')
    .replace(/<source>([^]*?)<\/source>/g, '$&<target>$1</target>')

async function unzipWorkbook(Post, options?) {
  const file = await buffer(await exportTranslations(Post, { format: 'xlsx', target: 'de', ...options }))
  const zip = await yauzl.fromBufferPromise(file)
  const parts: Record<string, string> = {}
  for await (const entry of zip.eachEntry())
    parts[entry.fileName] = await text(await zip.openReadStreamPromise(entry))
  return parts
}

describeBackends(
  'a file for a tool',
  (backend) => {
    describe('as a table', () => {
      async function createPosts(title_de) {
        const Post = await backend.model({ title: translated(DataTypes.STRING) })
        await Post.create({ title_en: 'Price', title_de })
        return Post
      }

      async function importCell(Post, cell) {
        const parts = await unzipWorkbook(Post)
        const edited = Object.entries(parts).map(([path, xml]) => [
          path,
          [xml.replace(/<c r="D2".*?<\/c>/, () => cell)],
        ])
        return importTranslations(Post, await buffer(writeZip(Object.fromEntries(edited))))
      }

      it.each([
        ['1.5', '1,5'],
        ['$20', '20 $'],
        ['3/4/2026', '4.3.2026'],
      ])('saves a text cell that goes from %s to %s', async (before, after) => {
        const Post = await createPosts(before)
        await importCell(Post, `<c r="D2" t="inlineStr"><is><t>${after}</t></is></c>`)
        expect(await stored(Post, 'title_de')).toEqual([after])
      })

      it('does not save a cell that a workbook has turned into a number', async () => {
        expect(await importCell(await createPosts('007'), '<c r="D2"><v>7</v></c>')).toMatchObject({
          updated: 0,
          warnings: [{ code: 'retyped' }],
        })
      })

      it('does not save a cell of CSV that has become another spelling of its number', async () => {
        const Post = await createPosts('1.5')
        const file = (await exported(Post, 'csv')).replace(',1.5,', ',"1,5",')
        expect(await importTranslations(Post, file)).toMatchObject({
          updated: 0,
          warnings: [{ code: 'retyped' }],
        })
      })

      it.each([0, 1200])('names the range of a filter over %i texts', async (length) => {
        const Post = await backend.model(
          { title: translated(DataTypes.STRING) },
          { modelName: "Editor's post", tableName: 'posts' },
        )
        await Post.bulkCreate(Array.from({ length }, () => ({ title_en: 'Tea' })))
        const parts = await unzipWorkbook(Post, { context: true })
        const name = /<sheet name="(.*?)"/.exec(parts['xl/workbook.xml'])[1]
        expect(parts['xl/worksheets/sheet1.xml']).toContain(`<autoFilter ref="A1:J${length + 1}"/>`)
        expect(parts['xl/workbook.xml']).toContain(
          `<definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'${name}'!$A$1:$J$${length + 1}<`,
        )
      })
    })

    describe.each(['xliff-1.2', 'xliff-2.0'])('as %s', (format) => {
      const protect = (Post) => exported(Post, format, { html: 'protected' })

      async function createPosts(values, field = 'body') {
        const Post = await backend.model({
          id: { type: DataTypes.STRING, primaryKey: true },
          [field]: translatedHtml(),
        })
        await Post.create({ id: UUID, ...values })
        return Post
      }

      it.each([IMAGE, '<img src="/en.png"><hr>', '<p translate="no">Acme</p>'])(
        'fills a missing translation of %s from the source',
        async (body_en) => {
          const Post = await createPosts({ body_en })
          expect(await importTranslations(Post, await protect(Post))).toMatchObject({
            updated: 1,
            errors: [],
          })
          expect(await stored(Post, 'body_de')).toEqual([body_en])
        },
      )

      it.each(['<p><img src="/de.png"></p>', '<p>Kein Bild</p>'])(
        'keeps the translation %s of an image, whatever the tool puts in the target',
        async (body_de) => {
          const Post = await createPosts({ body_en: IMAGE, body_de })
          const file = await protect(Post)
          for (const returned of [file, copySources(file)])
            expect((await importTranslations(Post, returned, { overwrite: true })).errors).toEqual([])
          expect(await stored(Post, 'body_de')).toEqual([body_de])
        },
      )

      it('keeps an image that a colleague has set since the export', async () => {
        const Post = await createPosts({ body_en: IMAGE })
        const file = await protect(Post)
        await Post.update({ body_de: '<p><img src="/de.png"></p>' }, { where: {} })
        expect(await importTranslations(Post, file)).toMatchObject({ updated: 0, conflicts: [{ id: UUID }] })
      })

      it('keeps the image of a translation whose description is edited', async () => {
        const Post = await createPosts({
          body_en: '<p><img src="/en.png" alt="Cup"></p>',
          body_de: '<p><img src="/de.png" alt="Becher"></p>',
        })
        await importTranslations(Post, (await protect(Post)).replace('>Becher<', '>Tasse<'))
        expect(await stored(Post, 'body_de')).toEqual(['<p><img src="/de.png" alt="Tasse"></p>'])
      })

      describe.each(['body', LONG_NAME])('with a UUID and the field %s', (field) => {
        it.each([
          ['escaped HTML', 'escaped', ARTICLE, 0],
          ['headings, lists and tables', 'protected', ARTICLE, 0],
          ['hundreds of paragraphs', 'protected', '<p>Tea</p>'.repeat(300), 0],
          ['hundreds of long images', 'protected', GALLERY, 1],
        ])('brings back %s by ids of at most 100 characters', async (_, html, source, lockedUnits) => {
          const Post = await createPosts({ [`${field}_en`]: source }, field)
          const file = await exported(Post, format, { html })
          expect(findLongestId(file)).toBeLessThanOrEqual(100)
          expect(countLocked(file)).toBe(lockedUnits)
          await Post.update({ [`${field}_en`]: '<p>Other</p>' }, { where: {} })
          expect((await importTranslations(Post, copySources(file))).errors).toEqual([])
          expect(await stored(Post, `${field}_de`)).toEqual([source])
        })
      })

      it.each([
        ['escaped', 57],
        ['protected', 45],
      ])('has room in an id of %s HTML for a key of %i characters', async (html, length) => {
        const Post = await createPosts({ id: 'k'.repeat(length), [`${LONG_NAME}_en`]: GALLERY }, LONG_NAME)
        expect(findLongestId(await exported(Post, format, { html }))).toBe(100)
      })

      it('brings back a record whose key is too long for an id of 100 characters', async () => {
        const Post = await createPosts({ id: 'k'.repeat(120), body_en: ARTICLE })
        await importTranslations(Post, copySources(await protect(Post)))
        expect(await stored(Post, 'body_de')).toEqual([ARTICLE])
      })

      it.each([
        [
          'is lost',
          (xml) => xml.replace(/<((?:trans-)?unit) [^>]*translate="no"[^]*?<\/\1>/, ''),
          'missingParts',
        ],
        ['is damaged', (xml) => xml.replace('["', '"'), 'lostCodes'],
      ])('is refused when the unit of the markup %s', async (_, damage, reason) => {
        const Post = await createPosts({ body_en: GALLERY })
        const file = damage(copySources(await protect(Post)))
        expect((await importTranslations(Post, file)).errors).toMatchObject([{ reason }])
      })
    })

    it('rebuilds protected HTML from the ids and the locked units of an earlier release', async () => {
      const Post = await backend.model({ body: translatedHtml() })
      await Post.bulkCreate([{ body_en: '<p>Tea</p><img src="/a.png"><p>Milk</p>' }, { body_en: IMAGE }])
      const [first, second] = listIds(await exported(Post, 'xliff-1.2'))
      const code = (html) => `<source><ph id="1">${html.replaceAll('<', '&lt;')}</ph></source>`
      await importTranslations(
        Post,
        `<xliff version="1.2"><file original="Post" target-language="de"><body>
          <trans-unit id="${first}:1.3.t.PHA-."><source>Tea</source><target>Tee</target></trans-unit>
          <trans-unit id="${first}:2.3.l.." translate="no">${code('</p><img src="/a.png"><p>')}</trans-unit>
          <trans-unit id="${first}:3.3.t..PC9wPg"><source>Milk</source><target>Milch</target></trans-unit>
          <trans-unit id="${second}:1.1.l.." translate="no">${code(IMAGE)}</trans-unit>
        </body></file></xliff>`,
      )
      expect(await stored(Post, 'body_de')).toEqual(['<p>Tee</p><img src="/a.png"><p>Milch</p>', IMAGE])
    })

    describe('with texts that need review', () => {
      /** An outdated, an unreviewed and a finished text, each of two blocks. */
      async function createPosts() {
        const Post = await backend.model({ body: translatedHtml({ trackChanges: true }) })
        const [body_en, body_de] = ['<p>Tea</p><p>Milk</p>', '<p>Tee</p><p>Milch</p>']
        const [outdated] = await Post.bulkCreate([
          { id: 1, body_en, body_de },
          { id: 2, body_en: '<p>Tea</p><p>Cream</p>' },
          { id: 3, body_en, body_de },
        ])
        await outdated.update({ body_en: '<p>Green tea</p><p>Milk</p>' })
        await translateMissing(Post, {
          to: 'de',
          where: { id: 2 },
          suggest: ({ texts }) => texts.map((each) => each.replace('Tea', 'Tee').replace('Cream', 'Sahne')),
        })
        return Post
      }

      async function importChanged(format, change, html = 'escaped') {
        const Post = await createPosts()
        const { errors } = await importTranslations(Post, change(await exported(Post, format, { html })))
        expect(errors).toEqual([])
        return (await exported(Post, 'csv')).match(/outdated|unreviewed|translated/g)
      }

      const setState = (state) => (xml) =>
        xml.replace(/state="(?:needs-adaptation|initial)"[^>]*/g, `state="${state}"`)
      const approve = (xml) => xml.replaceAll('<trans-unit ', '$&approved="yes" ')
      const UNCONFIRMED = ['outdated', 'unreviewed', 'translated']

      it('flags both kinds in 1.2 by a state that Poedit and Weblate show', async () => {
        expect((await exported(await createPosts(), 'xliff-1.2')).match(/(?<=<target )[^>]+/g)).toEqual([
          'state="needs-adaptation"',
          'state="needs-adaptation" state-qualifier="mt-suggestion"',
          'state="translated"',
        ])
      })

      describe.each(['escaped', 'protected'])('in %s HTML', (html) => {
        it.each([
          ['xliff-1.2', 'translated', setState('translated')],
          ['xliff-2.0', 'translated', setState('translated')],
          ['xliff-1.2', 'approved', approve],
        ])('confirms what comes back in %s as %s', async (format, _, change) => {
          expect(await importChanged(format, change, html)).toEqual(Array(3).fill('translated'))
        })

        it.each([
          ['xliff-1.2', 'untouched', String],
          ['xliff-2.0', 'untouched', String],
          ['xliff-1.2', 'in the state of an earlier release', setState('needs-review-translation')],
          ['xliff-1.2', 'as needing work after an approval', (xml) => approve(setState('needs-l10n')(xml))],
          ['xliff-2.0', 'as needing work', setState('translated" subState="poedit:fuzzy')],
        ])('confirms nothing that comes back in %s %s', async (format, _, change) => {
          expect(await importChanged(format, change, html)).toEqual(UNCONFIRMED)
        })
      })

      it('does not confirm protected HTML by one of its blocks', async () => {
        const change = (xml) => xml.replace('needs-adaptation', 'translated')
        expect(await importChanged('xliff-1.2', change, 'protected')).toEqual(UNCONFIRMED)
      })
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
