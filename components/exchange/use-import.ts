import { useTranslation } from 'adminjs'
import { useEffect, useState } from 'react'

import { IMPORT_ACTION, type ImportMessage } from '../../src/admin/contract.js'
import { useText } from '../text/use-text.js'
import { readLines, request } from './request.js'

/** All that the server is told. It keeps nothing, so each step sends the file again. */
export interface Job {
  file?: File | undefined
  encoding?: string
  overwrite?: boolean
  skipErrors?: boolean
  apply?: boolean
  everyResource?: boolean
}

type State = Omit<ImportMessage, 'notice'> & { failure?: string }

/** Sends each new job, and gives the latest that the server has said about it. */
export function useImport(resourceId: string, job: Job): State {
  const text = useText()
  const { translateMessage } = useTranslation()
  const [state, setState] = useState<State>({})

  useEffect(() => {
    if (!job.file) return setState({})
    const controller = new AbortController()
    const { signal } = controller
    const show = (next: State): unknown => signal.aborted || setState(next)

    async function send(): Promise<unknown> {
      const body = new FormData()
      for (const [key, value] of Object.entries(job)) body.set(key, value)
      show({ progress: { phase: 'check', done: 0, total: 1 } })
      const response = await request(resourceId, IMPORT_ACTION, '', { method: 'POST', body, signal })
      for await (const line of readLines(response)) {
        const { notice, ...message }: ImportMessage = JSON.parse(line)
        if (notice) return show({ failure: translateMessage(notice.message, resourceId) })
        show(message)
        if (message.report) return
      }
      throw new Error('The answer broke off.')
    }
    send().catch(() => show({ failure: text('exchange.unreachable') }))
    return () => controller.abort()
  }, [resourceId, job])

  return state
}
