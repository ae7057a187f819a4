import { type AdminJSOptions, type CurrentAdmin, flat, type Locale } from 'adminjs'

import { findLanguage } from '../../language/tag.js'
import { NOTICES, TRANSLATE_ACTION } from '../contract.js'
import { de } from '../locales/de.js'
import { en, type Text } from '../locales/en.js'
import { es } from '../locales/es.js'
import { it } from '../locales/it.js'
import { ja } from '../locales/ja.js'
import { pl } from '../locales/pl.js'
import { ptBR } from '../locales/pt-br.js'
import { uk } from '../locales/uk.js'
import { zhCN } from '../locales/zh-cn.js'

/** The plugin's text in the interface languages that AdminJS ships, which calls Ukrainian `ua`. */
const TEXTS: Record<string, Text> = { de, en, es, it, ja, pl, 'pt-BR': ptBR, ua: uk, uk, 'zh-CN': zhCN }

function withText(locale: Partial<Locale> = {}): Locale {
  const { language = 'en', availableLanguages = [] } = locale
  const translations = { ...locale.translations }
  for (const tag of new Set(['en', language, ...availableLanguages])) {
    const { notices, actions, ...text } = TEXTS[findLanguage(tag, Object.keys(TEXTS)) ?? ''] ?? en
    const names = Object.keys(NOTICES) as (keyof typeof NOTICES)[]
    const messages = Object.fromEntries(names.map((name) => [NOTICES[name], notices[name]]))
    // Flat keys merge without a deep merge, whichever way the app has spelled its own.
    translations[tag] = {
      ...flat.flatten<object, object>({
        components: { TranslatedFields: text },
        messages,
        actions: { ...actions, [TRANSLATE_ACTION]: text.coverage.translate },
        pages: { translations: text.translations },
      }),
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
