// Slugs where they meet Sequelize's less usual ways to write.
import { translated, translatedSlug, translationsOf } from 'adminjs-translated-fields/sequelize'
import { DataTypes, fn } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('Slugs', (backend) => {
  const postsWith = (options = {}, attributes = {}, modelOptions = {}) =>
    backend.model(
      {
        title: translated(DataTypes.STRING),
        slug: translatedSlug({ from: 'title', ...options }),
        ...attributes,
      },
      { underscored: true, ...modelOptions },
    )
  const stored = async (Post) =>
    (await Post.findAll({ order: ['id'] })).map((post) => translationsOf(post).slug)

  it('stay when an upsert finds its row by a unique attribute', async () => {
    const Post = await postsWith({}, { itemCode: { type: DataTypes.STRING, unique: true } })
    await Post.create({ itemCode: 'a', title: { en: 'Cat', de: 'Katze' } })
    await Post.upsert({ itemCode: 'a', title_en: 'Cat' })
    expect(await stored(Post)).toEqual([{ en: 'cat', de: 'katze' }])
  })

  it('stay in other languages when updateOnDuplicate finds its rows by a unique index', async () => {
    const Post = await postsWith(
      {},
      { siteId: DataTypes.INTEGER, itemCode: DataTypes.STRING },
      { indexes: [{ unique: true, fields: ['site_id', 'item_code'] }] },
    )
    await Post.create({ siteId: 1, itemCode: 'a', title: { en: 'Cat', de: 'Katze' } })
    const rows = [1, 2].map((siteId) => ({ siteId, itemCode: 'a', title_en: 'Dog' }))
    await Post.bulkCreate(rows, { updateOnDuplicate: ['title_en'] })
    expect(await stored(Post)).toEqual([{ en: 'dog', de: 'katze' }, { en: 'dog-1' }])
  })

  it('stay when a form sends the same scope back as text', async () => {
    const Post = await postsWith({ scope: 'siteId' }, { siteId: DataTypes.INTEGER })
    const post = await Post.create({ siteId: 1, title: 'Cat' })
    await post.update({ siteId: '1' })
    expect(await stored(Post)).toEqual([{ en: 'cat' }])
  })

  it('follow a source that SQL computes, and refuse one that they cannot read first', async () => {
    const Post = await postsWith()
    const post = await Post.create({ title: 'Cat' })
    await post.update({ title_en: fn('upper', 'dog') })
    expect([post.slug, await stored(Post)]).toEqual(['dog', [{ en: 'dog' }]])
    await expect(Post.create({ title_en: fn('upper', 'cow') })).rejects.toThrow(/Post\.slug: .*title_en/)
  })

  it.runIf(backend.dialect === 'postgres')('are made and found in the schema of the call', async () => {
    const Post = await postsWith()
    await Post.sequelize!.createSchema('tenant', {})
    const Tenant = Post.schema('tenant')
    await Tenant.sync()
    await Post.create({ title: { en: 'Cat', de: 'Dog' } })

    const post = await Tenant.create({ title: 'Cat' })
    expect(post.slug).toBe('cat')
    await post.update({ title: 'Dog' })
    await Tenant.create({ title: 'Cow' })
    await Tenant.update({ title_de: 'Kuh' }, { where: { title_en: 'Cow' } })
    expect(await stored(Tenant)).toEqual([{ en: 'dog' }, { en: 'cow', de: 'kuh' }])
    expect(await Tenant.count({ where: { slug: 'dog' }, language: 'de' })).toBe(1)
  })
})
