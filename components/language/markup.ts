import { directionOf, localeOf } from '../../src/language/names.js'

export interface Markup {
  lang?: string | undefined
  dir?: 'ltr' | 'rtl'
}

/** `Intl` is slow to set up, and a large form asks hundreds of times for each key that is pressed. */
const known = new Map<string, Markup>()

/** The attributes for an element with text in a language. */
export function getLanguageMarkup(language: string): Markup {
  const markup = known.get(language) ?? { lang: localeOf(language), dir: directionOf(language) }
  known.set(language, markup)
  return markup
}
