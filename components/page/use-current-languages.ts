import { ApiClient, type ReduxState, type ResourceJSON } from 'adminjs'
import { useEffect, useState } from 'react'
import { useStore } from 'react-redux'

import { DESCRIBE_ACTION } from '../../src/admin/contract.js'
import { listFields } from '../settings.js'

type Store<State> = ReturnType<typeof useStore<State>>

const serializeLanguages = (resource: ResourceJSON): string =>
  JSON.stringify(listFields(resource).map((field) => field.languages))

/**
 * AdminJS describes resources once, with the page load. Languages that come from a function can change since.
 * Resolves to what this admin may not change in a new record.
 */
export async function describeAgain(store: Store<ReduxState>, resource: ResourceJSON): Promise<string[]> {
  const { data } = await new ApiClient().resourceAction({
    resourceId: resource.id,
    actionName: DESCRIBE_ACTION,
  })
  const current: ResourceJSON | undefined = data.resource
  if (current && serializeLanguages(current) !== serializeLanguages(resource)) {
    const resources = store.getState().resources.map((each) => (each.id === current.id ? current : each))
    store.dispatch({ type: 'RESOURCES_INITIALIZE', data: resources })
  }
  return data.readOnlyLanguages ?? []
}

/** The same for each page of a resource. It is undefined until the server has answered. */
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
    void describeAgain(store, resource)
      // The page works with the languages that it has, and its own requests report a server that is down.
      .catch(() => [])
      .then((readOnly) => isWanted && setAnswer({ resourceId, readOnly }))
    return () => {
      isWanted = false
    }
  }, [resourceId, actionName])

  if (!canAsk) return []
  return answer?.resourceId === resourceId ? answer.readOnly : undefined
}
