import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translatedHtml } from 'adminjs-translated-fields/sequelize'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

const words = fc.constantFrom(
  'tea',
  'a &amp; b',
  '1 &lt; 2',
  '"q"',
  'alt="[#1]"',
  '&nbsp;x',
  ' ',
  '\n',
  '茶',
  '😀',
  ']]&gt;',
)
const { blocks } = fc.letrec((tie) => ({
  inline: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        words,
        fc.constantFrom(
          '<br>',
          '<img src="/a.png" alt="A &quot;cup&quot;">',
          '<span translate="no">Acme <em>Co</em></span>',
        ),
        tie('inline').map((html) => `<strong>${html}</strong>`),
        tie('inline').map((html) => `<a href="/x?a=1&amp;b=2" title="More">${html}</a>`),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join('')),
  blocks: fc
    .array(
      fc.oneof(
        { maxDepth: 2 },
        tie('inline').map((html) => `<p>${html}</p>`),
        tie('inline'),
        fc.constantFrom('<hr>', `<pre translate="no">${'code '.repeat(40)}</pre>`),
        tie('blocks').map((html) => `<ul><li>${html}</li></ul>`),
        tie('blocks').map((html) => `<table><tbody><tr><td>${html}</td></tr></tbody></table>`),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join('')),
}))

describeBackends(
  'protected HTML',
  (backend) => {
    describe.each(['xliff-1.2', 'xliff-2.0'])('in %s', (format) => {
      const define = () => backend.model({ body: translatedHtml({ trackChanges: true }) })
      const exported = async (Post, options) =>
        text(await exportTranslations(Post, { format, target: 'de', html: 'protected', ...options }))
      /** Gives each unit a target that is made from its source, as a tool does. */
      const translate = (xml, change = (source) => source) =>
        xml
          .replace(/<target[^]*?<\/target>/g, '')
          .replaceAll('state="initial"', 'state="translated"')
          .replace(/<source>([^]*?)<\/source>/g, (all, source) => `${all}<target>${change(source)}</target>`)

      it('is rebuilt whole from the file, also when the source has changed since', async () => {
        const Post = await define()
        const property = fc.asyncProperty(blocks, blocks, async (en, de) => {
          await Post.destroy({ where: {} })
          const [first, second] = await Post.bulkCreate([
            { id: 1, body_en: `<p>A</p>${en}` },
            { id: 2, body_en: `${en}<p>A</p>`, body_de: `${de}<p>Last</p>` },
          ])
          const [missing, translated] = [
            await exported(Post, { where: { id: 1 } }),
            await exported(Post, { where: { id: 2 } }),
          ]
          await Post.update({ body_en: '<h1>Other</h1>' }, { where: {} })
          for (const file of [translate(missing), translated.replace(/(<target[^]*)Last/, '$1Edited')])
            expect((await importTranslations(Post, file)).errors).toEqual([])
          expect((await Post.findAll({ order: ['id'] })).map((post) => post.body_de)).toEqual([
            first.body_en,
            second.body_de.replace('Last', 'Edited'),
          ])
        })
        await fc.assert(property, { seed: 3, numRuns: 60 })
      })

      it('has a unit for each block and attribute, hides what is not to be translated, and takes codes in any order', async () => {
        const Post = await define()
        const body_en =
          '<h2>Tea</h2><p><b>One</b> <i>two</i><img src="/a.png" alt="Cup"><span translate="no">Acme</span></p><p translate="no">Keep</p>'
        await Post.create({ body_en })
        const file = await exported(Post)
        const visible = [...file.matchAll(/<source>(.*)<\/source>/g)].map(([, source]) =>
          source.replace(/<(bpt|ept|ph) [^>]*[^/]>.*?<\/\1>|<.*?>/g, ''),
        )
        expect(visible).toEqual(['Tea', 'One two', 'Cup'])

        const swap = (source) =>
          source
            .replace(/^(.*?One<.*?(?:ept|pc)>) (<.*?two<.*?(?:ept|pc)>)/, '$2 &lt; $1')
            .replace('Cup', 'Die "Tasse"')
        expect(await importTranslations(Post, translate(file, swap))).toMatchObject({
          errors: [],
          warnings: [],
        })
        expect((await Post.findOne()).body_de).toBe(
          body_en
            .replace('<b>One</b> <i>two</i>', '<i>two</i> &lt; <b>One</b>')
            .replace('Cup', 'Die &quot;Tasse&quot;'),
        )
      })

      it.each([
        ['a block is not translated', (xml) => xml.replace('<target>B</target>', ''), 'partlyTranslated'],
        ['a unit is lost', (xml) => xml.replace(/<((?:trans-)?unit) [^]*?<\/\1>/, ''), 'missingParts'],
        ['the codes have become text', (xml) => xml.replace(/<\/?(?:bpt|ept|pc)\b.*?>/g, ''), 'lostCodes'],
      ])('is refused when %s', async (_, damage, reason) => {
        const Post = await define()
        await Post.create({ body_en: '<p><b>A</b></p><p>B</p>' })
        expect(
          (await importTranslations(Post, damage(translate(await exported(Post))))).errors,
        ).toMatchObject([{ reason }])
      })

      it('gives an outdated text its previous source, and its translation as a note where the blocks have changed', async () => {
        const Post = await define()
        const post = await Post.create({ body_en: '<p>Tea</p>', body_de: '<p>Tee</p>' })
        await post.update({ body_en: '<p>Tea</p><p>Milk</p>' })
        expect((await exported(Post)).match(/Previous[^<]*/g)).toEqual([
          'Previous source: Tea',
          'Previous translation: Tee',
        ])
      })
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
