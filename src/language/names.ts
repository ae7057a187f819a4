/** What `Intl` knows of a language. A variant that is no language (`formal`) gets neutral answers. */
import { normalizeTag } from './tag.js'

interface TextInfo {
  direction?: string
}

/** Older engines have the property, newer ones the method, and Firefox has neither. */
type LocaleWithTextInfo = Intl.Locale & { textInfo?: TextInfo; getTextInfo?: () => TextInfo }

const RIGHT_TO_LEFT_SCRIPTS = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Syrc', 'Thaa'])

/** The tag as HTML's `lang` and `Intl` want it, or undefined for a variant that is no language. */
export function localeOf(tag: string): string | undefined {
  const normalized = normalizeTag(tag)
  if (!/^[a-z]{2,3}(-|$)/.test(normalized)) return undefined
  try {
    return Intl.getCanonicalLocales(normalized)[0]
  } catch {
    return undefined
  }
}

/** A language's name, by default in that language itself: `de` is "Deutsch". */
export function languageName(tag: string, inLanguage: string = tag): string {
  const locale = localeOf(tag)
  if (!locale) return tag
  const names = new Intl.DisplayNames([localeOf(inLanguage) ?? 'en', 'en'], {
    type: 'language',
    fallback: 'none',
  })
  return names.of(new Intl.Locale(locale).baseName) ?? tag
}

/** The direction in which a language is written. */
export function directionOf(tag: string): 'ltr' | 'rtl' {
  const name = localeOf(tag)
  if (!name) return 'ltr'
  const locale: LocaleWithTextInfo = new Intl.Locale(name).maximize()
  const direction = (locale.getTextInfo?.() ?? locale.textInfo)?.direction
  return direction === 'rtl' || RIGHT_TO_LEFT_SCRIPTS.has(locale.script ?? '') ? 'rtl' : 'ltr'
}

/** A language's alphabet. One that `Intl` lacks gets the neutral order, not that of the machine's locale. */
export function collatorOf(tag: string, options?: Intl.CollatorOptions): Intl.Collator {
  return new Intl.Collator([localeOf(tag) ?? 'en', 'en'], options)
}
