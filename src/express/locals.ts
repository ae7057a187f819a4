/** What templates learn about the languages. */
import type { Request } from 'express'
import { directionOf, languageName, localeOf } from '../language/names.js'
import { type PathParts, toPathLink, toPrefix } from './path.js'
import { linkWith } from './query.js'

/** One of the site's languages, as a template needs it. */
export interface ContentLanguage {
  /** As the configuration spells it. */
  tag: string
  /** In the language itself: "Deutsch". */
  name: string
  /** For HTML's `lang`. Empty, which there means unknown, for a variant that is no language. */
  lang: string
  /** For HTML's `dir`. */
  dir: 'ltr' | 'rtl'
  /** A link to this page in this language. Undefined without a path or a query selector. */
  url: string | undefined
  /** With the path selector: what this language's addresses begin with, such as `/de`. */
  prefix?: string
  isActive: boolean
}

/** What `languageMiddleware({ languages })` puts into `response.locals`. */
export interface LanguageLocals {
  contentLanguage: ContentLanguage
  contentLanguages: ContentLanguage[]
}

type Facts = Omit<ContentLanguage, 'url' | 'isActive'>

/** Asking `Intl` is too slow to repeat for every request. */
const factsByList = new WeakMap<readonly string[], Facts[]>()

function factsOf(tag: string): Facts {
  return { tag, name: languageName(tag), lang: localeOf(tag) ?? '', dir: directionOf(tag) }
}

export function localsFor(
  request: Request,
  languages: readonly string[],
  active: string,
  parameter: string | undefined,
  path: PathParts | undefined,
): LanguageLocals {
  let facts = factsByList.get(languages)
  if (!facts) factsByList.set(languages, (facts = languages.map(factsOf)))

  const describe = (language: Facts): ContentLanguage => ({
    ...language,
    url: path
      ? toPathLink(path, language.tag, parameter)
      : parameter && linkWith(request, parameter, language.tag),
    ...(path && { prefix: toPrefix(path, language.tag) }),
    isActive: language.tag === active,
  })
  const contentLanguages = facts.map(describe)
  const contentLanguage = contentLanguages.find(({ isActive }) => isActive) ?? describe(factsOf(active))
  return { contentLanguage, contentLanguages }
}
