import { useTranslation } from 'adminjs'

import { languageName } from '../../src/language/names.js'
import { useText } from '../text/use-text.js'

const names = new Map<string, string>()

/** Names languages in the interface language, so that each has one name on a page. */
export function useLanguageName(): (language: string) => string {
  const { language: ofInterface } = useTranslation().i18n
  return (language) => {
    const key = `${language} ${ofInterface}`
    const name = names.get(key) ?? languageName(language, ofInterface)
    names.set(key, name)
    return name
  }
}

/** "German [de]", or the tag alone for a variant that has no name. */
export function useLanguageLabel(): (language: string) => string {
  const getName = useLanguageName()
  const text = useText()
  return (language) =>
    getName(language) === language ? language : text('label', { label: getName(language), language })
}
