// Files as tools and people return them. Those in returned/ were written by real programs.
import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { translated, translatedHtml } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { describe, expect, it, onTestFinished } from 'vitest'
import { isRetyped } from '../../src/exchange/import/retyped.js'
import { describeBackends } from '../support/backends.js'
import { createPosts, LOOKALIKES } from './returned/model.js'

const codes = (list) => list.map(({ code }) => code)

describe('files that real programs wrote', () => {
  async function importFixture(name) {
    const Post = await createPosts()
    onTestFinished(() => Post.sequelize.close())
    const result = await importTranslations(Post, readFileSync(new URL(`returned/${name}`, import.meta.url)))
    return { ...result, posts: await Post.findAll({ order: ['id'] }) }
  }

  it.each(['libreoffice-en.csv', 'libreoffice-de.csv', 'gettext-escaped.xlf', 'gettext-protected.xlf'])(
    'stores the one new text of %s, and no cell that was retyped',
    async (name) => {
      const { errors, warnings, posts } = await importFixture(name)
      expect(errors).toEqual([])
      expect([...new Set(codes(warnings))]).toEqual(name.endsWith('.csv') ? ['retyped'] : [])
      expect(posts.map((post) => post.title_de)).toEqual(['Grüner Tee', 'Schwarzer Tee', ...LOOKALIKES])
    },
  )

  it.each(['libreoffice-en.xlsx', 'libreoffice-de.xlsx'])(
    'finds each cell of %s as it was exported',
    async (name) => {
      expect(await importFixture(name)).toMatchObject({
        errors: [],
        warnings: [],
        conflicts: [],
        updated: 0,
      })
    },
  )

  it('rebuilds the HTML that a tool has translated around its codes', async () => {
    const { posts } = await importFixture('podebug.xlf')
    expect(posts[0].body_de).toBe(
      '<p>xxxDrink <strong>green</strong> <a href="/tea?a=1&amp;b=2" title="xxxMorexxx">tea</a>.xxx</p><p>xxxEnjoy it.xxx</p>',
    )
  })

  it('names the format of a PO file', async () => {
    expect((await importFixture('gettext.po')).errors).toMatchObject([
      { message: expect.stringContaining('(PO)') },
    ])
  })
})

it.each([
  ['007', '008'],
  ['10', '12'],
  ['1/2', '3/4'],
  ['1/2', 'halb'],
  ['1.5', '15'],
  ['3 cats', '3 Katzen'],
  ['true', 'wahr'],
  ['2 x 3', '2 mal 3'],
])('takes %s to %s for a person’s edit', (before, after) => expect(isRetyped(before, after)).toBe(false))

