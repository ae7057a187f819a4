import { ApiClient, type ReduxState, type ResourceJSON } from 'adminjs'
import { useEffect, useState } from 'react'
import { useStore } from 'react-redux'

import { DESCRIBE_ACTION } from '../../src/admin/contract.js'
import { fieldsOf } from '../settings.js'

const languagesIn = (resource: ResourceJSON): string =>
  JSON.stringify(fieldsOf(resource).map((field) => field.languages))

/**
 * AdminJS describes resources once, with the page load. Languages that come from a function can change since.
 * Gives the languages that this admin may not edit in a new record, or undefined until the server has said.
 */
export function useCurrentLanguages(
  resource: ResourceJSON,
  actionName: string,
): readonly string[] | undefined {
  const store = useStore<ReduxState>()
  const [answer, setAnswer] = useState<{ resourceId: string; readOnly: readonly string[] }>()
  const resourceId = resource.id
  const canAsk = resource.actions.some(({ name }) => name === DESCRIBE_ACTION)

  useEffect(() => {
    if (!canAsk) return
    let isWanted = true
    new ApiClient().resourceAction({ resourceId, actionName: DESCRIBE_ACTION }).then(
      ({ data }) => {
        const current: ResourceJSON | undefined = data.resource
        if (current && languagesIn(current) !== languagesIn(resource)) {
          const resources = store
            .getState()
            .resources.map((each) => (each.id === current.id ? current : each))
          store.dispatch({ type: 'RESOURCES_INITIALIZE', data: resources })
        }
        if (isWanted) setAnswer({ resourceId, readOnly: data.readOnlyLanguages ?? [] })
      },
      // The page works with the languages that it has, and its own requests report a server that is down.
      () => isWanted && setAnswer({ resourceId, readOnly: [] }),
    )
    return () => {
      isWanted = false
    }
  }, [resourceId, actionName])

  if (!canAsk) return []
  return answer?.resourceId === resourceId ? answer.readOnly : undefined
}
