// A slug that the caller gives is the caller's. One that a copy brings along is not.
import { findBySlug, translated, translatedSlug, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends('A given slug', (backend) => {
  const postsWith = (options = {}) =>
    backend.model({
      title: translated(DataTypes.STRING),
      slug: translatedSlug({ from: 'title', ...options }),
    })
  const copyOf = (post) => ({ ...post.toJSON(), id: undefined })

  it('is refused if it is taken, although it equals the one that would be made', async () => {
    const Post = await postsWith()
    await Post.bulkCreate([{ title: 'Tea' }, { title: 'Tea' }])
    for (const given of [{ slug: 'tea' }, { slug_en: 'tea-1' }, { slug: { en: 'tea', de: 'a', fr: 'b' } }]) {
      expect(await refusals(Post.create({ title: 'Tea', ...given }))).toEqual({ slug_en: 'unique' })
      expect(await refusals(Post.bulkCreate([{ title: 'Tea', ...given }]))).toEqual({ slug_en: 'unique' })
    }
  })

  it('is refused if it is taken and was put into a copy', async () => {
    const Post = await postsWith()
    const [post] = await Post.bulkCreate([{ title: 'Tea' }, { title: 'Tea' }])
    // These values could also be a copy of the second record, with the first one's slug.
    await expect(Post.create({ ...copyOf(post), slug: 'tea-1' })).rejects.toThrow(
      'either could be the new value',
    )
    expect(await Post.count()).toBe(2)
  })

  it('gets no time', async () => {
    const Post = await postsWith({ time: true })
    for (const slug of ['tea', 'tea-20200101000000'])
      expect((await Post.create({ title: 'Tea', slug })).slug).toBe(slug)
  })

  it('gives way to a free one in a copy, however that is written', async () => {
    const Post = await postsWith({ history: true })
    const copy = copyOf(await Post.create({ title: { en: 'Tea', de: 'Tee' } }))
    await Post.create(copy)
    await Post.build(copy).save()
    await Post.bulkCreate([copy, copy])
    await Post.upsert({ ...copy, id: 9 })
    expect((await Post.findAll({ order: ['id'] })).map((post) => translationsOf(post).slug)).toEqual(
      ['', '-1', '-2', '-3', '-4', '-5'].map((end) => ({ en: `tea${end}`, de: `tee${end}` })),
    )
  })

  it('stays in a copy if it is free', async () => {
    const Post = await postsWith({ time: true })
    const post = await Post.create({ title: 'Tea', slug: 'tea-20200101000000' })
    await post.destroy()
    expect((await Post.create(copyOf(post))).slug).toBe('tea-20200101000000')
  })

  it.each([false, true])('follows its title if it is only posted back (editable: %s)', async (editable) => {
    const post = await (await postsWith({ editable })).create({ title: 'Tea' })
    expect((await post.update({ title_en: 'Milk', slug_en: 'tea' })).slug).toBe('milk')
  })

  it('is not what validation makes of a required slug', async () => {
    const Post = await postsWith({ required: 'primary' })
    await Post.create({ title: 'Tea' })
    await Post.create({ title: 'Tea' })
    await Post.bulkCreate([{ title: 'Tea' }], { validate: true })
    expect((await Post.findAll({ order: ['id'] })).map(({ slug }) => slug)).toEqual(['tea', 'tea-1', 'tea-2'])
  })

  it.skipIf(backend.dialect === 'sqlite')('is refused while its record is giving it up', async () => {
    const Post = await postsWith({ history: true })
    const [first, second] = await Post.bulkCreate([{ title: 'Tea' }, { title: 'Milk' }])
    const transaction = await Post.sequelize.transaction()
    await first.update({ title: 'Coffee' }, { transaction })
    let commit
    const logging = (sql) => /UPDATE/.test(sql) && (commit ??= transaction.commit())
    const refused = await refusals(second.update({ slug: 'tea' }, { logging }))
    await (commit ?? transaction.commit())
    expect([refused, (await findBySlug(Post, 'tea')).record.id]).toEqual([{ slug_en: 'unique' }, first.id])
  })
})
