import { flat, locales } from 'adminjs'
import { expect, it } from 'vitest'
import { localeWithText } from '../../src/admin/feature/locale.js'

const shipped = Object.keys(locales)
const { translations } = localeWithText({ language: 'en', availableLanguages: shipped })
const toTexts = (tag) => Object.entries(flat.flatten(translations[tag]))
const placeholders = (tag) =>
  Object.fromEntries(toTexts(tag).map(([key, text]) => [key, (text.match(/{{\w+}}/g) ?? []).sort()]))

it.each(shipped.filter((tag) => tag !== 'en'))(
  'has all its text in %s, with the same placeholders',
  (tag) => {
    expect(placeholders(tag)).toEqual(placeholders('en'))
    const untranslated = Object.keys(translations.en).filter(
      (key) => translations[tag][key] === translations.en[key],
    )
    // Patterns such as "{{label}} [{{language}}]" and a word or two are the same in many languages.
    expect(untranslated.length).toBeLessThan(15)
  },
)
