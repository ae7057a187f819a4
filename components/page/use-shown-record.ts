import { type ActionProps, ApiClient, type RecordJSON, useNotice } from 'adminjs'
import { useEffect, useState } from 'react'

import { getAnnouncedLanguage } from '../language/choice.js'

/** The show page's record, fetched again whenever it is not in the content language. */
export function useShownRecord(
  { action, resource, record }: ActionProps,
  language: string | undefined,
): RecordJSON | undefined {
  const addNotice = useNotice()
  // The first render comes before this page announces its language, so this is the one of AdminJS's fetch.
  const [fetched, setFetched] = useState({ language: getAnnouncedLanguage(), of: record, record })

  useEffect(() => {
    if (action.name !== 'show' || !record || !language || language === fetched.language) return
    let isWanted = true
    new ApiClient()
      .recordAction({ resourceId: resource.id, recordId: record.id, actionName: action.name })
      .then(({ data }) => {
        // A record that has been deleted since comes back as an error without params.
        if (isWanted && data.record?.id !== undefined)
          setFetched({ language, of: record, record: data.record })
      })
      .catch(() => addNotice({ message: 'errorFetchingRecord', type: 'error', resourceId: resource.id }))
    return () => {
      isWanted = false
    }
  }, [action.name, resource.id, record, language, fetched.language])

  return fetched.of === record ? fetched.record : record
}
