import { type ResourceJSON, useTranslation } from 'adminjs'
import { useMemo, useSyncExternalStore } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { matchLanguage } from '../../src/language/match.js'
import { listLanguages } from '../settings.js'
import { getPickedLanguage, onPick } from './choice.js'
import { getKnownLocks, onLocks } from './locks.js'

/** Of a resource's languages: the one picked, else the first that this admin may edit, starting with the interface's. */
export function useContentLanguage(resource: ResourceJSON): string {
  const picked = useSyncExternalStore(onPick, getPickedLanguage)
  const locks = useSyncExternalStore(onLocks, () => getKnownLocks(resource.id))
  const { language: ofInterface } = useTranslation().i18n
  return useMemo(() => {
    const languages = listLanguages(resource)
    const [chosen, spoken] = [picked, ofInterface].map((tag) =>
      tag ? matchLanguage(tag, languages) : undefined,
    )
    const ranked = spoken ? [spoken, ...languages] : languages
    return chosen ?? ranked.find((each) => !locks.split(',').includes(each)) ?? ranked[0] ?? ofInterface
  }, [resource, picked, ofInterface, locks])
}

/** The content language for a field, which may have a list of its own. */
export function getFieldLanguage(field: FieldSettings, language: string): string {
  return matchLanguage(language, field.languages) ?? field.languages[0] ?? language
}
