import { describe, expect, it } from 'vitest'
import { fold } from '../../src/language/search.js'
import { listExpansions, listVariants } from '../../src/sequelize/dialect/lists/spellings.js'

describe('Folding', () => {
  it.each([
    ['Straße', 'strasse'],
    ['Cafe\u0301', 'cafe'],
    ['Łódź', 'lodz'],
    ['İzmir Işık', 'izmir isik'],
    ['ΟΔΌΣ', 'οδοσ'],
    ['Ёлка', 'елка'],
    ['مُحَمَّد', 'محمد'],
    ['がっこう', 'か\u3099っこう'],
    ['ＵＳＢ ﬁt', 'usb fit'],
    ['l’eau l´eau', "l'eau l'eau"],
  ])('makes %s into %s', (text, folded) => {
    expect(fold(text)).toBe(folded)
  })

  it('can be traced back to the letters that it came from', () => {
    expect(listVariants('o')).toEqual(expect.arrayContaining(['O', 'ö', 'Ø']))
    expect(listExpansions('strasse').get('ss')).toEqual(['ß', 'ẞ', '🅍'])
  })

  it('covers Unicode’s ignorable characters, spaces and dashes', () => {
    const all = Array.from({ length: 0xe1000 }, (_, point) => String.fromCodePoint(point))
    const listFolds = (kind) => [...new Set(all.filter((each) => kind.test(each)).map(fold))]
    expect(listFolds(/(?=\p{Assigned})\p{Default_Ignorable_Code_Point}/u)).toEqual([''])
    expect(listFolds(/\p{Space_Separator}/u).filter((each) => !/\s/.test(each))).toEqual([])
    expect(listFolds(/(?=[\0-\uffff])\p{Dash_Punctuation}/u)).toEqual(['-'])
  })
})
