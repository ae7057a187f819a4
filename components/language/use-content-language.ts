import { type ResourceJSON, useTranslation } from 'adminjs'
import { useMemo, useSyncExternalStore } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { matchLanguage } from '../../src/language/match.js'
import { listLanguages } from '../settings.js'
import { getPickedLanguage, onPick } from './choice.js'

/** Of a resource's languages: the one picked, else the interface's, else the primary language. */
export function useContentLanguage(resource: ResourceJSON): string {
  const picked = useSyncExternalStore(onPick, getPickedLanguage)
  const { language: ofInterface } = useTranslation().i18n
  return useMemo(() => {
    const languages = listLanguages(resource)
    const wishes = [picked, ofInterface].flatMap((tag) => (tag && matchLanguage(tag, languages)) || [])
    return wishes[0] ?? languages[0] ?? ofInterface
  }, [resource, picked, ofInterface])
}

/** The content language for a field, which may have a list of its own. */
export function getFieldLanguage(field: FieldSettings, language: string): string {
  return matchLanguage(language, field.languages) ?? field.languages[0] ?? language
}
