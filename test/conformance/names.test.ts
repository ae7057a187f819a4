import { translated, translationsOf, withLanguage } from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends } from '../support/backends.js'

describeBackends('The two kinds of name', (backend) => {
  const posts = () => backend.model({ title: translated(DataTypes.STRING), note: DataTypes.STRING })

  it('reads the bare name in the active language, and a language by its own name', async () => {
    const Post = await posts()
    await Post.create({ title_en: 'Cat', title_de: 'Katze' })
    const post = await Post.findOne({ rejectOnEmpty: true })

    expect(withLanguage('de', () => [post.title, post.get('title'), post.title_en])).toEqual([
      'Katze',
      'Katze',
      'Cat',
    ])
    expect(withLanguage('fr', () => [post.title, post.title_fr])).toEqual(['Cat', null])
  })

  it('reads and writes the primary language when none is active', async () => {
    const post = await (await posts()).create({ title: 'Cat' })
    await post.reload()
    expect(post.title).toBe('Cat')
    expect(translationsOf(post)).toEqual({ title: { en: 'Cat' } })
  })

  it('writes the bare name to the active language alone, by every means', async () => {
    const post = await (await posts()).create({ title_en: 'Cat' })
    const writes = {
      assignment: (text: string) => Object.assign(post, { title: text }).save(),
      set: (text: string) => post.set('title', text).save(),
      setMany: (text: string) => post.set({ title: text }).save(),
      update: (text: string) => post.update({ title: text }),
      updateListed: (text: string) => post.update({ title: text }, { fields: ['title'] }),
      saveListed: (text: string) => post.set('title', text).save({ fields: ['title'] }),
    }
    for (const [text, write] of Object.entries(writes)) {
      await withLanguage('de', () => write(text))
      expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Cat', de: text } })
    }
  })

  it('writes in the language that a call names', async () => {
    const Post = await posts()
    const post = await withLanguage('fr', () => Post.create({ title: 'Katze' }, { language: 'de' }))
    await post.update({ title: 'Chat' }, { language: 'fr' })
    expect(translationsOf(await post.reload())).toEqual({ title: { de: 'Katze', fr: 'Chat' } })
  })

  it('sets the languages that a map names, and removes one with null', async () => {
    const post = await (await posts()).create({ title: { en: 'Cat', de: 'Katze' } })
    await post.update({ title: { FR: 'Chat', de: null } })
    expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Cat', fr: 'Chat' } })
  })

  it('finds fr for an active fr-CA, whatever its case or separator', async () => {
    const Post = await posts()
    const post = await withLanguage('FR_ca', () => Post.create({ title: 'Chat' }))
    expect(withLanguage('fr-CA', () => [post.title, post.title_fr])).toEqual(['Chat', 'Chat'])
  })

  it('falls back when reading a language that is not configured, and refuses to write it', async () => {
    const post = await (await posts()).create({ title: 'Cat' })
    const refusal = 'Post.title cannot be written in "it". Use one of en, de, fr'

    expect(withLanguage('it', () => post.title)).toBe('Cat')
    expect(() => withLanguage('it', () => (post.title = 'Gatto'))).toThrow(refusal)
    await expect(post.update({ title_it: 'Gatto' })).rejects.toThrow(refusal)
    await expect(post.update({ title: { it: 'Gatto' } })).rejects.toThrow(refusal)
  })

  it('copies every language through toJSON, without saving the fallback', async () => {
    const Post = await posts()
    const post = await Post.create({ title_en: 'Cat', title_fr: 'Chat' })
    await withLanguage('de', async () => {
      for (const original of [post, await Post.findByPk(post.id as number, { rejectOnEmpty: true })]) {
        expect(original.toJSON()).toMatchObject({ title: 'Cat', title_en: 'Cat', title_fr: 'Chat' })
        const copy = await Post.create({ ...original.toJSON(), id: undefined })
        expect(translationsOf(await copy.reload())).toEqual({ title: { en: 'Cat', fr: 'Chat' } })
      }
    })
  })

  it('takes the name that was edited when a record comes back whole from a client', async () => {
    const post = await (await posts()).create({ title_en: 'Cat', title_de: 'Katze' })
    await withLanguage('de', async () => {
      await post.update({ ...post.toJSON(), title: 'Kater' })
      expect(post.title_de).toBe('Kater')
      await post.update({ ...post.toJSON(), title_de: 'Mieze' })
      expect(post.title_de).toBe('Mieze')
    })
  })

  it('keeps both saves of two people on different languages', async () => {
    const Post = await posts()
    await Post.create({ title_en: 'Cat' })
    const load = () => Post.findOne({ rejectOnEmpty: true })
    const [one, other] = [await load(), await load()]

    await Promise.all([
      one.update({ title_de: 'Katze' }),
      other.update({ title_fr: 'Chat' }, { fields: ['title'] }),
    ])
    expect(translationsOf(await load())).toEqual({ title: { en: 'Cat', de: 'Katze', fr: 'Chat' } })
  })

  it('tells what changed, and what it was, under either name', async () => {
    const post = await (await posts()).create({ title_en: 'Cat', title_de: 'Katze' })
    expect(post.changed('title' as never)).toBe(false)
    post.title_de = 'Kater'
    expect([post.changed('title' as never), post.changed()]).toEqual([true, ['title_de']])
    expect(withLanguage('de', () => post.previous('title'))).toBe('Katze')
  })

  it('stores dollar signs, quotes and backslashes as they are', async () => {
    const text = `5$ $foo $1 $$ 'a' "b" \\ ? :name 🐈`
    const Post = await posts()
    const post = await Post.create({ title_en: text })
    await post.update({ title_de: text })
    await Post.update({ title_fr: text }, { where: { title: text } })
    expect(translationsOf(await post.reload())).toEqual({ title: { en: text, de: text, fr: text } })
    expect(await Post.destroy({ where: { title: text } })).toBe(1)
  })

  it("passes the bare name through the field's own get and set", async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, {
        get: (shown) => shown?.toUpperCase() ?? 'UNTITLED',
        set(value) {
          this.setDataValue('title', value?.replace(/!+$/, ''))
        },
      }),
    })
    const post = await withLanguage('de', () => Post.create({ title: 'Katze!!' }))
    expect([post.title, withLanguage('de', () => post.title)]).toEqual(['UNTITLED', 'KATZE'])

    await post.update({ title: 'Cat!' })
    await Post.update({ title: 'Chat!' }, { where: {}, language: 'fr' })
    expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Cat', de: 'Katze', fr: 'Chat' } })

    await post.update({ title: 'Kater!' }, { language: 'de' })
    expect(translationsOf(await post.reload())).toEqual({ title: { en: 'Cat', de: 'Kater', fr: 'Chat' } })
  })

  it('does not save what an own getter made of a fallback', async () => {
    const Post = await backend.model({
      title: translated(DataTypes.STRING, { get: (shown) => shown?.toUpperCase() }),
    })
    const post = await Post.create({ title_en: 'Cat' })
    const copy = await withLanguage('de', () => Post.create({ ...post.toJSON(), id: undefined }))
    expect(translationsOf(copy)).toEqual({ title: { en: 'Cat' } })
  })

  it('keeps the getter and setter that the attribute had before it was translated', async () => {
    const Post = await backend.model({
      title: translated({
        type: DataTypes.STRING,
        get() {
          return `«${this.getDataValue('title')}»`
        },
        set(value: string) {
          this.setDataValue('title', value.toLowerCase())
        },
      }),
    })
    const post = await withLanguage('de', () => Post.create({ title: 'KATZE' }))
    await post.reload()
    expect(withLanguage('de', () => [post.title, post.title_de])).toEqual(['«katze»', 'katze'])
  })

  it('refuses a change to the map that translationsOf returned', async () => {
    const post = await (await posts()).create({ title_en: 'Cat' })
    expect(() => Object.assign(translationsOf(post).title ?? {}, { de: 'Katze' })).toThrow(TypeError)
  })
})
