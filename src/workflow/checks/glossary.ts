/** Terms that are always translated in the same way, or never. */
import { findLanguage } from '../../language/tag.js'

export interface GlossaryEntry {
  /** As the source language has it. */
  term: string
  /** By language. A regional language takes the entry of its base. */
  translations?: Readonly<Record<string, string>> | undefined
  /** By language, the other forms of the translation that count as using it, such as `{ pl: ['dni'] }`. */
  forms?: Readonly<Record<string, readonly string[]>> | undefined
  /** The term stays as it is in each language that has no translation. */
  keep?: boolean | undefined
}

/** An entry that occurs in a text, with its translation into one language. */
export interface GlossaryTerm {
  term: string
  translation: string
  keep: boolean
  /** Other forms of the translation, if the entry lists any. */
  forms?: readonly string[]
}

/** Letters of scripts that put spaces between words. */
const WORD_LETTER = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{N}]/u

/** A kept term ends where a script without case starts, as after a Hebrew preposition. */
const CASED_LETTER = /[\p{LC}\p{N}]/u
const VOWEL = '[aeiouyаеиоуыэюяьієαεηιουω]'
/** A word of up to four letters, whose last vowel gives way to other endings. */
const SHORT_WORD = new RegExp(`^(\\p{L}{2,3})(?<!${VOWEL})${VOWEL}$`, 'u')

/** Sorting a run of accents takes quadratic time, so one that no language needs is cut. */
const normalize = (text: string): string =>
  text
    .replace(/(\p{M}{30})\p{M}+/gu, '$1')
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")

const simplify = (text: string): string =>
  normalize(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')

function hasWord(text: string, word: string, letter = WORD_LETTER, takesEnding = false): boolean {
  const continues = (inside = '', outside = ''): boolean => letter.test(inside) && letter.test(outside)
  for (let at = word ? text.indexOf(word) : -1; at !== -1; at = text.indexOf(word, at + 1)) {
    const end = at + word.length
    // A plural in "s" is the same term.
    const next = text[end] === 's' ? text[end + 1] : text[end]
    if (!continues(word[0], text[at - 1]) && (takesEnding || !continues(word.at(-1), next))) return true
  }
  return false
}

/** A term with a capital is a name, which counts only as written or in capitals: an apple is not "Apple". */
function listSpellings(term: string, text: string, lowerText: string): [text: string, word: string][] {
  const word = normalize(term)
  return word === word.toLowerCase()
    ? [[lowerText, word]]
    : [
        [text, word],
        [text, word.toUpperCase()],
      ]
}

export function findTerms(glossary: readonly GlossaryEntry[], text: string, to: string): GlossaryTerm[] {
  const exact = glossary.length > 0 ? normalize(text) : ''
  const lower = exact.toLowerCase()
  return glossary.flatMap(({ term, translations = {}, forms, keep }): GlossaryTerm | [] => {
    if (!hasWord(lower, normalize(term).toLowerCase())) return []
    const translation = translations[findLanguage(to, Object.keys(translations)) ?? '']
    // A region with a translation of its own does not take the forms of its base.
    const listed = forms?.[findLanguage(to, Object.keys({ ...translations, ...forms })) ?? '']
    const found = {
      term,
      translation: translation || term,
      keep: !translation,
      ...(listed && { forms: listed }),
    }
    const isKept = (): boolean => listSpellings(term, exact, lower).some((spelling) => hasWord(...spelling))
    return translation || (keep && isKept()) ? found : []
  })
}

/** Whether a text has this word with any ending. The stem of a short word is too common to count everywhere. */
function hasStem(text: string, word: string): boolean {
  if (text.includes(word.slice(0, Math.max(4, word.length - 2)))) return true
  const stem = SHORT_WORD.exec(word)?.[1]
  return !!stem && new RegExp(`(?<!\\p{L})${stem}(?:${VOWEL}\\p{L}{0,2})?(?!\\p{L})`, 'u').test(text)
}

/**
 * The translations that a text lacks. The ending of a word may differ, and so may its case and accents.
 * A kept term has to be there letter for letter. From four letters on, it may have an ending attached.
 */
export function listIgnoredTerms(terms: readonly GlossaryTerm[], target: string): string[] {
  if (terms.length === 0) return []
  const exact = normalize(target)
  const [lower, simple] = [exact.toLowerCase(), simplify(exact)]
  const isUsed = ({ translation, keep, forms = [] }: GlossaryTerm): boolean =>
    forms.some((form) => hasWord(simple, simplify(form))) ||
    (keep
      ? listSpellings(translation, exact, lower).some(([text, word]) =>
          hasWord(text, word, CASED_LETTER, /.{3}\p{L}$/u.test(word)),
        )
      : simplify(translation)
          .split(' ')
          .every((word) => hasStem(simple, word)))
  return terms.filter((term) => !isUsed(term)).map(({ translation }) => translation)
}
