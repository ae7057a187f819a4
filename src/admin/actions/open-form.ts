import { type ActionResponse, type BaseRecord, ForbiddenError } from 'adminjs'

import type { TranslatedResource } from '../resource.js'
import type { Caller } from './through-list.js'

/** Runs a record action as opening its page does, with all of its rules and hooks. */
export async function openForm(
  resource: TranslatedResource,
  record: BaseRecord,
  { request, response, context }: Caller,
  name = 'edit',
): Promise<ActionResponse> {
  const decorator = resource.decorate()
  const action = decorator.actions[name]
  if (!action) throw new ForbiddenError('forbiddenError')
  const params = { resourceId: decorator.id(), recordId: String(record.id()), action: name }
  return action.handler({ ...request, method: 'get', payload: {}, params }, response, {
    ...context,
    resource,
    action,
    record,
  })
}
