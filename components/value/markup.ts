import type { BasePropertyJSON } from 'adminjs'

import { getLanguageMarkup, type Markup } from '../language/markup.js'
import { getFileSettings } from '../settings.js'

/** Whether values are written in their language, unlike a number, a date, a file or the label of a choice. */
export function isText(property: BasePropertyJSON): boolean {
  const { type, availableValues } = property
  return !availableValues && !getFileSettings(property) && ['string', 'textarea', 'richtext'].includes(type)
}

/** `lang` and `dir` for an element that holds one language's value. */
export function getValueMarkup(property: BasePropertyJSON, language: string): Markup {
  const markup = getLanguageMarkup(language)
  // Right to left, -5 would read "5-".
  return isText(property) ? markup : { ...markup, dir: 'ltr' }
}
