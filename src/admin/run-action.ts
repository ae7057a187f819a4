/**
 * The one way in which the plugin runs another action. It is the resource's real one, so the global `ACTIONS`,
 * features, rules of access and hooks all have their say.
 */
import {
  type ActionRequest,
  type ActionResponse,
  BaseRecord,
  type BaseResource,
  ForbiddenError,
  NotFoundError,
  type PageContext,
  populator,
} from 'adminjs'

import type { Row } from '../field/row.js'
import { withPayload } from './compat/hosts.js'
import { type RequestState, STATE_KEY } from './state.js'

/** The request on whose behalf another action is run. */
export interface Caller {
  request: ActionRequest
  response: unknown
  context: PageContext
}

interface Run {
  /** For a record action. It has to have its references populated, and stays as it is. */
  record?: BaseRecord | undefined
  /** Makes the request a POST. */
  payload?: Row
  /** Default: the caller's. */
  query?: Row
  state?: RequestState
}

/** Hooks mask the params that they are given in place. */
function copyRecord({ params, populated, resource }: BaseRecord): BaseRecord {
  const copy = new BaseRecord(params, resource)
  for (const [name, reference] of Object.entries(populated))
    copy.populated[name] = reference instanceof BaseRecord ? copyRecord(reference) : reference
  return copy
}

export async function runAction(
  resource: BaseResource,
  name: string,
  { request, response, context: { _admin, currentAdmin, h } }: Caller,
  { record, payload, query = request.query, state }: Run = {},
): Promise<ActionResponse> {
  const decorator = resource.decorate()
  const action = decorator.actions[name]
  if (!action) throw new ForbiddenError('forbiddenError')
  const params = {
    resourceId: decorator.id(),
    action: name,
    ...(record && { recordId: String(record.id()) }),
  }
  const context = {
    [STATE_KEY]: state,
    _admin,
    currentAdmin,
    h,
    resource,
    action,
    record: record && copyRecord(record),
  }
  return action.handler({ ...withPayload(request, payload), params, query }, response, context)
}

/** The same, but undefined where an `after` hook refuses. AdminJS catches only what the other parts throw. */
export async function catchRefusal(
  ...call: Parameters<typeof runAction>
): Promise<ActionResponse | undefined> {
  try {
    return await runAction(...call)
  } catch (error) {
    if (error instanceof ForbiddenError || error instanceof NotFoundError) return undefined
    throw error
  }
}

/** The same, but undefined wherever the action refuses. */
export async function tryAction(...call: Parameters<typeof runAction>): Promise<ActionResponse | undefined> {
  const answer = await catchRefusal(...call)
  return answer?.notice?.type === 'error' ? undefined : answer
}

/** Gives a record its references, as AdminJS does before a record action. The app's rules may read them. */
export async function populate(record: BaseRecord): Promise<BaseRecord> {
  await populator([record])
  return record
}
