// The countries and territories of ISO 3166-1, and Kosovo, with the Unicode CLDR names that Node ships.
import { toAttribute } from 'adminjs-translated-fields/sequelize'
import { languages, type Language } from '../languages.js'

/** CLDR also names unions, test regions, and places for which ISO 3166 only reserves a code. */
const notCountries = 'AC CP CQ DG EA EU EZ IC QO TA UN XA XB ZZ'.split(' ')

/** Gaps on purpose, to show fallbacks: a language lacks the countries whose code ends in these letters. */
const gaps: Record<Language, string> = {
  en: '',
  de: 'Q',
  fr: 'IX',
  sv: 'DV',
  'pt-BR': 'LM',
  uk: 'FGO',
  ar: 'SZ',
  ja: 'ENO',
}

function countryCodes() {
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' })
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']
  // Intl replaces a former country's code with its successor's: DD with DE.
  const isCurrent = (code: string) => new Intl.Locale(`und-${code}`).region === code
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => names.of(code) && isCurrent(code) && !notCountries.includes(code))
}

export function countries() {
  return countryCodes().map((code) => {
    const names = languages
      .filter((language) => !gaps[language].includes(code.charAt(1)))
      .map((language) => [
        toAttribute('name', language),
        new Intl.DisplayNames(language, { type: 'region' }).of(code),
      ])
    return { code, ...Object.fromEntries(names) }
  })
}
