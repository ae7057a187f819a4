/**
 * Tells the filters that an editor typed from those that the app's code set. Only the first are forgiving: a hook
 * that limits a list to the tenant `acme` must not let `ACME` in.
 */
import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import { type ActionContext, type ActionRequest, Filter, type FilterElement, flat } from 'adminjs'

import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { attributeType } from '../../sequelize/api.js'
import { type ActionWrapper, hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import { getState, withState } from '../state.js'
import { copyValue } from '../compat/params.js'
import { findAttribute } from './name.js'

/** Values by path. */
type Filters = Map<string, unknown>

/** Whether a filter of the running list is as its editor typed it. */
export function isTypedFilter(context: ActionContext | undefined, { path, value }: FilterElement): boolean {
  const typed = getState(context).typedFilters
  return Boolean(typed?.has(path)) && isDeepStrictEqual(typed?.get(path), value)
}

function readFilters({ query = {} }: ActionRequest): Filters {
  const { filters = {} } = flat.unflatten<Row, { filters?: object }>(query)
  return new Map(Object.entries(Filter.normalizeKeys(filters)))
}

/**
 * A request can bring the very value that a hook goes on to set. So the `before` hooks are run once more with other
 * values, and a filter counts as typed only if they let that value through as well.
 */
async function listPassedThrough(
  paths: string[],
  request: ActionRequest,
  context: ActionContext,
): Promise<string[]> {
  const probe = randomUUID()
  const probes = Object.fromEntries(paths.map((path) => [`filters.${path}`, probe]))
  const query = { ...flat.flatten<Row, Row>(request.query ?? {}), ...probes }
  try {
    const result = readFilters(await context.action.invokeBeforeHook({ ...request, query }, { ...context }))
    return paths.filter((path) => result.get(path) === probe)
  } catch {
    // A hook has refused one of the values, which says nothing of the others.
    if (paths.length === 1) return []
    return (await Promise.all(paths.map((path) => listPassedThrough([path], request, context)))).flat()
  }
}

async function findTypedFilters(
  resource: TranslatedResource,
  request: ActionRequest,
  context: ActionContext,
): Promise<Filters> {
  const { fields } = resource
  const typed = readFilters(request)
  // For these, the plugin's condition lets more records through than the adapter's.
  const wider = [...typed.keys()].filter((path) => {
    const name = findAttribute(fields, path) ?? path
    return isMissing(typed.get(path)) || (!fields.find(name) && attributeType(fields, name).kind === 'text')
  })
  let passed = wider
  if (hasAppCode(context.action, ['handler'])) passed = []
  else if (wider.length > 0 && hasAppCode(context.action, ['before']))
    passed = await listPassedThrough(wider, request, context)
  for (const path of wider) if (!passed.includes(path)) typed.delete(path)
  return typed
}

export function markTypedFilters(resource: TranslatedResource): ActionWrapper {
  return {
    actions: ['list', 'search'],
    aroundAction(request, context, proceed) {
      // Hooks change the query in place.
      const originalRequest = { ...request, query: copyValue({ ...request.query }) }
      return withState(context, { originalRequest }, proceed)
    },
    async aroundHandler(request, context, proceed, { action }) {
      const { originalRequest = { ...request, query: {} } } = getState(context)
      const typedFilters = await findTypedFilters(resource, originalRequest, context)
      const term = action.name === 'search' && request.params.query
      if (term)
        typedFilters.set(request.query?.searchProperty ?? resource.decorate().titleProperty().name(), term)
      return withState(context, { typedFilters }, proceed)
    },
  }
}
