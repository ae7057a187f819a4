import { describe, expect, it } from 'vitest'
import { type Fallback, fallbackChain } from '../../src/language/fallback.js'

const languages = ['en', 'de', 'nl', 'pt', 'pt-BR']

describe('A fallback chain', () => {
  it.each<[string, Fallback, string]>([
    ['en', 'default', 'en'],
    ['pt_br', 'default', 'pt-BR pt en'],
    ['de-AT', 'default', 'de en'],
    ['it', 'default', 'en'],
    ['no tag!', 'default', 'en'],
    ['pt-BR', 'any', 'pt-BR pt en de nl'],
    ['pt-BR', 'none', 'pt-BR'],
    ['de-AT', 'none', 'de'],
    ['it', 'none', ''],
    ['nl', { nl: ['de'], de: ['pt'] }, 'nl de'],
    ['nl-BE', { NL: ['PT_br', 'nl'] }, 'nl pt-BR'],
    ['nl', { nl: [] }, 'nl'],
    ['de', { nl: ['pt'] }, 'de en'],
    ['pt-BR', { pt: ['de'] }, 'pt-BR pt en'],
  ])('for %s with %j is "%s"', (tag, fallback, chain) => {
    expect(fallbackChain(tag, languages, fallback).join(' ')).toBe(chain)
  })
})
