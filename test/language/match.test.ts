import { createRequire } from 'node:module'
import { describe, expect, it } from 'vitest'
import { fallbackChain } from '../../src/language/fallback.js'
import { matchLanguage } from '../../src/language/match.js'
import { listRegions } from '../../src/language/regions.js'

describe('A reader’s language', () => {
  it.each([
    ['zh-TW', 'zh-Hans zh-Hant', 'zh-Hant'],
    ['zh-TW', 'zh zh-Hant', 'zh-Hant'],
    ['zh-TW', 'zh zh-HK', 'zh-HK'],
    ['zh-HK', 'zh-CN zh-TW', 'zh-TW'],
    ['zh-MO', 'zh-TW zh-HK', 'zh-HK'],
    ['zh', 'zh-Hant zh-Hans', 'zh-Hans'],
    ['zh-TW', 'zh', 'zh'],
    ['zh-TW', 'zh-Hans', undefined],
    ['sr-RS', 'sr-Latn sr-Cyrl', 'sr-Cyrl'],
    ['sr-ME', 'sr-Cyrl sr-Latn', 'sr-Latn'],
    ['sh', 'sr-Cyrl sr-Latn', 'sr-Latn'],
    ['pa-PK', 'pa-Guru pa-Arab', 'pa-Arab'],
    ['no', 'nn nb', 'nb'],
    ['nb-NO', 'nn no', 'no'],
    ['iw', 'he', 'he'],
    ['he-IL', 'iw', 'iw'],
    ['tl', 'fil', 'fil'],
    ['es-MX', 'es es-419', 'es-419'],
    ['es-ES', 'es-419 es', 'es'],
    ['es-MX', 'es-ES es-AR', 'es-AR'],
    ['es', 'es-419 es-ES', 'es-ES'],
    ['pt-AO', 'pt pt-PT', 'pt-PT'],
    ['pt', 'pt-PT pt-BR', 'pt-BR'],
    ['en-AU', 'en-US en-IN en-GB', 'en-GB'],
    ['de-CH', 'de-formal de-DE', 'de-DE'],
    ['de-CH-formal', 'de de-CH', 'de-CH'],
    ['de-formal-x', 'de de-formal', 'de-formal'],
    ['FR_ca', 'fr', 'fr'],
    ['da', 'nb sv', undefined],
    ['uk', 'ru', undefined],
    ['und', 'en', undefined],
    ['formal', 'informal', undefined],
  ])('%s among %s is %s', (tag, languages, expected) => {
    expect(matchLanguage(tag, languages.split(' '))).toBe(expected)
  })

  it('falls back to parent regions, and never to a sibling', () => {
    const languages = ['en', 'es', 'es-AR', 'es-419', 'es-MX']
    expect(fallbackChain('es-MX', languages, 'default')).toEqual(['es-MX', 'es-419', 'es', 'en'])
    expect(fallbackChain('es-CO', languages, 'none')).toEqual(['es-419'])
  })

  it('knows every parent region of CLDR', () => {
    const { parentLocale } = createRequire(import.meta.url)('cldr-core/supplemental/parentLocales.json')
      .supplemental.parentLocales
    const pairs = Object.entries(parentLocale)
      .map((pair) => pair.map((tag) => new Intl.Locale(tag === 'root' ? 'und' : tag)))
      .filter(([child, parent]) => child.language === parent.language && parent.region)
    expect(pairs.length).toBeGreaterThan(100)
    for (const [child, parent] of pairs)
      expect(listRegions(child.language, child.region)[1]).toBe(parent.region)
  })
})