describeBackends('a returned file', (backend) => {
  async function setUp(languages = ['en', 'de', 'fr']) {
    const Post = await backend.model(
      { title: translated(DataTypes.STRING, { trackChanges: true }), body: translatedHtml() },
      { settings: { languages } },
    )
    await Post.bulkCreate([{ title_en: 'Green tea' }, { title_en: 'Apple juice' }])
    const exported = async (format, options) =>
      text(await exportTranslations(Post, { format, target: 'de', fields: ['title'], ...options }))
    const stored = async (name = 'title_de') =>
      (await Post.findAll({ order: ['id'] })).map((post) => post[name])
    return { Post, exported, stored }
  }
  const fill = (xml, target) => xml.replace('></target>', `>${target}</target>`)

  it.each([
    ['zh-Hant', 'zh-TW'],
    ['es-419', 'es-MX'],
    ['nb', 'no-NO'],
  ])('goes into %s when it comes back as %s', async (target, tag) => {
    const { Post, exported, stored } = await setUp(['en', 'zh', 'zh-Hant', 'es', 'es-419', 'nb'])
    const attribute = `title_${target.toLowerCase().replace('-', '_')}`
    await importTranslations(
      Post,
      fill(await exported('xliff-1.2', { target }), 'A').replace(`language="${target}"`, `language="${tag}"`),
    )
    await importTranslations(
      Post,
      (await exported('csv', { target })).replace(`,${target},`, `,${tag},`).replace('juice,,', 'juice,B,'),
    )
    expect([await stored(attribute), await stored('title_zh'), await stored('title_es')]).toEqual([
      ['A', 'B'],
      [null, null],
      [null, null],
    ])
  })

  it.each(['en-US', 'fr'])('is refused when it was exported for de and comes back as %s', async (tag) => {
    const { Post, exported } = await setUp()
    const xml = fill(await exported('xliff-1.2'), 'Tee').replace('language="de"', `language="${tag}"`)
    for (const file of [
      xml,
      (await exported('csv')).replace(',de,', `,${tag},`).replace('tea,,', 'tea,Tee,'),
    ]) {
      const { errors, updated } = await importTranslations(Post, file, { skipErrors: true })
      expect([updated, errors[0].message]).toEqual([
        0,
        expect.stringContaining(`"de", but came back as "${tag}"`),
      ])
    }
  })

  it('has no translation in a copy of the source that is marked as untranslated', async () => {
    const { Post, exported, stored } = await setUp()
    const copied = fill(await exported('xliff-1.2'), 'Green tea')
    const in20 = (await exported('xliff-2.0')).replace('tea</source>', '$&<target>Green tea</target>')
    for (const file of [copied, in20]) {
      expect(await importTranslations(Post, file)).toMatchObject({
        updated: 0,
        warnings: [{ code: 'sourceCopies' }],
      })
    }
    const { warnings } = await importTranslations(
      Post,
      copied.replace('needs-translation', 'translated').replace(/original="\w+"/, ''),
    )
    expect([await stored(), codes(warnings)]).toEqual([['Green tea', null], ['untranslated']])
  })

  it('confirms an outdated text by a final state, for the source that it shows', async () => {
    const { Post, exported } = await setUp()
    await Post.update({ title_de: 'Tee' }, { where: {} })
    await Post.update({ title_en: 'Tea' }, { where: {} })
    const file = await exported('xliff-1.2')
    expect((await importTranslations(Post, file)).updated).toBe(0)
    await Post.update({ title_en: 'Coffee' }, { where: { id: 2 } })
    expect(
      (await importTranslations(Post, file.replaceAll('needs-adaptation', 'final'))).changes,
    ).toMatchObject([{ id: '1', before: 'Tee', after: 'Tee' }])
    expect((await exported('csv')).match(/translated|outdated/g)).toEqual(['translated', 'outdated'])
  })

  it('reports a translation that was typed over the source, and takes one beside a corrected source', async () => {
    const { Post, exported, stored } = await setUp()
    const file = (await exported('csv'))
      .replace('Green tea', 'Grüner Tee')
      .replace('Apple juice,,', 'Apple juices,Saft,')
    expect(codes((await importTranslations(Post, file)).warnings)).toEqual(['sourceChanged', 'sourceChanged'])
    expect(await stored()).toEqual([null, 'Saft'])
  })

  it.each([
    ['refused', 'the two texts', [2, 3], null, 'errors'],
    ['asked about', 'the ids', [0], null, 'conflicts'],
    ['asked about', 'the translations', [3], ['Tee', 'Saft'], 'conflicts'],
  ])('is %s when only %s were sorted', async (_verdict, _sorted, columns, before, list) => {
    const { Post, exported, stored } = await setUp()
    for (const [at, title_de] of (before ?? []).entries())
      await Post.update({ title_de }, { where: { id: at + 1 } })
    const [header, one, two] = (await exported('csv'))
      .trim()
      .split('\r\n')
      .map((line) => line.split(','))
    ;[one[3], two[3]] = ['Tee', 'Saft']
    for (const at of columns) [one[at], two[at]] = [two[at], one[at]]
    const result = await importTranslations(Post, [header, one, two].join('\n'), { skipErrors: true })
    expect([codes(result[list]), await stored()]).toEqual([['shuffled', 'shuffled'], before ?? [null, null]])
  })

  it('warns of HTML that has lost its tags and its link, and of the glossary', async () => {
    const { Post } = await setUp()
    await Post.update({ body_en: '<p>See <a href="/x">tea</a></p>' }, { where: { id: 1 } })
    const glossary = async () => [{ term: 'tea', translations: { de: 'Tee' } }]
    const result = await importTranslations(Post, 'id,body_de\n1,Siehe Kaffee', { glossary })
    expect([result.updated, codes(result.warnings)]).toEqual([1, ['link', 'markup', 'glossary']])
  })

  it.each([
    ['', 'empty'],
    ['\ufeff \n', 'empty'],
    ['{\n "title": "Tee" }', '(JSON)'],
    ['id,title_de\n1,=C2', 'formula'],
  ])('says what is wrong with %j', async (file, cause) => {
    expect((await importTranslations((await setUp()).Post, file)).errors).toMatchObject([
      { message: expect.stringContaining(cause) },
    ])
  })
})
