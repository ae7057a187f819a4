import { once } from 'node:events'
import { describe, expect, it } from 'vitest'
import { Field } from '../../src/field/field.js'
import type { FieldOptions } from '../../src/field/options.js'

const field = (options: FieldOptions = {}, name = 'title') =>
  new Field('Post', name, options, { languages: ['en', 'de', 'pt-BR'] })

describe('A field', () => {
  it('is labelled with its name in start case', () => {
    expect(['subTitle', 'meta_text'].map((name) => field({}, name).labelOf('de'))).toEqual([
      'Sub Title [de]',
      'Meta Text [de]',
    ])
  })

  it('lets perLanguage add to and take from required and unique', () => {
    const perLanguage = { EN: { allowNull: true, unique: false }, pt_br: { allowNull: false, unique: true } }
    const { required, uniqueGroups } = field({
      required: ['en', 'de'],
      unique: ['en', ['en', 'de']],
      perLanguage,
    })
    expect(required).toEqual(['de', 'pt-BR'])
    expect(uniqueGroups).toEqual([['pt-BR'], ['en', 'de']])
  })

  it('prefers its own primary language to one that nobody asked for', () => {
    const own = field({ languages: ['fr', 'en'] })
    expect(own.chain({ language: 'en', isDefault: true })).toEqual(['fr'])
    expect(own.chain({ language: 'en' })).toEqual(['en', 'fr'])
  })

  it('follows a function of languages, and ignores a bad entry with a warning', async () => {
    const languages = ['en']
    const following = field({ languages: () => languages })
    expect(following.chain({ language: 'it' })).toEqual(['en'])

    const warned = once(process, 'warning')
    languages.push('no tag', 'it')
    expect(following.chain({ language: 'it' })).toEqual(['it', 'en'])
    expect(String(await warned)).toContain('Post.title: the language "no tag" is ignored')
  })
})
