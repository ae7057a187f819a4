import { textSearch, translated, translatedHtml, withLanguage } from 'adminjs-translated-fields/sequelize'
import fc from 'fast-check'
import { DataTypes, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { fold, splitTerm } from '../../src/language/search.js'
import { describeBackends } from '../support/backends.js'

const TEXTS = [
  ...['Österreich', 'Straße', 'STRASSE', 'Cafe\u0301', 'Café', 'Łódź', 'Işık', 'İzmir', 'Œuvre', 'Việt Nam'],
  ...['Россия', 'Ёлка', 'ΟΔΟΣ', 'οδός', 'مُحَمَّد', 'שָׁלוֹם', '日本語', 'がっこう', 'かっこう', '한국', '🐈'],
  ...['100%', 'a_b', 'axb', 'a\\b', "it's", '5$', '[x]', 'a*b', 'why?', '^up', 'a-z', 'a.b'],
]
const TERMS = [
  ...[
    'OSTER',
    'strasse',
    'ß',
    'cafe',
    'É',
    'lodz',
    'isik',
    'izmir',
    'oeuvre',
    'viet n',
    'РОСС',
    'елка',
    'οδος',
  ],
  ...[
    'محمد',
    'שלום',
    '本',
    'がっ',
    'かっ',
    '한',
    '🐈',
    '%',
    '_',
    '\\',
    "'",
    '$',
    '[',
    ']',
    '*',
    '?',
    '^',
    '-',
    '.',
  ],
]

const LETTERS = [
  ...'abfisS19ßæİıΣςЁйéệ',
  ...'ＵＳｶﾞﬁﬃ½㎏Ⅻ①ﷲﻻ\u{1d400}',
  ...'يیىكکةآ۴٤\u064e\u0640שׁ',
  ...'がかﾊ한하국ㅋ日นำุ้कि़्',
  ...`’´'-–^]*%_\\$ \u00a0\u3000\u00ad\u200c\u200d\ufe0f🐈`,
]
const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD']

describeBackends('Search', (backend) => {
  async function setUp(rows, options = {}) {
    const Post = await backend.model({
      title: translated(DataTypes.TEXT, options),
      body: translatedHtml(options),
      code: DataTypes.STRING,
    })
    await Post.bulkCreate(rows)
    const find = async (names, term, own?, call?) =>
      (await Post.findAll({ where: textSearch(Post, names, term, own), order: ['id'], ...call })).map(
        ({ id }) => id,
      )
    return { Post, find }
  }
  const titled = (titles) => setUp(titles.map((title) => ({ title })))
  /** The ids of the texts that have a term, by `fold` alone. */
  const listHolders = (texts, term) =>
    texts.flatMap((text, at) =>
      splitTerm(term).every(([word]) => fold(text).includes(word)) ? [at + 1] : [],
    )

  it('finds in SQL exactly what folding finds, in any script, with wildcards as text', async () => {
    const { find } = await titled(TEXTS)
    for (const term of TERMS) {
      const found = await find('title', term, { language: 'de' })
      expect(found, term).not.toEqual([])
      expect.soft(found, term).toEqual(listHolders(TEXTS, term))
    }
  })

  it('treats as equal what a reader would', async () => {
    const pairs = [
      ['donauschiff', 'Donau\u00adschiff'],
      ['usb', 'ＵＳＢ'],
      ["l'eau", 'l’eau'],
      ['10 kg', '10\u00a0kg'],
      ['علي', 'علی'],
      ['میخواهم', 'می\u200cخواهم'],
      ['۱۴۰۳', '1403'],
      ['e-mail', 'E\u2011Mail'],
      ['ガス', 'ｶﾞｽ'],
      ['office', 'Oﬃce'],
      ['Straße Lange', 'Lange Straße'],
    ]
    for (const sides of [pairs, pairs.map((pair) => pair.toReversed())]) {
      const { Post, find } = await titled(sides.map(([, text]) => text))
      for (const [at, [term]] of sides.entries())
        expect.soft(await find('title', term), term).toEqual([at + 1])
      await Post.drop()
    }
  })

  it('finds a stored text by any part of itself, in any normal form', async () => {
    const text = fc
      .array(fc.constantFrom(...LETTERS), { minLength: 1, maxLength: 8 })
      .map((each) => `x${each.join('')}`)
    const form = fc.constantFrom(...FORMS)
    const cases = fc.sample(fc.tuple(text, form, form, fc.nat(9), fc.nat(9)), {
      seed: 20261224,
      numRuns: 120,
    })
    const texts = cases.map(([each, stored]) => each.normalize(stored))
    const { find } = await titled(texts)
    for (const [at, [, , asked, start, length]] of cases.entries()) {
      const letters = [...texts[at]]
      const part = letters
        .slice(start % letters.length)
        .slice(0, length + 1)
        .join('')
      // Normalising an acute accent makes another text of it.
      const term = part.includes('´') ? part : part.normalize(asked)
      const found = await find('title', term)
      expect.soft(found, `${term} in ${texts[at]}`).toContain(at + 1)
      expect.soft(found, term).toEqual(listHolders(texts, term))
    }
  })

  it('sees the text of HTML', async () => {
    const { find } = await setUp([
      { body: '<p>green <strong>tea</strong></p><p>cup</p>' },
      {
        body: '<p><a href="https://example.com/leaf" title="a > b < c">Grü<b>n</b></a> &amp;lt; R&amp;D&nbsp;x &lt;y&gt;</p>',
      },
      { body: '<p><ruby>漢<rt>かん</rt>字<rt>じ</rt></ruby></p>' },
    ])
    const found = { 'green tea': [1], grun: [2], 'r&d': [2], '&lt;': [2], '<y>': [2], 漢字: [3] }
    for (const [term, ids] of Object.entries(found)) expect.soft(await find('body', term), term).toEqual(ids)
    for (const term of ['strong', 'teacup', 'leaf', 'amp', 'nbsp', '"', 'b'])
      expect.soft(await find('body', term), term).toEqual([])
  })

  it('follows the language and its fallback, or looks in all, across several names', async () => {
    const rows = [
      { title: { en: 'Green', de: 'Grün' }, body: '<p>Tea</p>' },
      { title_en: 'Green', code: 'TÉA' },
    ]
    const { Post, find } = await setUp(rows, { index: 'search' })
    expect(await withLanguage('de', () => find('title', 'green'))).toEqual([2])
    expect(await find('title', 'green', {}, { language: 'de', fallback: false })).toEqual([])
    expect(await find('title', 'grun', { allLanguages: true })).toEqual([1])
    expect(await find('title_de', 'grun')).toEqual([1])
    expect(await find(['title', 'body', 'code'], 'tea green')).toEqual([1, 2])
    expect(await find('title', ' \0')).toEqual([1, 2])
    expect(await find('title', `${'a'.repeat(100)} ${'한'.repeat(99)}`)).toEqual([])
    expect(await Post.count({ where: { [Op.not]: textSearch(Post, 'title_de', 'grun') } })).toBe(1)
    expect(
      await Post.update({ code: '$1' }, { where: textSearch(Post, ['title', 'body'], 'tea $') }),
    ).toEqual([0])
    expect(await Post.destroy({ where: textSearch(Post, ['title', 'body'], 'tea') })).toBe(1)
  })

  it('refuses a wrong name or term', async () => {
    const { Post } = await setUp([])
    expect(() => textSearch(Post, 'nothing', 'a')).toThrow('no stored attribute')
    expect(() => textSearch(Post, [], 'a')).toThrow('at least one name')
    for (const term of [['a'], 'a'.repeat(201)])
      expect(() => textSearch(Post, 'title', term)).toThrow('at most 200')
  })

  it.runIf(backend.dialect === 'postgres')(
    'uses the search index, also for HTML and in all languages',
    async () => {
      const { Post } = await setUp([{ title: 'Green' }], { index: 'search' })
      let query
      const where = textSearch(Post, ['title', 'body'], 'green tea', { allLanguages: true })
      await Post.findAll({ where, logging: (sql) => (query = sql.replace(/^.*?: /, '')) })
      const [plan] = await Post.sequelize.query(`SET enable_seqscan = off; EXPLAIN ${query}`)
      expect(JSON.stringify(plan)).toMatch(/Bitmap Index Scan on tf_body_fr_search/)
    },
  )
})
