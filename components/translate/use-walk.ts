import { type ReduxState, useNotice, ViewHelpers } from 'adminjs'
import { useEffect, useRef } from 'react'
import { useStore } from 'react-redux'
import { useNavigate, useSearchParams } from 'react-router-dom'

import { NEXT_ACTION, type NextResponse, TRANSLATE_ACTION } from '../../src/admin/contract.js'
import { useFailureText } from '../exchange/failure.js'
import { actionPath, requestJson } from '../exchange/request.js'
import { listLanguages } from '../settings.js'

interface Walk {
  /** Opens the next record that needs work. If there is none, it stays and answers with how the walk ended. */
  goOn(after?: string): Promise<NextResponse | undefined>
}

interface Route {
  from?: string
  to: string
  only?: string
  /** The ids of the resources to go through, joined by commas. Default: those in the address, or else this one. */
  across?: string
}

/** The way through the records that need work in a language. */
export function useWalk(resourceId: string, route: Route): Walk {
  const navigate = useNavigate()
  const store = useStore<ReduxState>()
  const word = useFailureText(resourceId)
  const [query] = useSearchParams()
  const { to, only, across = query.get('across') } = route
  const addNotice = useNotice()
  // A slow answer must not fetch back somebody who has gone elsewhere.
  const isHere = useRef(true)
  useEffect(() => {
    isHere.current = true
    return () => {
      isHere.current = false
    }
  }, [])

  function listResources(): string[] {
    const hasLanguage = (id: string): boolean =>
      store.getState().resources.some((each) => each.id === id && listLanguages(each).includes(to))
    const ids = across?.split(',').filter(hasLanguage)
    return ids?.includes(resourceId) ? ids : [resourceId]
  }

  function open(id: string, recordId: string): undefined {
    const search = `?${new URLSearchParams({ ...route, ...(across && { across }) })}`
    navigate(
      new ViewHelpers().recordActionUrl({
        resourceId: id,
        recordId: encodeURIComponent(recordId),
        actionName: TRANSLATE_ACTION,
        search,
      }),
    )
  }

  return {
    async goOn(after) {
      const ids = listResources()
      const start = after === undefined ? 0 : ids.indexOf(resourceId)
      const passed = ids.slice(0, start)
      let first: string | undefined
      // The resources that were passed come last, and only say whether work is left in them.
      for (const id of [...ids.slice(start), ...passed]) {
        const { data, failure } = await requestJson<NextResponse>(actionPath(id, NEXT_ACTION), {
          to,
          only,
          after: id === resourceId ? after : undefined,
        })
        if (!isHere.current) return undefined
        if (failure !== undefined) return void addNotice({ type: 'error', message: word(failure) })
        if (data.next !== undefined && !passed.includes(id)) return open(id, data.next)
        first ??= data.first ?? data.next
      }
      return { first }
    },
  }
}
