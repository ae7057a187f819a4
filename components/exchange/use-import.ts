import { useEffect, useState } from 'react'

import { IMPORT_ACTION, type ImportMessage } from '../../src/admin/contract.js'
import { actionPath, readLines, request, toFailure } from './request.js'

/** All that the server is told. It keeps nothing, so each step sends the file again. */
export interface ImportRequest {
  file?: File | undefined
  encoding?: string | undefined
  everyResource?: boolean
  /** Without it, the file is only checked. `plan` has the keys of the texts to write. */
  save?: { plan: string[]; skipErrors: boolean } | undefined
}

export type ImportAnswer = Omit<ImportMessage, 'notice'> & { failure?: string }

function toFormData({ save, ...values }: ImportRequest): FormData {
  const body = new FormData()
  for (const [key, value] of Object.entries({
    ...values,
    apply: Boolean(save),
    skipErrors: save?.skipErrors,
  }))
    if (value) body.set(key, value instanceof File ? value : String(value))
  // Web frameworks allow a field less than a large plan needs. Some refuse an empty file, so it ends with a comma.
  if (save) body.set('plan', new Blob([save.plan.join(), ',']), 'plan')
  return body
}

/** Sends each new request once, and gives the latest that the server has said about it. */
export function useImport(resourceId: string, wanted: ImportRequest): ImportAnswer {
  const [latest, setLatest] = useState<{ to: ImportRequest; answer: ImportAnswer }>()

  useEffect(() => {
    if (!wanted.file) return
    const controller = new AbortController()
    const { signal } = controller
    const show = (answer: ImportAnswer): unknown => signal.aborted || setLatest({ to: wanted, answer })

    async function send(): Promise<unknown> {
      const body = toFormData(wanted)
      const response = await request(
        actionPath(resourceId, IMPORT_ACTION),
        {},
        { method: 'POST', body, signal },
      )
      for await (const line of readLines(response)) {
        const { notice, ...message }: ImportMessage = JSON.parse(line)
        if (notice) return show({ failure: notice.message })
        show(message)
        if (message.report) return
      }
      throw new Error('The answer broke off.')
    }
    send().catch((error) => show({ failure: toFailure(error) }))
    return () => controller.abort()
  }, [resourceId, wanted])

  if (latest?.to === wanted) return latest.answer
  return wanted.file ? { progress: { phase: 'check', done: 0, total: 1 } } : {}
}
