/**
 * Runs the real list action with another query in place of its own. Apps refuse and narrow a list in
 * `isAccessible`, in hooks and in handlers, and only running it tells what this admin may see.
 */
import { type ActionContext, type Filter, flat, type RecordJSON } from 'adminjs'

import type { Row } from '../../field/row.js'
import type { TranslatedResource } from '../context.js'
import { toStatusFilter, TRANSLATIONS_PROPERTY } from '../contract.js'
import { type Caller, tryAction } from '../run-action.js'
import { findContext, getState, type ListReplacement } from '../state.js'

type Query = NonNullable<ListReplacement['query']>

/** The part of a request's query that the list is to get: its filters and its language. */
export function readListQuery(query: Row = {}): Row {
  const { filters = {}, lang } = flat.unflatten<object, { filters?: object; lang?: string }>(query)
  return { ...(Object.keys(filters).length > 0 && flat.flatten<object, object>({ filters })), lang }
}

/** The query that is to answer a `find`, if that is the own query of a list that runs for another purpose. */
export function findReplacedQuery(
  resource: TranslatedResource,
  filter: Filter,
  given: ActionContext | undefined,
): Query | undefined {
  const context = findContext(given)
  const { listReplacement, typedFilters } = getState(context)
  if (!listReplacement || !typedFilters || context?.resource !== resource) return undefined
  // A handler can make queries of their own. The list's has the action's context, or the filter that was added.
  const { query, status } = listReplacement
  const isMarked = status && filter?.filters?.[TRANSLATIONS_PROPERTY]?.value === status
  if (isMarked) {
    delete filter.filters[TRANSLATIONS_PROPERTY]
    listReplacement.query = undefined
  }
  return isMarked || given === context ? query : undefined
}

/** The records that the list answers with, or undefined if it refuses this admin. */
export async function throughList(
  resource: TranslatedResource,
  caller: Caller,
  query: Query,
  listQuery: Row = {},
): Promise<RecordJSON[] | undefined> {
  // Hooks must see a list that is filtered by status, since some add their filters only where there are none.
  const key = `filters.${TRANSLATIONS_PROPERTY}`
  const status = listQuery[key] ? undefined : toStatusFilter('missing', resource.languages[0] ?? '')
  const answer = await tryAction(resource, 'list', caller, {
    query: { ...listQuery, ...(status && { [key]: status }) },
    state: { listReplacement: { query, status } },
  })
  return answer && (answer.records ?? [])
}
