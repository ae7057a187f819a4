import { ApiClient, type RecordJSON, type ResourceJSON } from 'adminjs'
import { useEffect, useState } from 'react'

import { type Aids, AIDS_ACTION, type SuggestRequest } from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { STAY_ON_PAGE } from '../form/login.js'
import { getSourceLanguage, type Translation } from '../settings.js'

/** The source may be being typed. */
const DELAY = 300

/** Fetches the aids for an input once it `isWanted`, and again when its source changes. */
export function useAids(
  resource: ResourceJSON,
  record: RecordJSON,
  { field, language }: Translation,
  isWanted: boolean,
): Aids | undefined {
  const [aids, setAids] = useState<Aids>()
  const from = getSourceLanguage(field)
  const source: unknown = record.params[toAttribute(field.name, from)]
  const isAsked =
    isWanted && typeof source === 'string' && resource.actions.some(({ name }) => name === AIDS_ACTION)

  useEffect(() => {
    if (!isAsked) return
    const controller = new AbortController()
    const recordId = record.id ? String(record.id) : undefined
    const data: SuggestRequest = { recordId, from, to: language, texts: { [field.name]: source } }
    const ask = (): unknown =>
      new ApiClient()
        .resourceAction({
          resourceId: resource.id,
          actionName: AIDS_ACTION,
          data,
          signal: controller.signal,
          ...STAY_ON_PAGE,
        })
        .then((answer) => setAids(answer.data.aids?.[field.name]))
        // The form works without aids, and its own requests report a server that is down.
        .catch(() => undefined)
    const timer = setTimeout(ask, aids ? DELAY : 0)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [isAsked, source, record.id, language])

  return aids
}
