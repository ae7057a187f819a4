// Tags, order, slugs, rich text and lists, in any script.
import { languageMiddleware } from 'adminjs-translated-fields/express'
import { translated, translatedHtml, translatedSlug, withLanguage } from 'adminjs-translated-fields/sequelize'
import express from 'express'
import fc from 'fast-check'
import { DataTypes } from 'sequelize'
import { describe, expect, it } from 'vitest'
import { slugify } from '../../src/sequelize/kinds/slug/text.js'
import { errorTypes, serveAdmin } from '../support/admin.js'
import { describeBackends } from '../support/backends.js'
import { listen } from '../support/listen.js'

const onSqlite = { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'columns' }

describeBackends('A near language', (backend) => {
  async function setUp() {
    const languages = ['en', 'zh-Hans', 'zh-Hant', 'nb', 'es', 'es-419', 'pt-BR']
    const Post = await backend.model({ title: translated(DataTypes.STRING) }, { settings: { languages } })
    const post = await Post.create({ title: Object.fromEntries(languages.map((tag) => [tag, tag])) })
    return { Post, post, languages }
  }

  it('is read, and never written', async () => {
    const { Post, post } = await setUp()
    expect(['zh-TW', 'no', 'es-MX'].map((tag) => withLanguage(tag, () => post.title))).toEqual([
      'zh-Hant',
      'nb',
      'es-419',
    ])
    expect(await Post.count({ where: { title: 'zh-Hant' }, language: 'zh-HK' })).toBe(1)
    await expect(post.update({ title: 'New' }, { language: 'zh-TW' })).rejects.toThrow(
      'cannot be written in "zh-TW"',
    )
    await post.update({ title: 'Nuevo' }, { language: 'es-MX' })
    expect([post.title_es, post.title_es_419]).toEqual(['Nuevo', 'es-419'])
  })

  it('is the same behind the middleware and in the admin', async () => {
    const { Post, post, languages } = await setUp()
    const selectors = ['header', 'cookie', 'accept-language']
    const url = await listen(
      express().use(languageMiddleware({ languages, selectors }), async (_request, response) => {
        const shown = post.title
        const written = await Post.create({ title: 'New' }, { fallback: true }).catch((error) => {
          if (error.name !== 'SequelizeValidationError') throw error
        })
        response.json([
          shown,
          Object.keys(written?.toJSON() ?? {}).find((key) => key !== 'title' && written[key] === 'New') ??
            null,
        ])
      }),
    )
    const ask = async (headers) => (await fetch(url, { method: 'POST', headers })).json()
    const api = await serveAdmin(Post)
    for (const headers of [{ 'X-Content-Language': 'zh-TW' }, { cookie: 'content_language=zh-TW' }]) {
      expect(await ask(headers)).toEqual(['zh-Hant', null])
      expect((await api.with(headers).show(1)).title).toBe('zh-Hant')
      expect(errorTypes(await api.with(headers).edit(1, { title: 'New' }))).toEqual({
        title_zh_tw: 'validation',
      })
    }
    expect(await ask({ 'Accept-Language': 'zh-TW,en;q=0.5' })).toEqual(['zh-Hant', null])
    expect(await ask({ 'Accept-Language': 'es-MX' })).toEqual(['es-419', 'title_es'])
    expect(await ask({ 'Accept-Language': 'pt' })).toEqual(['pt-BR', 'title_pt_br'])
  })
})

