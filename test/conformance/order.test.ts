import { translated, withLanguage } from 'adminjs-translated-fields/sequelize'
import { col, DataTypes, type FindOptions, fn, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

const ALPHABETS = {
  en: ['zebra', 'Apple', 'apple', 'Éclair', 'eel', 'a b', 'ab', 'a-c', '10', '9', 'Zoo'],
  de: ['Zypern', 'Österreich', 'Oman', 'Ägypten', 'Afrika', 'Straße', 'Strasse', 'Strauß', 'über', 'Ufer'],
  sv: ['Österrike', 'Zimbabwe', 'Åland', 'Ängel', 'Oman', 'Albanien', 'Wales', 'Vietnam'],
  nb: ['Åland', 'Østerrike', 'Ærlig', 'Zambia', 'Oman'],
  es: ['ñu', 'nube', 'oso', 'Ñandú', 'nzz', 'chico', 'cuna', 'árbol'],
  cs: ['chata', 'hrad', 'izolace', 'čaj', 'cukr', 'dům', 'řeka', 'ruka'],
  pl: ['łza', 'lody', 'mama', 'żaba', 'źle', 'zupa'],
  tr: ['ırmak', 'inek', 'Isparta', 'İzmir', 'çay', 'cuma', 'hız'],
  ru: ['яблоко', 'ёж', 'Ель', 'жук', 'Арбуз', 'еда'],
  el: ['ωμέγα', 'Άλφα', 'βήτα', 'αλάτι'],
}

describeBackends('Order', (backend) => {
  async function posts(rows: Record<string, unknown>[], languages = ['en', 'de', 'fr']) {
    const Post = await backend.model({
      title: translated(DataTypes.TEXT, { languages }),
      rank: DataTypes.INTEGER,
    })
    await Post.bulkCreate(rows)
    return async (options: FindOptions, name = 'id') =>
      (await Post.findAll(options)).map((post) => post[name])
  }

  it('sorts by the value shown', async () => {
    const find = await posts(
      [
        { title: { en: 'Mouse' } },
        { title: { en: 'Pig', es: 'Puerco' } },
        { title: { en: 'Zebra', es: 'Cebra' } },
      ],
      ['en', 'es'],
    )
    expect(await withLanguage('es', () => find({ order: ['title'] }, 'title'))).toEqual([
      'Cebra',
      'Mouse',
      'Puerco',
    ])
    expect(await find({ order: ['title'], language: 'es', fallback: false })).toEqual([3, 2, 1])
    expect(await find({ order: col('title'), language: 'es' })).toEqual([3, 1, 2])
  })

  it("agrees with Intl.Collator in each language's alphabet, under either name", async () => {
    const rows = Object.entries(ALPHABETS).flatMap(([tag, words]) =>
      words.map((word) => ({ title: { [tag]: word } })),
    )
    const find = await posts(rows, Object.keys(ALPHABETS))

    for (const [language, words] of Object.entries(ALPHABETS)) {
      const name = `title_${language}`
      const where = { [name]: { [Op.not]: null } }
      const expected = words.toSorted(new Intl.Collator(language).compare)
      expect(await find({ where, order: ['title'], language }, name), language).toEqual(expected)
      expect(await find({ where, order: [name] }, name), name).toEqual(expected)
    }
  })

  it("sorts a fallback in the reader's alphabet", async () => {
    const find = await posts([{ title_en: 'Öl' }, { title_en: 'Zoo' }], ['en', 'sv'])
    expect(await find({ order: ['title'], language: 'en' })).toEqual([1, 2])
    expect(await find({ order: ['title'], language: 'sv-FI' })).toEqual([2, 1])
  })

  const gaps = [
    {},
    { title_de: 'b' },
    { title_en: 'a' },
    { title_de: '' },
    { title_en: 'b' },
    { title_de: 'a' },
  ]

  it('puts missing values last, breaks ties by key, and descends in the exact reverse', async () => {
    const find = await posts(gaps)
    expect(await find({ order: [['title', 'ASC']], language: 'de' })).toEqual([3, 6, 2, 5, 1, 4])
    expect(await find({ order: [['title', 'desc']], language: 'de' })).toEqual([4, 1, 5, 2, 6, 3])
    expect(await find({ order: ['title_de'] })).toEqual([6, 2, 1, 3, 4, 5])
  })

  it('puts missing values where NULLS says, and refuses any other direction', async () => {
    const find = await posts(gaps)
    expect(await find({ order: [['title', 'DESC NULLS LAST']], language: 'de' })).toEqual([5, 2, 6, 3, 4, 1])
    expect(await find({ order: [['title', 'NULLS FIRST']], language: 'de' })).toEqual([1, 4, 3, 6, 2, 5])
    await expect(find({ order: [['title', 'UP']] })).rejects.toThrow('Post.title: cannot be ordered by "UP"')
  })

  it('gives each row on exactly one page', async () => {
    const find = await posts(gaps)
    const pages = [0, 2, 4].map((offset) => find({ order: ['title'], limit: 2, offset, language: 'de' }))
    expect((await Promise.all(pages)).flat()).toEqual([3, 6, 2, 5, 1, 4])
  })

  it('takes its place among other terms', async () => {
    const find = await posts([
      { title: 'bb', rank: 1 },
      { title: 'a', rank: 2 },
      { title: 'bb', rank: 2 },
    ])
    expect(await find({ order: ['title', ['rank', 'DESC']] })).toEqual([2, 3, 1])
    expect(await find({ order: [['rank', 'DESC'], 'title'] })).toEqual([2, 3, 1])
    expect(await find({ order: [[fn('length', col('title')), 'DESC'], 'id'], language: 'de' })).toEqual([
      1, 3, 2,
    ])
  })

  it('saves, sorts and filters pt-BR, zh-Hant and es-419 like any other', async () => {
    const languages = ['en', 'pt-BR', 'zh-Hant', 'es-419']
    const title = (text: string) =>
      Object.fromEntries(languages.slice(1).map((tag) => [tag, `${text} ${tag}`]))
    const find = await posts([{ title: title('b') }, { title: title('a') }], languages)
    for (const language of languages.slice(1)) {
      expect(await find({ order: ['title'], language })).toEqual([2, 1])
      expect(await find({ where: { title: `a ${language}` }, language })).toEqual([2])
    }
    expect(await find({ order: ['title_zh_hant'] }, 'title_es_419')).toEqual(['a es-419', 'b es-419'])
  })

  it('sorts the rows of an open transaction', async () => {
    const sequelize = await backend.connect()
    const Post = sequelize.define('Post', { title: translated(DataTypes.STRING) })
    await Post.sync()
    const found = await sequelize.transaction(async (transaction) => {
      await Post.bulkCreate([{ title: 'b' }, { title: 'a' }], { transaction })
      return Post.findAll({ order: ['title'], transaction })
    })
    expect(found.map((post) => post.get('title'))).toEqual(['a', 'b'])
  })
})
