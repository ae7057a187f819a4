import { type AdminJSOptions, type CurrentAdmin, flat, type Locale } from 'adminjs'

import { NOTICES } from './contract.js'
import { en } from './locales/en.js'

/** The plugin's text by interface language. One that is not here gets English. */
const TEXTS: Record<string, typeof en> = { en }

function withText(locale: Partial<Locale> = {}): Locale {
  const { language = 'en', availableLanguages = [] } = locale
  const translations = { ...locale.translations }
  for (const tag of new Set(['en', language, ...availableLanguages])) {
    const { notices, actions, ...text } = TEXTS[tag] ?? en
    const names = Object.keys(NOTICES) as (keyof typeof NOTICES)[]
    const messages = Object.fromEntries(names.map((name) => [NOTICES[name], notices[name]]))
    // Flat keys merge without a deep merge, whichever way the app has spelled its own.
    translations[tag] = {
      ...flat.flatten<object, object>({ components: { TranslatedFields: text }, messages, actions }),
      ...flat.flatten<object, object>(translations[tag] ?? {}),
    }
  }
  return { ...locale, language, translations }
}

/** AdminJS's `locale` option with the plugin's text added. The app's own text wins. */
export function localeWithText(locale: AdminJSOptions['locale']): AdminJSOptions['locale'] {
  if (typeof locale !== 'function') return withText(locale)
  return async (currentAdmin?: CurrentAdmin): Promise<Locale> => withText(await locale(currentAdmin))
}
