import { directionOf, languageName, localeOf } from '../../src/language/names.js'

export interface Markup {
  lang?: string | undefined
  dir?: 'ltr' | 'rtl'
}

/** `Intl` is slow to set up, and a large form asks hundreds of times for each key that is pressed. */
const known = new Map<string, { name: string; markup: Markup }>()

/** A language's own name, and the attributes for an element with text in it. */
export function factsOf(language: string): { name: string; markup: Markup } {
  let facts = known.get(language)
  if (!facts) {
    facts = { name: languageName(language), markup: { lang: localeOf(language), dir: directionOf(language) } }
    known.set(language, facts)
  }
  return facts
}
