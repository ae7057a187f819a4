/** Terms that are always translated in the same way, or never. */
import { findLanguage } from '../../language/tag.js'

export interface GlossaryEntry {
  /** As the source language has it. */
  term: string
  /** By language. A regional language takes the entry of its base. */
  translations?: Readonly<Record<string, string>> | undefined
  /** The term stays as it is in each language that has no translation. */
  keep?: boolean | undefined
}

/** An entry that occurs in a text, with its translation into one language. */
export interface GlossaryTerm {
  term: string
  translation: string
  keep: boolean
}

/** Letters of scripts that put spaces between words. */
const WORD_LETTER = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{N}]/u

const normalize = (text: string): string => text.normalize('NFC').toLowerCase()

function hasWord(text: string, word: string): boolean {
  const continues = (inside = '', outside = ''): boolean =>
    WORD_LETTER.test(inside) && WORD_LETTER.test(outside)
  for (let at = text.indexOf(word); at !== -1; at = text.indexOf(word, at + 1)) {
    const end = at + word.length
    // A plural in "s" is the same term.
    const next = text[end] === 's' ? text[end + 1] : text[end]
    if (!continues(word[0], text[at - 1]) && !continues(word.at(-1), next)) return true
  }
  return false
}

export function findTerms(glossary: readonly GlossaryEntry[], text: string, to: string): GlossaryTerm[] {
  const searched = glossary.length > 0 ? normalize(text) : ''
  return glossary.flatMap(({ term, translations = {}, keep }) => {
    if (!term || !hasWord(searched, normalize(term))) return []
    const translation = translations[findLanguage(to, Object.keys(translations)) ?? '']
    if (translation) return { term, translation, keep: false }
    return keep ? { term, translation: term, keep } : []
  })
}

/** The translations that a text lacks. The ending of a word may differ, and so may its accents. */
export function listIgnoredTerms(terms: readonly GlossaryTerm[], target: string): string[] {
  const simplify = (text: string): string =>
    normalize(text)
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
  const searched = terms.length > 0 ? simplify(target) : ''
  const toStem = (word: string): string => word.slice(0, Math.max(4, word.length - 2))
  const isUsed = ({ translation, keep }: GlossaryTerm): boolean =>
    simplify(translation)
      .split(/\s+/)
      .every((word) => searched.includes(keep ? word : toStem(word)))
  return terms.filter((term) => !isUsed(term)).map(({ translation }) => translation)
}
