import { ApiClient, useNotice, ViewHelpers } from 'adminjs'
import { useEffect, useRef } from 'react'
import { useNavigate } from 'react-router-dom'

import { NEXT_ACTION, type NextResponse, TRANSLATE_ACTION } from '../../src/admin/contract.js'

interface Walk {
  /** Opens the next record that needs work. If there is none, it stays and answers with how the walk ended. */
  goOn(after?: string): Promise<NextResponse | undefined>
}

/** The way through the records that need work in a language. */
export function useWalk(resourceId: string, pair: { from?: string; to: string; only?: string }): Walk {
  const navigate = useNavigate()
  const addNotice = useNotice()
  // A slow answer must not fetch back somebody who has gone elsewhere.
  const isHere = useRef(true)
  useEffect(() => {
    isHere.current = true
    return () => {
      isHere.current = false
    }
  }, [])

  return {
    async goOn(after) {
      const answer = await new ApiClient()
        .resourceAction({
          resourceId,
          actionName: NEXT_ACTION,
          params: { to: pair.to, only: pair.only, after },
        })
        .then(({ data }) => (data.notice?.type === 'error' ? undefined : (data as NextResponse)))
        .catch(() => undefined)
      if (!isHere.current) return undefined
      if (!answer) addNotice({ type: 'error', message: 'errorFetchingRecords', resourceId })
      if (answer?.next === undefined) return answer

      const recordId = encodeURIComponent(answer.next)
      const search = `?${new URLSearchParams(pair)}`
      navigate(
        new ViewHelpers().recordActionUrl({ resourceId, recordId, actionName: TRANSLATE_ACTION, search }),
      )
      return undefined
    },
  }
}
