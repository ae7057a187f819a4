import { ApiClient, type ResourceJSON, useTranslation } from 'adminjs'
import { useEffect, useRef, useState } from 'react'

import { SUGGEST_ACTION, type SuggestRequest, type SuggestResponse } from '../../src/admin/contract.js'
import { hasLoginEnded, STAY_ON_PAGE } from '../form/login.js'
import { useText } from '../text/use-text.js'

interface Suggester {
  isPending: boolean
  /** Why the last request brought nothing, in the interface language. The caller shows it by its button. */
  error: string | undefined
  /** Suggestions by field. Never rejects: it gives undefined after an error, or once the component is gone. */
  suggest(request: SuggestRequest): Promise<Record<string, string> | undefined>
}

export function canSuggest(resource: ResourceJSON): boolean {
  return resource.actions.some(({ name }) => name === SUGGEST_ACTION)
}

/** Asks the server for suggestions, and leaves the record alone. */
export function useSuggest(resource: ResourceJSON): Suggester {
  const text = useText()
  const { translateMessage } = useTranslation()
  const [isPending, setIsPending] = useState(false)
  const [error, setError] = useState<string>()
  const running = useRef<AbortController>(undefined)
  useEffect(() => () => running.current?.abort(), [])

  async function suggest(data: SuggestRequest): Promise<Record<string, string> | undefined> {
    running.current?.abort()
    running.current = new AbortController()
    const { signal } = running.current
    setIsPending(true)
    setError(undefined)
    const { suggestions, notice } = await new ApiClient()
      .resourceAction({ resourceId: resource.id, actionName: SUGGEST_ACTION, data, signal, ...STAY_ON_PAGE })
      .then(
        (response) => response.data as SuggestResponse,
        (): SuggestResponse => ({}),
      )
    const isLoggedOut = !suggestions && !notice && !signal.aborted && (await hasLoginEnded())
    if (signal.aborted) return undefined

    setIsPending(false)
    if (notice) setError(translateMessage(notice.message, resource.id, notice.options))
    else if (!suggestions) setError(text(isLoggedOut ? 'loginEnded' : 'suggestion.unreachable'))
    return suggestions
  }

  return { isPending, error, suggest }
}
