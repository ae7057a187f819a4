import { Model } from 'sequelize'
import { refuseUnknownOptions, UsageError } from '../../field/errors.js'
import { withScope } from '../../language/active.js'
import { languageName, localeOf } from '../../language/names.js'
import { exactLanguage } from '../../language/tag.js'
import { CONTEXT_OPTIONS, getLanguageContext, requireFields } from '../fields/registry.js'
import { asInstance } from '../host/access.js'
import { languagesOf, type ReadOptions } from './describe.js'

/** A record's address in one language. */
export interface Alternate {
  /** For `<link rel="alternate" hreflang>` and for sitemaps. The last entry has `'x-default'`. */
  hreflang: string
  url: string
  /** As the configuration spells it. */
  language: string
  /** In the language itself: "Deutsch". */
  name: string
  /** Whether the active language shows this language's text, as its own or by fallback. At most one entry has it. */
  isCanonical: boolean
}

export interface AlternatesOptions extends ReadOptions {
  /** What search engines are told in place of a tag, such as `{ 'es-419': ['es-MX', 'es-AR'] }`. `[]` leaves it out. */
  hreflang?: Readonly<Record<string, string | readonly string[]>>
  /** The language of `x-default`, if the record has it. Default: the first that it has. */
  defaultLanguage?: string
}

/**
 * The languages that a record itself has and has published, each with its address, and then `x-default`.
 * `getUrl` runs with each language active.
 *
 * @example
 * alternates(article, (record, language) => `https://example.com/${language}/${record.slug}`)
 */
export function alternates<Given extends Model>(
  record: Given,
  getUrl: (record: Given, language: string) => string,
  options: AlternatesOptions = {},
): Alternate[] {
  refuseUnknownOptions('alternates', options, [...CONTEXT_OPTIONS, 'hreflang', 'defaultLanguage'])
  if (!(record instanceof Model) || typeof getUrl !== 'function')
    throw new UsageError(
      'alternates',
      'it takes a record, and a function that gives its address in a language.',
    )
  const { hreflang: mapped = {}, defaultLanguage = '' } = options
  const context = getLanguageContext(options)
  const drafts = context?.drafts ?? false
  const languages = languagesOf(record, { drafts })
  const { all } = requireFields(asInstance(record).constructor)
  const canonical = all.flatMap((field) => field.chain(context)).find((each) => languages.includes(each))

  const entries = languages.flatMap((language) => {
    const url = withScope({ language, drafts }, () => getUrl(record, language))
    const tags = mapped[exactLanguage(language, Object.keys(mapped)) ?? ''] ?? localeOf(language) ?? []
    const name = languageName(language)
    return [tags].flat().map((hreflang, at) => ({
      hreflang,
      url,
      language,
      name,
      isCanonical: language === canonical && at === 0,
    }))
  })
  const usual = entries.find(({ language }) => exactLanguage(defaultLanguage, [language])) ?? entries[0]
  return usual ? [...entries, { ...usual, hreflang: 'x-default', isCanonical: false }] : []
}
