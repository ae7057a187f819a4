/** How a search ignores case and accents. The dialects build their SQL from these tables. */

/** Accents of Latin, Greek and Cyrillic, and the optional vowel signs of Hebrew and Arabic, as ranges. */
export const IGNORED_MARKS =
  '\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670'

/** Letters that Unicode does not decompose, but that people type without their stroke or special form. */
export const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ħ: 'h',
  ς: 'σ',
}

// eslint-disable-next-line no-misleading-character-class -- the marks are meant one by one
const MARKS = new RegExp(`[${IGNORED_MARKS}]`, 'g')
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g')

/** The form in which a search compares text: "Straße" and "STRASSE" are both `strasse`. */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(MARKS, '')
    .toLowerCase()
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC')
}

/** Every character of `IGNORED_MARKS`. */
export function ignoredMarks(): string[] {
  return charactersBetween(0x300, 0x670).filter((character) => fold(character) === '')
}

let spellings: Map<string, string[]> | undefined

/** The single letters that fold to this text: `a` gives A, à, Á and so on, `ss` gives ß and ẞ. */
export function lettersFoldingTo(folded: string): readonly string[] {
  if (!spellings) {
    spellings = new Map()
    // Between and beyond these ranges lie ideographs and syllables, which have neither case nor accents.
    const ranges = [charactersBetween(0x41, 0x2dff), charactersBetween(0xa640, 0xabbf)]
    for (const letter of [...ranges, charactersBetween(0xfb00, 0x1e943)].flat()) {
      const plain = /[\p{L}\p{Cased}]/u.test(letter) ? fold(letter) : letter
      if (plain !== letter) spellings.set(plain, [...(spellings.get(plain) ?? []), letter])
    }
  }
  return spellings.get(folded) ?? []
}

function charactersBetween(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset))
}
