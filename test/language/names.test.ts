import { describe, expect, it } from 'vitest'
import { collatorOf, directionOf, languageName, localeOf } from '../../src/language/names.js'

describe('A language', () => {
  it('has a name in itself and in others', () => {
    expect([languageName('de'), languageName('de', 'fr')]).toEqual(['Deutsch', 'allemand'])
  })

  it('is written in the direction of its script', () => {
    expect(['ar', 'he', 'fa_IR', 'az-Arab'].map(directionOf)).toEqual(['rtl', 'rtl', 'rtl', 'rtl'])
    expect(['en', 'ja', 'az'].map(directionOf)).toEqual(['ltr', 'ltr', 'ltr'])
  })

  it('has its own alphabet', () => {
    expect(['Z', 'Ö'].sort(collatorOf('de').compare)).toEqual(['Ö', 'Z'])
    expect(['Ö', 'Z'].sort(collatorOf('sv_SE').compare)).toEqual(['Z', 'Ö'])
  })

  it('gets neutral answers when it is only a variant', () => {
    expect([localeOf('formal'), languageName('formal'), directionOf('formal')]).toEqual([
      undefined,
      'formal',
      'ltr',
    ])
    expect(collatorOf('formal').resolvedOptions().locale).toBe('en')
  })
})
