import { setImmediate } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { activeLanguage, activeScope, withLanguage } from '../../src/language/active.js'

describe('withLanguage', () => {
  it('returns what its function returns, and nests', () => {
    const seen = withLanguage('de', () => [
      activeLanguage(),
      withLanguage('fr', activeLanguage),
      activeLanguage(),
    ])
    expect(seen).toEqual(['de', 'fr', 'de'])
    expect(activeLanguage()).toBeUndefined()
  })

  it('holds across await, for each of several tasks', async () => {
    const later = async () => {
      await setImmediate()
      return activeLanguage()
    }
    expect(await Promise.all([withLanguage('de', later), later(), withLanguage('fr', later)])).toEqual([
      'de',
      undefined,
      'fr',
    ])
  })

  it('ends when its function throws', () => {
    expect(() => withLanguage('de', () => JSON.parse('{'))).toThrow(SyntaxError)
    expect(activeLanguage()).toBeUndefined()
  })

  it('keeps fallback off in nested calls until one turns it on', () => {
    const nested = () => [
      withLanguage('fr', activeScope),
      withLanguage('fr', activeScope, { fallback: true }),
    ]
    expect(withLanguage('de', nested, { fallback: false }).map((scope) => scope?.fallback)).toEqual([
      false,
      true,
    ])
  })

  it('refuses to run without a language', () => {
    expect(() => withLanguage(undefined as never, activeLanguage)).toThrow(
      "needs a language tag such as 'de'",
    )
  })
})
