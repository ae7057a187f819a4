/**
 * Runs the real list action with another query in place of its own. Apps refuse and narrow a list in
 * `isAccessible`, in hooks and in handlers, and only running it tells what this admin may see.
 */
import {
  type ActionContext,
  type ActionRequest,
  type BaseRecord,
  type Filter,
  ForbiddenError,
  type PageContext,
  type RecordJSON,
} from 'adminjs'

import { activeCall } from '../call.js'
import { MISSING_FILTER_PREFIX, TRANSLATIONS_PROPERTY } from '../feature/contract.js'
import { conditionsOf } from '../query/filter.js'
import type { TranslatedResource } from '../resource.js'

/** The request on whose behalf another action is run. */
export interface Caller {
  request: ActionRequest
  response: unknown
  context: PageContext
}

/** Is given the conditions that the app has put on the list. Its records go through the `after` hooks. */
type Query = (where: object) => Promise<BaseRecord[]>

const standIns = new WeakMap<ActionContext, { status: string | undefined; query: Query }>()

/** Answers a resource's `find` if that is the query of a list that is run for another purpose. */
export function standIn(
  resource: TranslatedResource,
  filter: Filter,
  given: ActionContext | undefined,
): Promise<BaseRecord[]> | undefined {
  const context = activeCall()?.context
  const { status, query } = (context?.resource === resource && standIns.get(context)) || {}
  if (!query) return undefined
  // Hooks can make queries of their own. The list's has the action's context, or the filter that was asked for.
  if (status && filter?.filters?.[TRANSLATIONS_PROPERTY]?.value === status)
    delete filter.filters[TRANSLATIONS_PROPERTY]
  else if (given !== context) return undefined
  return conditionsOf(resource, filter).then(query)
}

/** The answer of an action that a hook may refuse. AdminJS itself catches only what `before` hooks throw. */
export async function unlessRefused<Answer extends { notice?: { type?: string } }>(
  answering: Promise<Answer>,
): Promise<Answer | undefined> {
  try {
    const answer = await answering
    return answer?.notice?.type === 'error' ? undefined : answer
  } catch (error) {
    if (error instanceof ForbiddenError) return undefined
    throw error
  }
}

/** The records that the list answers with, or undefined if it refuses this admin. `address` has its filters. */
export async function throughList(
  resource: TranslatedResource,
  { request, response, context: { _admin, currentAdmin, h } }: Caller,
  query: Query,
  address: Record<string, unknown> = {},
): Promise<RecordJSON[] | undefined> {
  const decorator = resource.decorate()
  const action = decorator.actions.list
  if (!action) return undefined

  // Hooks must see a list that is filtered by status, since some add their filters only where there are none.
  const key = `filters.${TRANSLATIONS_PROPERTY}`
  const status = address[key] ? undefined : MISSING_FILTER_PREFIX + resource.languages[0]
  const asked: ActionRequest = {
    ...request,
    method: 'get',
    payload: {},
    params: { resourceId: decorator.id(), action: action.name },
    query: { ...address, ...(status && { [key]: status }) },
  }
  const context: ActionContext = { _admin, currentAdmin, h, resource, action }
  standIns.set(context, { status, query })
  const answer = await unlessRefused(action.handler(asked, response, context))
  return answer && (answer.records ?? [])
}
