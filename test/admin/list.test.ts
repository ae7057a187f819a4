import { translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, Op } from 'sequelize'
import { expect, it } from 'vitest'
import { serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'

describeBackends('the list', (backend) => {
  async function listOf(rows, options = {}) {
    const Post = await backend.model(
      {
        code: DataTypes.STRING,
        title: translated(DataTypes.STRING),
        count: translated(DataTypes.INTEGER),
        active: translated(DataTypes.BOOLEAN),
        day: translated(DataTypes.DATEONLY),
        state: translated(DataTypes.ENUM('draft', 'live')),
      },
      { settings: { languages: ['en', 'de', 'sv', 'es', 'pt-BR'] } },
    )
    await Post.bulkCreate(rows)
    return serveAdmin(Post, options)
  }

  const animals = [
    { title: { en: 'Mouse' } },
    { title: { en: 'Pig', es: 'Puerco', 'pt-BR': 'Porco' } },
    { title: { en: 'Zebra', es: 'Cebra' } },
  ]

  it('is ordered by the shown value, in the alphabet of the active language', async () => {
    const api = await listOf(
      ['Zimbabwe', 'Österrike', 'oman', 'Åland', null].map((title_en) => ({ title_en })),
    )
    const swedish = ['oman', 'Zimbabwe', 'Åland', 'Österrike', null]
    expect(await api.titles({ lang: 'sv' })).toEqual(swedish)
    expect(await api.titles({ lang: 'sv', direction: 'desc' })).toEqual(swedish.toReversed())
    expect(await api.titles({ lang: 'de' })).toEqual(['Åland', 'oman', 'Österrike', 'Zimbabwe', null])
    expect(await api.titles({ lang: 'sv', perPage: 2, page: 2 })).toEqual(['Åland', 'Österrike'])
  })

  it('takes its language from the header, the query, the cookie, in that order', async () => {
    const api = await listOf(animals)
    const spanish = ['Cebra', 'Mouse', 'Puerco']
    const cookie = api.with({ cookie: 'content_language=es' })
    expect(await api.titles()).toEqual(['Mouse', 'Pig', 'Zebra'])
    expect(await api.titles({ lang: 'xx' })).toEqual(['Mouse', 'Pig', 'Zebra'])
    expect(await cookie.titles()).toEqual(spanish)
    expect(await cookie.titles({ lang: 'PT_br' })).toEqual(['Mouse', 'Porco', 'Zebra'])
    expect(await api.with({ 'X-Content-Language': 'es-MX' }).titles({ lang: 'de' })).toEqual(spanish)
  })

  it.each(['title_es', 'title.es'])(
    'sorts by exactly one language as %s, missing values last',
    async (sortBy) => {
      expect(await (await listOf(animals)).titles({ sortBy })).toEqual(['Zebra', 'Pig', 'Mouse'])
    },
  )

  it('finds a fallback, and counts what it finds', async () => {
    const api = await listOf(animals)
    const { records, meta } = await api.list({ lang: 'es', 'filters.title': 'mouse' })
    expect([records.map((record) => record.params.title), meta.total]).toEqual([['Mouse'], 1])
    expect(await api.titles({ lang: 'es', 'filters.title': 'Pig' })).toEqual([])
    expect(await api.titles({ 'filters.title_es': 'mouse' })).toEqual([])
    expect(await api.titles({ 'filters.title.es': 'cebra' })).toEqual(['Zebra'])
    expect(await api.titles({ 'filters.title': 'en' })).toEqual([])
  })

  it('searches without regard to case and accents, in any script, and takes wildcards as text', async () => {
    const finds = {
      Österreich: ['OSTERR', 'österr', 'O\u0308ster'],
      Straße: ['STRASSE', 'straß'],
      'Cafe\u0301 noir': ['café n', 'CAFE N'],
      Україна: ['УКРАЇ'],
      Οδός: ['ΟΔΟΣ'],
      Łódź: ['lodz'],
      İstanbul: ['istanb'],
      مُحَمَّد: ['محمد'],
      日本語: ['本'],
      한국어: ['국'],
      '100%': ['%'],
      a_b: ['_'],
      'c\\d': ['\\'],
      "it's $1 $x [*?]": ["'s", '$1 $x', '[*?]', '*'],
      '😀 smile': ['😀'],
    }
    const api = await listOf(Object.keys(finds).map((text) => ({ title_en: text, code: text })))
    for (const [text, terms] of Object.entries(finds)) {
      for (const term of terms) {
        expect(await api.titles({ 'filters.title': term }), term).toEqual([text])
        expect(await api.titles({ 'filters.code': term }), term).toEqual([text])
      }
    }
    expect(await api.titles({ 'filters.title': 'ä'.repeat(200) })).toEqual([])
  })

  it('filters and sorts other types by value, where zero and false are values', async () => {
    const api = await listOf([
      { title_en: 'A', count: { en: 5, de: 0 }, active: { en: true, de: false }, state_en: 'live' },
      { title_en: 'B', count_en: 982, active_en: true, day_en: '2024-03-01', state_de: 'draft' },
      { title_en: 'C', count_de: 1331, day_de: '2025-01-01' },
    ])
    const german = (query) => api.titles({ lang: 'de', ...query })
    expect(await german({ sortBy: 'count', direction: 'desc' })).toEqual(['C', 'B', 'A'])
    expect(await german({ 'filters.count': '0' })).toEqual(['A'])
    expect(await german({ 'filters.active': 'false' })).toEqual(['A'])
    expect(await german({ 'filters.state': 'live' })).toEqual(['A'])
    expect(await german({ 'filters.state.0': 'live', 'filters.state.1': 'draft' })).toEqual(['A', 'B'])
    expect(await german({ 'filters.day~~from': '2024-03-01', 'filters.day~~to': '2024-12-31' })).toEqual([
      'B',
    ])
  })

  it('filters for records that lack a language, leaving out fields with no language at all', async () => {
    const api = await listOf([...animals, { title: { en: 'Ant', es: 'Hormiga' }, count_en: 6 }])
    expect(await api.titles({ 'filters.translations': 'missing:es' })).toEqual(['Ant', 'Mouse'])
  })

  it.each([
    { 'filters.nothing': 'x' },
    { 'filters.title_it': 'x' },
    { 'filters.count': 'many' },
    { 'filters.state': 'gone' },
    { 'filters.day~~from': 'soon' },
    { 'filters.title': 'a\0b' },
    { 'filters.title': 'a'.repeat(201) },
    { 'filters.translations': 'missing:it' },
    { sortBy: 'nothing' },
    { sortBy: 'translations' },
  ])('answers a wrong address with a notice (%#)', async (query) => {
    const { records, notice } = await (await listOf(animals)).list(query)
    expect([records, notice.type]).toEqual([[], 'error'])
  })

  it('shows the first page for a page that cannot be', async () => {
    expect(await (await listOf(animals)).titles({ page: '-3', perPage: 'x' })).toHaveLength(3)
  })

  it('never reaches a record that the default scope hides, however that is written', async () => {
    const defaultScope = { where: { [Op.and]: [{ title: { [Op.ne]: 'Secret' } }], id: { [Op.lt]: 3 } } }
    const Post = await backend.model({ title: translated(DataTypes.STRING) }, { defaultScope })
    await Post.bulkCreate(['Open', 'Secret', 'Late'].map((title) => ({ title })))
    const api = await serveAdmin(Post)
    const { records, meta } = await api.list({ 'filters.title': 'e' })
    expect([records.map(({ title }) => title), meta.total]).toEqual([['Open'], 1])
    expect([(await api.show(2)).params, (await api.show(3)).params]).toEqual([{}, {}])
  })

  it('follows the app’s own order and title', async () => {
    const rows = [
      { code: 'a', count_de: 1 },
      { code: 'b', count_en: 2 },
    ]
    const api = await listOf(rows, { titleProperty: 'code', sort: { sortBy: 'count', direction: 'desc' } })
    expect(await api.titles({ lang: 'de' })).toEqual(['b', 'a'])
  })
})
