import { translated, type TranslatedOptions } from 'adminjs-translated-fields/sequelize'
import { DataTypes, literal } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'
import { refusals } from './refusals.js'

describeBackends('Required languages', (backend) => {
  const posts = (options: TranslatedOptions<string>, allowNull?: boolean) =>
    backend.model({
      title: translated({ type: DataTypes.STRING, allowNull }, options),
      note: DataTypes.STRING,
    })

  it('asks for the primary language with allowNull: false, and takes blank text for none', async () => {
    const Post = await posts({}, false)
    for (const title_en of ['', '  ', null, undefined]) {
      expect(await refusals(Post.create({ title_en, title_de: 'Katze' }))).toEqual({ title_en: 'required' })
      expect(await refusals(Post.bulkCreate([{ title_en }]))).toEqual({ title_en: 'required' })
    }
    const post = await Post.create({ title_en: 'Cat' })
    expect(await refusals(post.update({ title: ' ' }))).toEqual({ title_en: 'required' })
    expect(await refusals(Post.update({ title: '' }, { where: {} }))).toEqual({ title_en: 'required' })
    expect(await refusals(Post.update({ title_de: '' }, { where: {} }))).toEqual({})
  })

  it('asks for every language when there is no fallback, but for one that perLanguage exempts', async () => {
    const Post = await posts({ fallback: 'none', perLanguage: { fr: { allowNull: true } } }, false)
    expect(await refusals(Post.create({}))).toEqual({ title_en: 'required', title_de: 'required' })
    expect(await refusals(Post.create({ title_en: 'Cat', title_de: 'Katze' }))).toEqual({})
  })

  it('asks for the listed languages', async () => {
    const Post = await posts({ required: ['de', 'fr'] })
    expect(await refusals(Post.create({ title: { de: 'Katze', fr: 'Chat' } }))).toEqual({})
    expect(await refusals(Post.create({ title: { en: 'Cat', de: 'Katze' } }))).toEqual({
      title_fr: 'required',
    })
  })

  it("is content with one language for 'any', and reports on the one that was emptied", async () => {
    const Post = await posts({ required: 'any' })
    const post = await Post.create({ title_de: 'Katze' })
    expect(await refusals(Post.create({}))).toEqual({ title_en: 'requiredAny' })
    expect(await refusals(Post.bulkCreate([{ note: 'x' }]))).toEqual({ title_en: 'requiredAny' })
    expect(await refusals(Post.update({ title_en: null }, { where: {} }))).toEqual({})
    expect(await refusals(Post.update({ title_de: null }, { where: {} }))).toEqual({
      title_de: 'requiredAny',
    })
    expect(await refusals(post.update({ title_de: '' }))).toEqual({ title_de: 'requiredAny' })
  })

  it("holds 'any' when two people each remove the other's last language", async () => {
    const Post = await posts({ required: 'any' })
    const one = await Post.create({ title_de: 'Katze', title_fr: 'Chat' })
    const other = await Post.findOne({ rejectOnEmpty: true })
    await one.update({ title_de: null })
    expect(await refusals(other.update({ title_fr: null }))).toEqual({ title_fr: 'requiredAny' })
  })

  it('saves a record that was loaded without its required field', async () => {
    const Post = await posts({}, false)
    await Post.create({ title: 'Cat' })
    await (await Post.findOne({ attributes: ['id', 'note'] }))?.update({ note: 'Seen' })
    expect(await Post.count({ where: { title: 'Cat', note: 'Seen' } })).toBe(1)
  })

  it('has the database refuse what only SQL makes empty', async () => {
    const Post = await posts({}, false)
    await Post.create({ title: 'Cat' })
    const write = Post.update({ title: literal(`''`) }, { where: {} })
    expect(await refusals(write)).toEqual({ title_en: 'required' })
  })
})
