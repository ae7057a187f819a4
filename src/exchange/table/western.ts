/**
 * Tells Windows-1252 from other code pages. Any bytes decode as Windows-1252, so what is judged is whether the
 * result is spelled as Western European text is. In doubt it is not: asking costs less than garbling.
 */
import { normalizeTag } from '../../language/tag.js'

const WESTERN = new Set(
  'af br ca co cy da de en es et eu fi fil fo fr fy ga gd gl gsw id is it la lb ms nb nl nn no oc pt rm sq sv sw tl'.split(
    ' ',
  ),
)

/** A word takes its letters from one of these. Any language borrows such words. */
const ALPHABETS = [
  'äöüßé',
  'àâæçéèêëîïôœùûüÿ',
  'áéíñóúü',
  'áâãàçéêíóôõúü',
  'àèéìòù',
  'àçèéíïòóúü',
  'åæøé',
  'åäöé',
  'áéèëíïóöü',
]
/** These count only for their own language, as they are also what Turkish and Czech turn into. */
const RARE_ALPHABETS = new Map([
  ['is', 'áðéíóúýþæö'],
  ['fo', 'áðíóúýæø'],
  ['et', 'äöõüšž'],
  ['fi', 'äöåšž'],
])

const MISPLACED = new RegExp(
  [
    // Not assigned, or next to unused.
    /[\x80-\x9fƒˆ˜¤¦¨¬¯¸]/,
    // A sign where a letter belongs.
    /\p{L}[‚„¡¿£¥§¶±¼¾]|[\p{Ll}][“”†‡‰©«»¢÷]\p{Ll}|[£¥³¹¼¾¶†‡]\p{Ll}|(?<![mM])(?<=\p{L})[³¹]/u,
    /œæ|[ªº][a-z]{2}|[a-z][À-ÖØ-ÞŒŸŠŽ]/,
    // UTF-8, or another code page with two bytes to a character.
    /[À-ÿŒœ‘’“”•–—™‹›][@\\^`{|}~][À-ÿŒœ‘’“”•–—™‹›]|[‘’“”•–—™‹›‰Œœ][^\0-\x7f\xa0][•–—™‹›‰Œœ][^\0-\x7f\xa0]/,
    /[“”•–—‘’][À-ÿ][“”•–—‘’][@\\^`{|}~]/,
    /[ÂÃ][\xa1-\xbf]|â€|[‚„][^\0-\x7f][‚„]|[\xa1-\xbf]{3}|[À-ÿ][\xa1-\xaa\xb0-\xb3\xb5\xb6\xb9-\xba\xbc-\xbf][À-ÿ]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'u',
)

const getBaseLanguage = (tag: string): string => normalizeTag(tag).split('-')[0] ?? tag

export const isWesternLanguage = (tag: string): boolean => WESTERN.has(getBaseLanguage(tag))

/** Where a text first looks like another code page read as Windows-1252, or -1. */
export function findForeign(text: string, languages: readonly string[]): number {
  const misplaced = text.search(MISPLACED)
  if (misplaced !== -1) return misplaced
  const alphabets = [
    ...ALPHABETS,
    ...languages.flatMap((tag) => RARE_ALPHABETS.get(getBaseLanguage(tag)) ?? []),
  ]
  // From a word's first accented letter to its end.
  for (const { index, 0: word } of text.matchAll(/[À-ÖØ-öø-ž][a-zA-ZÀ-ÖØ-öø-ž]*/g)) {
    const accented = [...new Set(word.toLowerCase().replace(/[a-z]/g, ''))]
    if (!alphabets.some((alphabet) => accented.every((letter) => alphabet.includes(letter)))) return index
  }
  return -1
}
