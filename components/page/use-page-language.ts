import { type ResourceJSON, useTranslation } from 'adminjs'
import { useEffect, useLayoutEffect } from 'react'
import { useLocation, useNavigate } from 'react-router-dom'

import { CONTENT_LANGUAGE_PARAMETER } from '../../src/admin/contract.js'
import { matchLanguage } from '../../src/language/match.js'
import { announceLanguage, getPickedLanguage, pickLanguage } from '../language/choice.js'
import { useContentLanguage } from '../language/use-content-language.js'
import { listLanguages } from '../settings.js'

/**
 * Keeps the server told of a page's content language. It is undefined for the moment in which a `?lang=`
 * is being adopted, which then leaves the address: there it would overrule the switcher.
 */
export function usePageLanguage(resource: ResourceJSON): string | undefined {
  const language = useContentLanguage(resource)
  const { i18n } = useTranslation()
  const location = useLocation()
  const navigate = useNavigate()

  const query = new URLSearchParams(location.search)
  const linked = matchLanguage(query.get(CONTENT_LANGUAGE_PARAMETER) ?? '', listLanguages(resource))
  query.delete(CONTENT_LANGUAGE_PARAMETER)

  useEffect(() => {
    if (!linked) return
    pickLanguage(linked)
    navigate({ search: query.toString(), hash: location.hash }, { replace: true, state: location.state })
  }, [linked, location])

  // A layout effect runs before the effects in which AdminJS's components fetch.
  useLayoutEffect(() => {
    announceLanguage(language)
    return () => announceLanguage(getPickedLanguage() ?? i18n.language)
  }, [language, location])

  return linked ? undefined : language
}