describeBackends('Order', (backend) => {
  it.each([undefined, 'order'])(
    'sorts numbers by value and HTML by its text, with the index %s',
    async (index) => {
      const Post = await backend.model({
        title: translated(DataTypes.STRING, { numeric: true, index }),
        body: translatedHtml({ index }),
      })
      const titles = [
        '2 cats',
        '10 cats',
        'Part 2',
        'Part 2.9',
        'Part 2.10',
        'Part 007',
        'Part 10',
        'Part 1000000',
        'فصل ۲',
        'فصل ۱۰',
      ]
      const bodies = [
        '<ul><li>A &amp; b</li></ul>',
        '<p><strong>Ä</strong>pfel</p>',
        '<h1>Birne</h1>',
        'Citrus',
        '<a href="a">Dattel</a>',
      ]
      await Post.bulkCreate(titles.map((title, at) => ({ title, body: bodies[at] })).toReversed())
      const sorted = async (name, limit?) =>
        (await Post.findAll({ order: [name], language: 'de', limit })).map((post) => post[name])
      expect(await sorted('title')).toEqual(titles)
      expect(await sorted('title', 4)).toEqual(titles.slice(0, 4))
      expect(await sorted('body', 5)).toEqual(bodies)
    },
  )

  it('refuses numeric for what is no text', async () => {
    await expect(backend.model({ count: translated(DataTypes.INTEGER, { numeric: true }) })).rejects.toThrow(
      'is for text',
    )
  })
})

describe('A slug', () => {
  it.each([
    ['น้ำดื่ม', 'น้ำดื่ม'],
    ['Donau\u00adschiff', 'donauschiff'],
    ['Auf\u200clage', 'auflage'],
    ['می\u200cخواهم بروم', 'می\u200cخواهم-بروم'],
    ['ශ්\u200dරී', 'ශ්\u200dරී'],
    ['Երևան', 'երևան'],
    ['สวัสดี\u200bครับ', 'สวัสดี-ครับ'],
    ['ＵＳＢ Cafe\u0301 👩\u200d💻', 'usb-café'],
  ])('of %s is %s', (text, slug) => {
    expect(slugify(text)).toBe(slug)
  })
})

describeBackends('Slugs', (backend) => {
  const setUp = (options = {}) =>
    backend.model({
      title: translated(DataTypes.STRING),
      slug: translatedSlug({ from: 'title', ...options }),
    })
  const find = async (Post, where) =>
    (await Post.findAll({ where, language: 'de' })).map(({ title }) => title)

  it('are found in either normal form', async () => {
    const Post = await setUp()
    await Post.create({ title: 'Café' })
    for (const slug of ['café', 'cafe\u0301', ['cafe\u0301', 'tea']]) {
      expect([await find(Post, { slug }), await find(Post, { slug_en: slug })]).toEqual([['Café'], ['Café']])
    }
  })

  it.runIf(backend.storage === 'columns')(
    'keep their own addresses where both forms were stored',
    async () => {
      const Post = await setUp()
      await Post.bulkCreate([{ title: 'Café' }, { title: 'Other' }])
      await Post.sequelize.getQueryInterface().bulkUpdate('Posts', { slug_en: 'cafe\u0301' }, { id: 2 })
      expect([await find(Post, { slug: 'café' }), await find(Post, { slug: 'cafe\u0301' })]).toEqual([
        ['Café'],
        ['Other'],
      ])
    },
  )

  it('are compared exactly', async () => {
    const Post = await setUp()
    await Post.create({ title: 'bàn' })
    expect(await find(Post, { slug: 'bán' })).toEqual([])
    expect((await Post.create({ title: 'bán' })).slug).toBe('bán')
    expect([await find(Post, { slug: 'bán' }), await find(Post, { slug_en: 'BÀN' })]).toEqual([['bán'], []])
    await Post.sync({ alter: true })
    await expect(Post.create({ title: 'Other', slug: 'bán' })).rejects.toMatchObject({
      errors: [{ type: 'unique violation' }],
    })
  })

  it.each(['annual-report-2024', 'annual-report-2'])('keep %s, which a person chose', async (slug) => {
    const Post = await setUp({ editable: true })
    const post = await Post.create({ title: 'Annual report', slug })
    await Post.create({ title: 'Annual report' })
    expect((await post.update({ title: 'Yearly report' })).slug).toBe(slug)
  })

  it('stay with their number where they are editable, whatever other records have', async () => {
    const Post = await setUp({ editable: true })
    const [, second] = await Post.bulkCreate([{ title: 'Report' }, { title: 'Report' }])
    expect((await second.update({ title: 'News' })).slug).toBe('report-1')
  })
})

