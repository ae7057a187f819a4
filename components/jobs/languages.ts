/** The languages that a drawer offers, and the one that it opens in. */
import type { ResourceJSON } from 'adminjs'

import { type JobName, TRANSLATIONS_PROPERTY } from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { useListFilters } from '../list/use-list-filters.js'
import { findFlags, listLanguages } from '../settings.js'

/** `locks` are the languages and the publishing flags that this admin may not change. */
export function listJobLanguages(
  resource: ResourceJSON,
  job: JobName,
  locks: readonly string[] = [],
): string[] {
  const flags = findFlags(resource)
  return job === 'publish' && flags
    ? flags.languages.filter((language) => !locks.includes(toAttribute(flags.name, language)))
    : listLanguages(resource).filter((language, at) => at > 0 && !locks.includes(language))
}

/** The language of the list's filter, as in "Missing in French", and the content language. */
export function useListLanguages(resource: ResourceJSON): [filtered: string | undefined, shown: string] {
  const tag = useListFilters()?.[`filters.${TRANSLATIONS_PROPERTY}`]?.split(':').at(-1)
  return [listLanguages(resource).find((each) => each === tag), useContentLanguage(resource)]
}
