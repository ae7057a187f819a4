import { useTranslation } from 'adminjs'

import { languageName } from '../../src/language/names.js'

const names = new Map<string, string>()

/** Names languages in the interface language, for use inside its sentences. */
export function useLanguageName(): (language: string) => string {
  const { language: ofInterface } = useTranslation().i18n
  return (language) => {
    const key = `${language} ${ofInterface}`
    const name = names.get(key) ?? languageName(language, ofInterface)
    names.set(key, name)
    return name
  }
}