describeBackends(
  'Rich text',
  (backend) => {
    const setUp = async (options = {}) => {
      const Post = await backend.model({ body: translatedHtml(options) })
      return { Post, clean: (body) => Post.build({ body }).body }
    }

    it('keeps what languages need, and blocks apart', async () => {
      const { clean } = await setUp()
      const kept =
        '<ul dir="rtl"><li><span lang="he" dir="rtl">א</span><bdi>b</bdi><ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp></ruby></li></ul>'
      expect(clean(kept)).toBe(kept)
      expect(clean('<div>one</div><div>two</div>')).toBe('<p>one</p><p>two</p>')
      expect(clean('<section dir="rtl">a<h2>b</h2><dl><dt lang="fa">c</dt></dl></section>')).toBe(
        '<p dir="rtl">a</p><h2 dir="rtl">b</h2><p lang="fa" dir="rtl">c</p>',
      )
      expect(clean('<p><span style="color: red">plain</span></p>')).toBe('<p>plain</p>')
    })

    it.each([[{}], [{ allow: () => ({ tags: { b: [] }, protocols: [] }) }]])(
      'never joins the words of two blocks, and settles at once (%#)',
      async (options) => {
        const { clean } = await setUp(options)
        const { html } = fc.letrec((tie) => ({
          block: fc.tuple(
            fc.constantFrom('div', 'p', 'li', 'h1', 'figure', 'dd'),
            fc.array(tie('html'), { maxLength: 3 }),
          ),
          html: fc.oneof(
            { maxDepth: 4 },
            fc.constant('<div>word</div>'),
            tie('block').map(([tag, inner]) => `<${tag}><b>${inner.join('')}</b></${tag}>`),
          ),
        }))
        fc.assert(
          fc.property(html, (given) => {
            const result = clean(given) ?? ''
            expect(result.replace(/<\/?b>/g, '')).not.toContain('wordword')
            expect(clean(result) ?? '').toBe(result)
          }),
          { seed: 13, numRuns: 200 },
        )
      },
    )

    it('tells an editor what was removed', async () => {
      const api = await serveAdmin((await setUp()).Post)
      const save = async (body_de) => (await api.send('actions/new', {}, { body_de })).notice
      expect(await save('<p>a<img src="data:image/png;base64,AAAA"></p><iframe src="/x"></iframe>')).toEqual({
        type: 'info',
        message: 'translatedFieldsRemovedMedia',
        options: { elements: 'img, iframe' },
      })
      expect((await save('<p>a<img src="/a.png"></p>')).type).toBe('success')
    })
  },
  onSqlite,
)

describeBackends(
  'Lists and documents as values',
  (backend) => {
    it('are missing once they are emptied, and never break the list', async () => {
      const Post = await backend.model({
        tags: translated(backend.dialect === 'postgres' ? DataTypes.ARRAY(DataTypes.STRING) : DataTypes.JSON),
        meta: translated(DataTypes.JSON),
      })
      const post = await Post.create({ tags_en: ['cat'], tags_de: ['Katze'], meta_en: { size: 'Größe' } })
      const api = await serveAdmin(Post)
      const { 'tags_de.0': _first, ...params } = (await api.edit(1)).params
      await api.edit(1, { ...params, tags_de: [] })
      await post.reload()
      expect([post.tags_de, withLanguage('de', () => post.tags)]).toEqual([null, ['cat']])
      for (const query of [
        {},
        { sortBy: 'meta' },
        { sortBy: 'tags', lang: 'de' },
        { 'filters.meta': 'size' },
      ])
        expect((await api.titles(query)).map(String)).toEqual(['1'])
    })

    it('keep an empty list where the attribute never reads null', async () => {
      const Post = await backend.model({
        tags: translated({ type: DataTypes.JSON, allowNull: false, defaultValue: [] }),
      })
      expect((await Post.create({ tags_de: [] })).toJSON()).toMatchObject({ tags_en: [], tags_de: null })
    })
  },
  { only: ({ storage }) => storage === 'columns' },
)
