/** What a search treats as equal. The dialects build their SQL from these tables. */

/**
 * As ranges: the accents of Latin, Greek and Cyrillic, the optional vowel signs of Hebrew and Arabic, and Unicode's
 * default ignorable characters, such as the soft hyphen, joiners, direction marks and variation selectors.
 */
export const IGNORED =
  '\u00ad\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u061c\u0640\u064b-\u065f\u0670' +
  '\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u206f\u3164\ufe00-\ufe0f\ufeff\uffa0' +
  '\u{1bca0}-\u{1bca3}\u{1d173}-\u{1d17a}\u{e0001}\u{e0020}-\u{e007f}\u{e0100}-\u{e01ef}'

/** People type it for an apostrophe. Normalising would make a space of it, so it is replaced first. */
export const ACUTE_ACCENT = '´'

/** What Unicode does not decompose, by the plain text that people type for it. */
const VARIANTS: Readonly<Record<string, string>> = {
  ss: 'ß',
  ae: 'æ',
  oe: 'œ',
  i: 'ı',
  l: 'ł',
  o: 'ø',
  d: 'đ',
  h: 'ħ',
  σ: 'ς',
  "'": '‘’‚‛ʼʻ′׳',
  '"': '“”„‟״',
  // Unicode's dash punctuation, but for what normalising maps to these, and the minus sign.
  '-': '֊־᐀᠆‐‒–—―⸗⸚⸺⸻⹀⹝〜〰゠−',
  // Arabic, Persian and Urdu keyboards have different letters for yeh, kaf, heh and alef.
  '\u064a': '\u0649\u06cc',
  '\u0643': '\u06a9',
  '\u0647': '\u0629\u06c1\u06c3\u06d5',
  '\u0627': '\u0671',
  ...Object.fromEntries(
    Array.from({ length: 10 }, (_, digit) => [digit, String.fromCharCode(0x660 + digit, 0x6f0 + digit)]),
  ),
}

/** The same by character. */
export const REPLACEMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries(VARIANTS).flatMap(([plain, variants]) =>
    [...variants].map((variant) => [variant, plain] as const),
  ),
)

/* eslint-disable no-misleading-character-class -- the marks are meant one by one */
const IS_IGNORED = new RegExp(`[${IGNORED}]`, 'gu')
const IS_REPLACED = new RegExp(`[${[...REPLACEMENTS.keys()].join('')}]`, 'g')
/* eslint-enable no-misleading-character-class */

/**
 * The form in which a search compares text: "Straße" and "STRASSE" are both `strasse`. It stays decomposed, so that
 * the fold of a part of a text is a part of that text's fold.
 */
export function fold(text: string): string {
  return text
    .replaceAll(ACUTE_ACCENT, "'")
    .normalize('NFKD')
    .replace(IS_IGNORED, '')
    .toLowerCase()
    .replace(IS_REPLACED, (character) => REPLACEMENTS.get(character) ?? character)
}

/** Each letter of a word can become a class of a hundred in a pattern, and databases limit patterns. */
const MAX_WORD_LENGTH = 50

/** A text has a word if it has one of its spellings. */
export type Word = readonly string[]

/**
 * The folded words of a term. Unicode puts neighbouring marks in a fixed order, which only PostgreSQL can do for the
 * stored text, so a word whose marks were typed in another order is looked for in both.
 */
export function splitTerm(term: string): Word[] {
  const pieces = new RegExp(`[^\\s\\p{Cc}]{1,${MAX_WORD_LENGTH}}`, 'gu')
  const asTyped = [...term.toWellFormed()].map(fold).join('').match(pieces) ?? []
  return [...new Set(asTyped)].map((word) => [...new Set([word.normalize('NFD'), word])])
}
