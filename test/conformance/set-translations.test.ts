import {
  setTranslations,
  translated,
  translationsOf,
  withLanguage,
} from 'adminjs-translated-fields/sequelize'
import { DataTypes } from 'sequelize'
import { expect, it } from 'vitest'
import { describeBackends, type Row } from '../support/backends.js'
import { refusals } from './refusals.js'

async function patch(post: Row, input: unknown, options?: { replace: boolean }) {
  setTranslations(post, 'title', input, options)
  await post.save()
  return translationsOf(await post.reload()).title
}

const unknownLanguage = expect.stringContaining('Use one of en, de, fr')

describeBackends('setTranslations', (backend) => {
  const title = { en: 'Hello', de: 'Hallo' }
  async function stored(attribute = translated({ type: DataTypes.STRING(10), allowNull: false })) {
    const Post = await backend.model({ title: attribute })
    return Post.create({ title_en: title.en, title_de: title.de })
  }

  it('writes text in the active language, and a map in those that it names', async () => {
    const post = await stored()
    expect(await withLanguage('fr-CA', () => patch(post, 'Salut'))).toEqual({ ...title, fr: 'Salut' })
    expect(await patch(post, { EN: 'Hi', de: null, fr: undefined })).toEqual({ en: 'Hi', fr: 'Salut' })
    expect(await withLanguage('fr', () => patch(post, null))).toEqual({ en: 'Hi' })
    expect(await patch(post, {})).toEqual({ en: 'Hi' })
    expect(await patch(post, undefined, { replace: true })).toEqual({ en: 'Hi' })
  })

  it('replaces all languages on request, within the rules for required ones', async () => {
    const post = await stored()
    const replace = { replace: true }
    expect(await patch(post, { en: 'Hi', fr: 'Salut' }, replace)).toEqual({ en: 'Hi', fr: 'Salut' })
    expect(await patch(post, 'Hey', replace)).toEqual({ en: 'Hey' })
    expect(await refusals(patch(post, { de: 'Hallo' }, replace))).toEqual({ title_en: 'required' })
  })

  it('replaces languages that were not loaded, but none that is not configured', async () => {
    const post = await stored()
    await post.update({ title_fr: 'Salut' })
    const narrow = await backend.connect({ languages: ['en', 'de'] })
    const Post = narrow.define<Row>('Post', { title: translated(DataTypes.STRING) }, { timestamps: false })
    const partial = await Post.findOne({ attributes: ['id'], rejectOnEmpty: true })
    setTranslations(partial, 'title', { en: 'Hi' }, { replace: true })
    await partial.save()
    expect(translationsOf(await post.reload()).title).toEqual({ en: 'Hi', fr: 'Salut' })
  })

  it('refuses wrong input whole, with every problem on its own language', async () => {
    const post = await stored()
    const bodies = {
      '["Hi"]': { title_en: 'notText' },
      '42': { title_en: 'notText' },
      '{"en": "Hi", "de": false, "fr": {"x": "y"}}': { title_de: 'notText', title_fr: 'notText' },
      '{"en": "Hi", "it": null, "de": "Viel zu langer Text"}': {
        title_it: unknownLanguage,
        title_de: 'tooLong',
      },
      '{"en": "Hi", "de-AT": "Servus"}': { title_de_at: unknownLanguage },
      '{"en": "Hi", "de": "\\u0000"}': { title_de: 'badCharacter' },
      '{"en": "Hi", "__proto__": {"de": "x"}}': { title: unknownLanguage },
      '{"en": "Hi", "constructor": "x"}': { title_constructor: unknownLanguage },
    }
    for (const [body, expected] of Object.entries(bodies)) {
      expect(await refusals(patch(post, JSON.parse(body), { replace: true })), body).toEqual(expected)
      expect([post.changed(), translationsOf(post)], body).toEqual([false, { title }])
    }
    expect(await refusals(withLanguage('it', () => patch(post, 'Ciao')))).toEqual({
      title_it: unknownLanguage,
    })
  })

  it('takes values of the field’s type', async () => {
    const Post = await backend.model({ title: translated(DataTypes.INTEGER) })
    const post = await Post.create({ title: { fr: 3 } })
    expect(await patch(post, { en: 0, de: '12', fr: '' })).toEqual({ en: 0, de: 12 })
    expect(await refusals(patch(post, { de: 'haha' }))).toEqual({ title_de: 'notNumber' })
  })

  it('runs the user’s setter for each language, and undoes everything if it throws', async () => {
    const post = await stored(
      translated(DataTypes.STRING, {
        set(value) {
          if (value === 'no') throw new Error('Not this one')
          this.setDataValue('title', value?.toUpperCase())
        },
      }),
    )
    post.set('title_de', 'Moin')
    expect(() => setTranslations(post, 'title', { en: 'Hi', de: 'Tag', fr: 'no' })).toThrow('Not this one')
    expect([post.changed(), translationsOf(post).title]).toEqual([['title_de'], { ...title, de: 'Moin' }])
    expect(await patch(post, { en: 'Hi', fr: 'Salut' })).toEqual({ en: 'HI', de: 'Moin', fr: 'SALUT' })
  })

  it('refuses a name that is no field, and an unknown option', async () => {
    const post = await stored()
    expect(() => setTranslations(post, 'id', 2)).toThrow('Post.id: is not translated')
    expect(() => setTranslations(post, 'title_de', 'x')).toThrow('Pass the bare name')
    expect(() => setTranslations(post, 'title', 'x', { merge: true } as object)).toThrow('unknown option')
  })
})
