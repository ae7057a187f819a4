/**
 * Runs the real list action with another query in place of its own. Apps refuse and narrow a list in
 * `isAccessible`, in hooks and in handlers, and only running it tells what this admin may see.
 */
import type { ActionContext, BaseRecord, Filter, RecordJSON } from 'adminjs'

import type { Row } from '../../field/row.js'
import type { TranslatedResource } from '../context.js'
import { toStatusFilter, TRANSLATIONS_PROPERTY } from '../contract.js'
import { findContext } from '../feature/active-context.js'
import { type Caller, tryAction } from '../feature/run-action.js'
import { isInListHandler } from './typed-filters.js'

/** Is given the conditions that the app has put on the list. Its records go through the `after` hooks. */
type Query = (where: object) => Promise<BaseRecord[]>

interface Replacement {
  query: Query
  /** The filter by status that was added to the request, if it had none. */
  status: string | undefined
}

/** The query that is to answer a `find`, if that is the own query of a list that runs for another purpose. */
export function findReplacedQuery(
  resource: TranslatedResource,
  filter: Filter,
  given: ActionContext | undefined,
): Query | undefined {
  const context = findContext(given)
  const replacement: Replacement | undefined = context?.translatedListQuery
  if (!replacement || context?.resource !== resource || !isInListHandler(context)) return undefined
  // A handler can make queries of their own. The list's has the action's context, or the filter that was added.
  const { query, status } = replacement
  const isMarked = status && filter?.filters?.[TRANSLATIONS_PROPERTY]?.value === status
  if (isMarked) {
    delete filter.filters[TRANSLATIONS_PROPERTY]
    delete context.translatedListQuery
  }
  return isMarked || given === context ? query : undefined
}

/** The records that the list answers with, or undefined if it refuses this admin. `address` has its filters. */
export async function throughList(
  resource: TranslatedResource,
  caller: Caller,
  query: Query,
  address: Row = {},
): Promise<RecordJSON[] | undefined> {
  // Hooks must see a list that is filtered by status, since some add their filters only where there are none.
  const key = `filters.${TRANSLATIONS_PROPERTY}`
  const status = address[key] ? undefined : toStatusFilter('missing', resource.languages[0] ?? '')
  const translatedListQuery: Replacement = { query, status }
  const answer = await tryAction(resource, 'list', caller, {
    query: { ...address, ...(status && { [key]: status }) },
    state: { translatedListQuery },
  })
  return answer && (answer.records ?? [])
}
