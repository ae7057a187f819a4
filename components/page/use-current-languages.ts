import { ApiClient, type ReduxState, type ResourceJSON } from 'adminjs'
import { useEffect } from 'react'
import { useStore } from 'react-redux'

import { DESCRIBE_ACTION } from '../../src/admin/feature/contract.js'
import { fieldsOf } from '../settings.js'

const languagesIn = (resource: ResourceJSON): string =>
  JSON.stringify(fieldsOf(resource).map((field) => field.languages))

/** AdminJS describes resources once, with the page load. Languages that come from a function can change since. */
export function useCurrentLanguages(resource: ResourceJSON, actionName: string): void {
  const store = useStore<ReduxState>()

  useEffect(() => {
    if (!resource.actions.some(({ name }) => name === DESCRIBE_ACTION)) return
    new ApiClient().resourceAction({ resourceId: resource.id, actionName: DESCRIBE_ACTION }).then(
      ({ data }) => {
        const current: ResourceJSON | undefined = data.resource
        if (!current || languagesIn(current) === languagesIn(resource)) return
        const resources = store.getState().resources.map((each) => (each.id === current.id ? current : each))
        store.dispatch({ type: 'RESOURCES_INITIALIZE', data: resources })
      },
      // The page works with the languages that it has, and its own requests report a server that is down.
      () => undefined,
    )
  }, [resource.id, actionName])
}
