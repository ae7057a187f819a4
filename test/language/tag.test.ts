import { describe, expect, it } from 'vitest'
import { exactLanguage, findLanguage, isTag, lineage, toAttribute } from '../../src/language/tag.js'

const languages = ['en', 'fr', 'pt-BR', 'zh', 'zh-Hant']

describe('A tag', () => {
  it('names a language or a variant, and holds nothing that an identifier could not', () => {
    expect(['de', 'pt_BR', 'es-419', 'informal'].filter((tag) => !isTag(tag))).toEqual([])
    expect(['', 'd e', 'de-', '419', 'de"', 'de\n', 'a'.repeat(36), null, 1].filter(isTag)).toEqual([])
  })

  it('finds the configured spelling, whatever its case or separator', () => {
    expect(['pt_br', 'PT-br', 'pt'].map((tag) => exactLanguage(tag, languages))).toEqual([
      'pt-BR',
      'pt-BR',
      undefined,
    ])
  })

  it('finds the language that it narrows, the nearest first', () => {
    expect(findLanguage('fr-CA', languages)).toBe('fr')
    expect(lineage('zh-Hant-TW', languages)).toEqual(['zh-Hant', 'zh'])
  })

  it('finds no sibling for a write', () => {
    expect(findLanguage('pt-PT', languages)).toBeUndefined()
  })

  it("becomes the lower-case end of an attribute's name", () => {
    expect(toAttribute('subTitle', 'pt-BR')).toBe('subTitle_pt_br')
  })
})
