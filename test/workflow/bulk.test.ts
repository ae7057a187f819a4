import { text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import { renameLanguage } from 'adminjs-translated-fields/migrations'
import { translated, translatedHtml, translatedSlug } from 'adminjs-translated-fields/sequelize'
import { discardUnreviewed, translateMissing } from 'adminjs-translated-fields/workflow'
import fc from 'fast-check'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { splitForRequests } from '../../src/workflow/suggest/split.js'
import { describeBackends } from '../support/backends.js'

const failing = (properties) => Object.assign(new Error('Quota used up'), properties)

describeBackends('translateMissing', (backend) => {
  async function setUp(rows, attributes = {}) {
    const Post = await backend.model({
      title: translated(DataTypes.STRING(30), { trackChanges: true }),
      body: translatedHtml({ trackChanges: true, type: DataTypes.TEXT('medium') }),
      ...attributes,
    })
    await Post.bulkCreate(rows.map((row) => (typeof row === 'string' ? { title_en: row } : row)))
    const calls = []
    const shout = ({ texts, format }) =>
      texts.map((each) => (format === 'html' ? each.replaceAll('tea', 'Tee') : `${each}!`))
    const run = ({ suggest = shout, ...options } = {}) =>
      translateMissing(Post, { to: 'de', suggest: (call) => (calls.push(call), suggest(call)), ...options })
    const exported = async (options) =>
      text(await exportTranslations(Post, { format: 'csv', target: 'de', fields: ['title'], ...options }))
    const states = async () =>
      (await exported())
        .trim()
        .split('\r\n')
        .slice(1)
        .map((line) => line.split(',').slice(3, 5).join(' '))
    return { Post, run, shout, calls, sent: () => calls.flatMap(({ texts }) => texts), states, exported }
  }

  it('takes a person’s current translation first, asks once for equal sources, and marks what it wrote', async () => {
    const rows = [
      { title: { en: 'Tea', de: 'Tee' } },
      'Tea',
      'tea',
      '$1',
      '$1',
      { title: { en: 'Old', de: 'Alt' } },
      'New',
      { title_fr: 'Thé' },
    ]
    const { Post, run, sent, states, calls } = await setUp(rows)
    await Post.update({ title_en: 'New' }, { where: { id: 6 } })
    const expected = { translated: 4, fromMemory: 1, skipped: 1, characters: 8, errors: [] }
    expect(await run({ dryRun: true })).toEqual(expected)
    expect(sent()).toEqual([])

    const glossary = [
      { term: 'tea', translations: { de: 'Tee' } },
      { term: 'milk', keep: true },
    ]
    expect(await run({ glossary })).toEqual(expected)
    expect(calls).toMatchObject([
      {
        texts: ['tea', '$1', 'New'],
        field: 'title',
        maxLength: 30,
        glossary: [{ term: 'tea', translation: 'Tee' }],
      },
    ])
    expect(await states()).toEqual([
      'Tee translated',
      'Tee unreviewed',
      'tea! unreviewed',
      '$1! unreviewed',
      '$1! unreviewed',
      'Alt outdated',
      'New! unreviewed',
      ' missing',
    ])
    expect(await run()).toMatchObject({ translated: 0, characters: 0 })
  })

  it('ends at a stop, a budget or an abort, and goes on without paying twice', async () => {
    const { Post, run, shout, sent, calls } = await setUp(
      Array.from({ length: 130 }, (_, at) => `T${100 + (at % 120)}`),
    )
    const stopped = await run({
      suggest: (call) => (calls.length === 2 ? Promise.reject(failing({ stop: true })) : shout(call)),
    })
    expect(stopped).toMatchObject({
      translated: 60,
      // The refused request was sent too.
      characters: 400,
      errors: [{ code: 'stopped', message: 'Quota used up' }],
    })
    calls.length = 0
    expect(await run({ maxCharacters: 42 })).toMatchObject({
      translated: 10,
      characters: 40,
      errors: [{ code: 'stopped' }],
    })
    const controller = new AbortController()
    const hanging = () => new Promise(() => controller.abort())
    expect(
      await translateMissing(Post, { to: 'de', suggest: hanging, signal: controller.signal }),
    ).toMatchObject({ translated: 0, errors: [{ code: 'stopped' }] })
    expect(await run()).toMatchObject({ translated: 60, errors: [] })
    expect([sent().length, new Set(sent()).size, calls.map(({ texts }) => texts.length)]).toEqual([
      70,
      70,
      [10, 50, 10],
    ])
  })

  it('waits when told to, and reports bad texts without storing them', async () => {
    const { run, states, calls } = await setUp([
      'Good',
      'Throws',
      'Long',
      'Hi {name}',
      'Empty',
      'www.a.example',
      { body_en: '<p>a</p><p>b</p>' },
    ])
    const answers = { Good: 'Gut', Long: 'x'.repeat(31), Empty: ' ' }
    const suggest = ({ texts }) => {
      if (calls.length === 1) throw failing({ retryAfter: 0.01 })
      if (texts.includes('Throws')) throw new Error('no')
      return texts.map((each) => answers[each] ?? '<p>Hallo</p>')
    }
    const { errors, translated } = await run({ suggest })
    expect(errors.map(({ id, code }) => `${id} ${code}`).sort()).toEqual([
      '2 suggest',
      '3 tooLong',
      '4 placeholder',
      '5 empty',
      '6 link',
      '7 markup',
    ])
    expect([translated, (await states()).filter((state) => state.endsWith('unreviewed'))]).toEqual([
      1,
      ['Gut unreviewed'],
    ])
  })

  it('leaves alone what a person changes, confirms or deletes while the service answers', async () => {
    const { Post, run, shout, states } = await setUp([
      'A',
      'B',
      'C',
      { title: { en: 'Old', de: 'Alt' } },
      'E',
    ])
    await Post.update({ title_en: 'D' }, { where: { id: 4 } })
    async function suggest(call) {
      await Post.update({ title_de: 'Mensch' }, { where: { id: 1 } })
      await Post.update({ title_en: 'Other' }, { where: { id: 2 } })
      await Post.destroy({ where: { id: 3 } })
      await Post.update({ title_de: 'Alt' }, { where: { id: 4 } })
      return shout(call)
    }
    expect(await run({ suggest, only: ['missing', 'outdated'] })).toMatchObject({
      translated: 1,
      skipped: 4,
      errors: [],
    })
    expect(await states()).toEqual(['Mensch translated', ' missing', 'Alt translated', 'E! unreviewed'])
  })

  it.each([
    ['in batches', {}],
    ['record by record', { slug: translatedSlug({ from: 'title' }) }],
  ])('is taken back %s, with nothing lost that a person wrote or confirmed', async (_, attributes) => {
    const { Post, run, states, exported } = await setUp(
      ['A', 'B', 'C', { title: { en: 'Old', de: 'Alt' } }, 'E'],
      attributes,
    )
    for (const title_en of ['New', 'Newer']) {
      await Post.update({ title_en }, { where: { id: 4 } })
      await run({ only: ['missing', 'outdated'] })
    }
    await (await Post.findByPk(2)).update({ title_de: 'Mensch' })
    await importTranslations(
      Post,
      (await exported({ format: 'xliff-2.0', where: { id: 3 } })).replace('"initial"', '"final"'),
    )
    await (await Post.findByPk(5)).changed('title_de', true).save()

    expect(await discardUnreviewed(Post, { language: 'de' })).toEqual({
      discarded: 2,
      skipped: 0,
      errors: [],
    })
    expect(await states()).toEqual([
      ' missing',
      'Mensch translated',
      'C! translated',
      'Alt outdated',
      'E! translated',
    ])
    await Post.update({ title_en: 'Old' }, { where: { id: 4 } })
    expect((await states())[3]).toBe('Alt translated')
  })

  it('splits long HTML between its blocks', async () => {
    const paragraph = (at) => `<p>${at} ${'tea '.repeat(1500)}</p>`
    const body_en = `${paragraph(0)}<ul>${[1, 2, 3, 4, 5].map((at) => `<li>${paragraph(at)}</li>`).join('')}</ul>${paragraph(6)}`
    const { Post, run, sent } = await setUp([{ body_en }])
    expect((await run()).errors).toEqual([])
    expect((await Post.findOne()).body_de).toBe(body_en.replaceAll('tea', 'Tee'))
    expect(sent().map((html) => /^<(p|li)>.*<\/\1>$/.test(html))).toEqual([true, true, true, true])
  })

  it('finds memory and repeats across many batches', async () => {
    const titles = Array.from({ length: 4200 }, (_, at) => `T${at % 4100}`)
    const { run, sent } = await setUp([...titles, { title: { en: 'T4000', de: 'Mensch' } }])
    const expected = { translated: 4199, fromMemory: 1, errors: [] }
    const { characters } = await run({ dryRun: true })
    expect(await run()).toMatchObject({ ...expected, characters })
    expect(sent().length).toBe(4099)
  })

  it('keeps its marks when the language is renamed', async () => {
    const { Post, run } = await setUp(['A'])
    await run()
    await renameLanguage(Post.sequelize.getQueryInterface(), 'Posts', 'title', {
      from: 'de',
      to: 'nl',
      storage: backend.storage,
    })
    const sequelize = await backend.connect({ languages: ['en', 'nl'] })
    const Renamed = sequelize.define(
      'Post',
      { title: translated(DataTypes.STRING, { trackChanges: true }) },
      { timestamps: false },
    )
    expect((await discardUnreviewed(Renamed, { language: 'nl' })).discarded).toBe(1)
  })

  it('refuses a field without tracking, and wrong options', async () => {
    const { run } = await setUp([], { note: translated(DataTypes.STRING) })
    await expect(run()).rejects.toThrow(/Post\.note: .*trackChanges.*addTracking/)
    await expect(run({ to: 'en' })).rejects.toThrow('only ever the source')
    await expect(run({ to: 'it' })).rejects.toThrow('"to" must be one of')
    await expect(run({ glossary: ['tea'] })).rejects.toThrow('"glossary" must be a list')
  })
})

it('cuts any text into parts that fit a request and add up to it', async () => {
  const run = fc.tuple(
    fc.constantFrom(
      'word ',
      '茶',
      '😀',
      'a.\n\n',
      '<p>x &amp; y</p>',
      '<b>',
      '</b>',
      '<ul><li>',
      '<table><tr><td>',
      '<br>',
    ),
    fc.nat(9000),
  )
  const property = fc.property(fc.array(run, { maxLength: 6 }), fc.boolean(), (runs, isHtml) => {
    const whole = runs
      .map(([piece, times]) => piece.repeat(/^<[^p]/.test(piece) ? times % 3 : times))
      .join('')
    const parts = splitForRequests(whole, isHtml, 25_000)
    expect(parts.map((part) => part.text).join('') === whole).toBe(true)
    expect(
      parts.filter((part) => part.isSent && (part.text.length > 25_000 || !part.text.isWellFormed())).length,
    ).toBe(0)
    expect(parts.filter((part) => !part.isSent && /word|茶|x &/.test(part.text)).length).toBe(0)
  })
  fc.assert(property, { seed: 5, numRuns: 60 })
})
