import { DataTypes, UniqueConstraintError } from 'sequelize'
import { expect, it } from 'vitest'
import {
  alternates,
  findBySlug,
  publishPerLanguage,
  translated,
  translatedSlug,
  withLanguage,
} from '../../src/sequelize/index.js'
import { describeBackends } from '../support/backends.js'

describeBackends('addresses', (backend) => {
  async function define(slug = {}, attributes = {}, options = {}) {
    const Post = await backend.model(
      {
        title: translated(DataTypes.STRING),
        slug: translatedSlug({ from: 'title', history: true, ...slug }),
        ...attributes,
      },
      options,
    )
    async function find(text, language = 'en', more = {}) {
      const found = await findBySlug(Post, text, { language, ...more })
      return found && [found.record.id, found.moved]
    }
    return { Post, find }
  }

  it('leads from every former slug in one step, whichever statement changed it', async () => {
    const { Post, find } = await define()
    const post = await Post.create({ title: { en: 'One', de: 'Eins' } })
    const where = { id: post.id }
    await post.update({ title: 'Two' })
    await Post.update({ title_en: 'Three' }, { where })
    await Post.upsert({ ...where, title_en: 'Four' })
    await Post.bulkCreate([{ ...where, title_en: 'Five' }], { updateOnDuplicate: ['title'] })
    await Post.update({ slug_en: 'six', title_de: 'Größe' }, { where })
    for (const slug of ['one', 'two', 'three', 'four', 'five', 'eins', 'größe'])
      expect(await find(slug), slug).toEqual([1, true])
    expect([
      await find('six'),
      await find('six', 'de'),
      await find('größe', 'de'),
      await find('six', 'fr'),
    ]).toEqual([
      [1, false],
      [1, true],
      [1, false],
      [1, false],
    ])
    expect(await find('größe'.normalize('NFD'), 'de')).toEqual([1, true])
    for (const slug of ['', 'on', 'ONE', 'o%', 'one/en:two', "a'\0$1", 'x'.repeat(999)])
      expect(await find(slug), slug).toBe(null)
    expect(Object.keys((await post.reload()).toJSON())).not.toContain('slug_history')
  })

  it('keeps a former slug for its record, which may take it back', async () => {
    const { Post, find } = await define()
    const post = await Post.create({ title: 'Tea' })
    await post.update({ title: 'Milk' })
    const other = await Post.create({ title: 'Tea' })
    const many = await Post.bulkCreate(
      Array.from({ length: 60 }, (_, at) => ({ title: at ? `Other ${at}` : 'Tea' })),
    )
    expect([other.slug, many[0].slug]).toEqual(['tea-1', 'tea-2'])
    const writes = [
      () => Post.create({ title: 'X', slug: 'tea' }),
      () => Post.update({ slug: 'tea' }, { where: { id: other.id } }),
      () => other.update({ slug: 'tea' }),
    ]
    for (const write of writes)
      await expect(write()).rejects.toSatisfy(
        (error) => error instanceof UniqueConstraintError && error.errors[0].path === 'slug_en',
      )
    await post.update({ title: 'Tea' })
    expect([post.slug, await find('tea'), await find('milk')]).toEqual(['tea', [1, false], [1, true]])
  })

  it('writes the history in the statement that writes the slug', async () => {
    const { Post, find } = await define()
    const post = await Post.create({ title: 'Tea' })
    const writes = []
    await post.update({ title: 'Milk' }, { logging: (sql) => /UPDATE|INSERT/.test(sql) && writes.push(sql) })
    expect(writes).toEqual([expect.stringContaining('slug_history')])

    const titles = ['a', 'b', 'c', 'd']
    await Promise.all(titles.map(async (title) => (await Post.findByPk(1)).update({ title })))
    for (const slug of [...titles, 'tea', 'milk']) expect((await find(slug))?.[0], slug).toBe(1)
  })

  it('prefers the reader’s own language, and keeps to the scope', async () => {
    const { Post, find } = await define({ scope: 'site' }, { site: DataTypes.INTEGER })
    const first = await Post.create({ site: 1, title: { en: 'Poison', de: 'Gift' } })
    await Post.create({ site: 1, title: { en: 'Gift', de: 'Geschenk' } })
    expect([await find('gift'), await find('gift', 'de'), await find('gift', 'fr')]).toEqual([
      [2, false],
      [1, false],
      [2, false],
    ])
    await first.update({ title_de: 'Toxin' })
    expect([await find('gift'), await find('gift', 'de')]).toEqual([
      [2, false],
      [1, true],
    ])
    expect((await Post.create({ site: 2, title_de: 'Gift' })).slug_de).toBe('gift')
    expect(await find('gift', 'de', { where: { site: 1 } })).toEqual([1, true])
    expect(await find('gift', 'en', { where: { site: 2 } })).toBe(null)
  })

  it('follows no slug of a draft, former or current', async () => {
    const { Post, find } = await define({}, { published: publishPerLanguage() })
    const post = await Post.create({ title: { en: 'Tea', de: 'Plan' }, published: { en: true, de: true } })
    await post.update({ title_de: 'Tee', published_de: false })
    expect([await find('tee', 'de'), await find('plan', 'de'), await find('tea', 'de')]).toEqual([
      null,
      null,
      [1, false],
    ])
    expect(await find('plan', 'de', { drafts: true })).toEqual([1, true])
    await post.update({ published_de: true })
    expect([await find('plan', 'de'), await find('tea', 'de')]).toEqual([
      [1, true],
      [1, true],
    ])
  })

  it('never redirects to the same address, nor to another record', async () => {
    const { Post, find } = await define(
      {},
      { live: DataTypes.BOOLEAN },
      { defaultScope: { where: { live: true } } },
    )
    const create = (title, live = true) => Post.create({ title, live })
    await (await create({ en: 'Berlin', de: 'Berlin' })).update({ title_de: null })
    expect(await find('berlin', 'de')).toEqual([1, false])

    await (await create({ en: 'Ache' })).update({ title: 'Pain' })
    const rival = await create({ en: 'Bread', fr: 'Pain' }, false)
    expect([await find('pain', 'fr'), await find('ache', 'fr')]).toEqual([
      [2, false],
      [2, true],
    ])
    await rival.update({ live: true })
    expect([await find('pain', 'fr'), await find('ache', 'fr')]).toEqual([
      [3, false],
      [2, false],
    ])
  })

  it('remembers the slugs that were public, and none that only a draft had', async () => {
    const { Post, find } = await define({}, { published: publishPerLanguage() })
    const post = await Post.create({ title: { en: 'News', de: 'Geheim' }, published_en: true })
    await post.update({ title_de: 'Eins', published_de: true })
    await post.update({ published_de: false })
    for (const title_de of ['Entwurf', 'Zwei']) await post.update({ title_de })
    await post.update({ published_de: true })
    await Post.update({ published_de: false }, { where: {} })
    await Post.update({ title_de: 'Drei', published_de: true }, { where: {} })
    for (const slug of ['geheim', 'entwurf']) expect(await find(slug, 'de'), slug).toBe(null)
    for (const slug of ['eins', 'zwei']) expect(await find(slug, 'de'), slug).toEqual([1, true])
  })

  it('works without a history, and names its mistakes', async () => {
    const { Post, find } = await define({ history: false })
    await (await Post.create({ title: { en: 'Tea', de: 'Tee' } })).update({ title: 'Milk' })
    expect([await find('tea'), await find('tee')]).toEqual([null, [1, true]])
    await expect(findBySlug(Post, ['tee'])).rejects.toThrow('takes the slug as text')
    await expect(findBySlug(Post, 'tee', { field: 'title' })).rejects.toThrow('one of: slug')
  })

  it('lists a record’s own published languages with their addresses', async () => {
    const settings = { languages: ['en', 'de', 'es-419', 'fr'] }
    const { Post } = await define({}, { published: publishPerLanguage() }, { settings })
    const post = await Post.create({
      title: { en: 'Tea', de: 'Tee', 'es-419': 'Té' },
      published: { en: true, 'es-419': true },
    })
    const list = (options) =>
      alternates(post, ({ slug }, language) => `/${language}/${slug}`, options).map(
        ({ hreflang, url, isCanonical }) => `${hreflang} ${url}${isCanonical ? ' *' : ''}`,
      )
    expect(withLanguage('de', list)).toEqual(['en /en/tea *', 'es-419 /es-419/té', 'x-default /en/tea'])
    expect(
      list({ language: 'es-MX', hreflang: { 'es-419': ['es-MX', 'es-AR'] }, defaultLanguage: 'es-419' }),
    ).toEqual(['en /en/tea', 'es-MX /es-419/té *', 'es-AR /es-419/té', 'x-default /es-419/té'])
    expect(list({ drafts: true })).toContain('de /de/tee')
    expect(alternates(Post.build({ title: 'Draft' }), () => '')).toEqual([])
  })
})
