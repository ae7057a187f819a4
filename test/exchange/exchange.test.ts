import { buffer, text } from 'node:stream/consumers'
import { exportTranslations, importTranslations } from 'adminjs-translated-fields/exchange'
import {
  translated,
  translatedHtml,
  translatedSlug,
  translationsOf,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import fc from 'fast-check'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { asFilledIn } from '../support/returned-files.js'

const FORMATS = ['csv', 'xlsx', 'xliff-1.2', 'xliff-2.0']

describeBackends('export and import', (backend) => {
  async function setUp() {
    const Post = await backend.model({
      title: translated(DataTypes.STRING(20), { trackChanges: true, unique: ['de'] }),
      slug: translatedSlug({ from: 'title' }),
      body: translatedHtml(),
      count: translated(DataTypes.INTEGER),
    })
    await Post.bulkCreate([
      { title: { en: 'Cat', de: 'Katze' }, body_en: '<p>Purrs</p>', count_en: 1 },
      { title: { en: 'Dog' } },
    ])
    const csv = async (options) =>
      text(await exportTranslations(Post, { format: 'csv', target: 'de', ...options }))
    const rows = async (options) =>
      (await csv(options))
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.replaceAll('"', '').split(',').slice(0, 5).join())
    const german = async () => (await Post.findAll({ order: ['id'] })).map((post) => post.title_de)
    return { Post, csv, rows, german }
  }
  const filled = (csv, translation) => csv.replace(/Dog("?),(?:"")?,/, `Dog$1,${translation},`)

  it('exports texts and HTML with their status, and never a fallback', async () => {
    const { Post, rows } = await setUp()
    await Post.update({ title_en: 'Kitten' }, { where: { id: 1 } })
    const [outdated, ...missing] = [
      '1,title,Kitten,Katze,outdated',
      '1,body,<p>Purrs</p>,,missing',
      '2,title,Dog,,missing',
    ]
    expect(await rows()).toEqual([outdated, ...missing, '2,body,,,empty'])
    expect([await rows({ only: 'missing' }), await rows({ only: ['outdated'] })]).toEqual([
      missing,
      [outdated],
    ])
    expect(await withLanguage('de', () => rows({ where: { title: 'Katze' }, fields: ['title'] }))).toEqual([
      outdated,
    ])
    await expect(rows({ target: 'it' })).rejects.toThrow(/Post: "target" must be one of en, de, fr/)
  })

  it.each(FORMATS)('changes nothing by an untouched %s', async (format) => {
    const { Post, rows } = await setUp()
    await Post.update({ title_en: 'Kitten', body_de: '<p>a\r\nb</p>' }, { where: { id: 1 } })
    const result = await importTranslations(
      Post,
      await buffer(await exportTranslations(Post, { format, target: 'de' })),
    )
    expect(result).toMatchObject({ updated: 0, conflicts: [], errors: [] })
    expect(await rows({ only: 'outdated' })).toHaveLength(1)
  })

  it('previews, then writes through the model', async () => {
    const { Post, german } = await setUp()
    const file = 'id,field,de\n2,title,Hund\n1,title,\n1,body,<p onclick=x>Schnurrt</p>'
    const preview = await importTranslations(Post, file, { dryRun: true })
    expect(preview).toMatchObject({ updated: 2, unchanged: 1, errors: [] })
    expect(preview.changes[0]).toEqual({
      row: 2,
      id: '2',
      field: 'title',
      language: 'de',
      before: null,
      after: 'Hund',
    })
    expect(await german()).toEqual(['Katze', null])

    const progress = []
    expect(await importTranslations(Post, file, { onProgress: (step) => progress.push(step) })).toEqual(
      preview,
    )
    expect(progress.at(-1)).toEqual({ phase: 'write', done: 2, total: 2 })
    const [cat, dog] = await Post.findAll({ order: ['id'] })
    expect([cat.title_de, cat.body_de, dog.slug_de]).toEqual(['Katze', '<p>Schnurrt</p>', 'hund'])
  })

  it('writes nothing of a file with errors, unless told to skip those rows', async () => {
    const { Post, german } = await setUp()
    const lines = [
      '2,title,Katze',
      '2,body,<p>Bellt</p>',
      `1,title,${'x'.repeat(21)}`,
      '7,title,A',
      'x,title,A',
      '1,slug,a',
      '2,body,B',
    ]
    const file = ['id,field,de', ...lines].join('\n')
    const codes = [
      '2 unique',
      '4 tooLong',
      '5 unknownRecord',
      '6 unknownRecord',
      '7 unknownField',
      '8 repeated',
    ]
    for (const [options, updated] of [
      [{}, 0],
      [{ dryRun: true }, 1],
      [{ skipErrors: true }, 1],
    ]) {
      expect(await Post.count({ where: { body_de: null } })).toBe(2)
      const result = await importTranslations(Post, file, options)
      expect([result.errors.map(({ row, code }) => `${row} ${code}`), result.updated]).toEqual([
        codes,
        updated,
      ])
    }
    expect([await german(), await Post.count({ where: { body_de: null } })]).toEqual([['Katze', null], 1])
  })

  it('takes back what it wrote when a later row fails, and leaves the caller’s transaction usable', async () => {
    const { Post, german } = await setUp()
    Post.beforeUpdate((post) => void (post.id === 2 && post.set('title_de', 'Mieze')))
    await Post.sequelize.transaction(async (transaction) => {
      const result = await importTranslations(Post, 'id,title_de\n1,Mieze\n2,Hund', { transaction })
      expect(result).toMatchObject({ updated: 0, errors: [{ row: 3, code: 'unique' }] })
      await Post.create({ title_de: 'Maus' }, { transaction })
    })
    expect(await german()).toEqual(['Katze', null, 'Maus'])
  })

  it('leaves a value alone that has changed since the export, unless told to overwrite', async () => {
    const { Post, csv, german } = await setUp()
    const file = filled(await csv(), 'Hund')
    await Post.update({ title_de: 'Köter' }, { where: { id: 2 } })
    expect(await importTranslations(Post, file)).toMatchObject({
      updated: 0,
      conflicts: [{ before: 'Köter', after: 'Hund' }],
    })
    expect(await importTranslations(Post, file, { overwrite: true })).toMatchObject({
      updated: 1,
      conflicts: [],
    })
    expect(await german()).toEqual(['Katze', 'Hund'])
  })

  it('takes the translation of a source that has changed since as outdated', async () => {
    const { Post, csv, rows } = await setUp()
    const file = filled(await csv(), 'Hund')
    await Post.update({ title_en: 'Puppy' }, { where: { id: 2 } })
    await importTranslations(Post, file)
    expect(await rows({ only: 'outdated' })).toEqual(['2,title,Puppy,Hund,outdated'])
    await Post.update({ title_en: 'Dog' }, { where: { id: 2 } })
    expect(await rows({ only: 'outdated' })).toEqual([])
  })

  it('refuses a file of another resource, another language, and what may not be written', async () => {
    const { Post, csv } = await setUp()
    const Page = await Post.sequelize.define('Page', { title: translated(DataTypes.STRING) }).sync()
    await Page.bulkCreate([{}, {}])
    const codes = async (...call) => [
      ...new Set((await importTranslations(...call)).errors.map(({ code }) => code)),
    ]
    expect(await codes(Page, filled(await csv({ fields: ['title'] }), 'Hund'))).toEqual(['otherResource'])
    expect(await codes(Post, 'id,field,it\n1,title,Gatto')).toEqual(['unknownLanguage'])
    expect(await codes(Post, 'id,title_de\n1,Mieze', { where: { id: 2 } })).toEqual(['unknownRecord'])
    expect(await codes(Post, 'id,title_de\n1,Katze', { canWrite: () => false })).toEqual(['readOnly'])
    expect(await codes(Post, Buffer.alloc(101 * 2 ** 20))).toEqual(['fileTooLarge'])
  })

  it('goes through more records than one batch', async () => {
    const Post = await backend.model({ title: translated(DataTypes.STRING) })
    await Post.bulkCreate(Array.from({ length: 1001 }, (_, at) => ({ title_en: 'A', title_de: `B${at}` })))
    const file = await buffer(await exportTranslations(Post, { format: 'csv', target: 'de' }))
    await Post.update({ title_de: null }, { where: { id: [1, 501, 1001] } })
    expect(await importTranslations(Post, await asFilledIn(file))).toMatchObject({
      updated: 3,
      unchanged: 998,
    })
  })
})

describeBackends(
  'arbitrary text',
  (backend) => {
    const awkward = fc.constantFrom(
      ...`"',;\t\n =+-@<>&\\`,
      '\x01',
      '\x1b',
      '\u2028',
      '\ufeff',
      '\uffff',
      '_x000D_',
      ']]>',
      '1e3',
      '😀',
    )
    const texts = fc
      .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 4 })), { minLength: 1, maxLength: 8 })
      .map((parts) => parts.join('').replace(/[\0\r]/g, ''))
      .filter((each) => each.trim() !== '')

    it.each(FORMATS)('comes back from %s as it went out', async (format) => {
      const Post = await backend.model({ title: translated(DataTypes.TEXT) })
      const property = fc.asyncProperty(
        fc.array(fc.tuple(texts, texts), { minLength: 1, maxLength: 20 }),
        async (pairs) => {
          await Post.destroy({ where: {} })
          const made = await Post.bulkCreate(pairs.map(([en, de], at) => ({ id: at + 1, title: { en, de } })))
          const file = await buffer(await exportTranslations(Post, { format, target: 'de' }))
          await Post.update({ title_de: null }, { where: {} })
          expect((await importTranslations(Post, await asFilledIn(file))).errors).toEqual([])
          expect((await Post.findAll({ order: ['id'] })).map(translationsOf)).toEqual(
            made.map(translationsOf),
          )
        },
      )
      await fc.assert(property, { seed: 1, numRuns: 25 })
    })
  },
  { only: ({ dialect, storage }) => dialect === 'sqlite' && storage === 'json' },
)
