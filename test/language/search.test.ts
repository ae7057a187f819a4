import { describe, expect, it } from 'vitest'
import { fold, lettersFoldingTo } from '../../src/language/search.js'

describe('Folding', () => {
  it.each([
    ['Straße', 'strasse'],
    ['Cafe\u0301', 'cafe'],
    ['Łódź', 'lodz'],
    ['İzmir Işık', 'izmir isik'],
    ['ΟΔΌΣ', 'οδοσ'],
    ['Ёлка', 'елка'],
    ['مُحَمَّد', 'محمد'],
    ['がっこう', 'がっこう'],
  ])('makes %s into %s', (text, folded) => {
    expect(fold(text)).toBe(folded)
  })

  it('can be traced back to the letters that it came from', () => {
    expect(lettersFoldingTo('o')).toEqual(expect.arrayContaining(['O', 'ö', 'Ø']))
    expect(lettersFoldingTo('ss')).toEqual(['ß', 'ẞ'])
  })
})
