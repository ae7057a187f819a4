/** Enforces `canEditShared`. It binds the request and the action's handler, and leaves the app's hooks free. */
import type { ActionContext } from 'adminjs'

import { isAutomatic } from '../../sequelize/api.js'
import { mayEditShared } from '../access/languages.js'
import type { ActionWrapper } from '../compat/actions.js'
import { groupParams } from '../compat/params.js'
import type { TranslatedResource } from '../context.js'
import { getDigest } from '../merge/revision.js'
import type { FormChange } from '../merge/submission.js'
import { getState, withState } from '../state.js'

/** Lets a write tell whether it comes from the handler, and what the `before` hooks gave to that. */
export function noteHandlerPayload({ pluginOptions }: TranslatedResource): ActionWrapper {
  if (!pluginOptions.canEditShared) return {}
  return {
    // A handler may run another action, whose hooks are no part of it.
    aroundAction: (_request, context, proceed) => withState(context, { handlerPayload: undefined }, proceed),
    aroundHandler: ({ payload }, context, proceed) =>
      withState(context, { handlerPayload: { ...payload } }, proceed),
  }
}

/** The shared attributes of a write that have to stay as they are stored. `stored` is undefined for a new record. */
export async function listLockedShared(
  resource: TranslatedResource,
  context: ActionContext | undefined,
  changes: ReadonlyMap<string, FormChange>,
  stored: ReadonlyMap<string, unknown> | undefined,
): Promise<string[]> {
  const { fields, model } = resource
  const shared = [...changes].filter(([name]) => !fields.find(name) && !isAutomatic(model, name))
  if (shared.length === 0 || (await mayEditShared(resource, context?.currentAdmin, stored))) return []

  const { submission, handlerPayload } = getState(context)
  const posted = groupParams(submission?.posted ?? {})
  const fromHooks = handlerPayload && groupParams(handlerPayload)

  function isSetByHook(name: string, digest: string): boolean {
    if (fromHooks && !(fromHooks.has(name) && getDigest(fromHooks.get(name)) === digest)) return false
    if (submission?.resource !== resource || !submission.edited.has(name)) return true
    // A hook that tidies a posted change does not make it its own.
    const typed = getDigest(posted.get(name))
    return typed !== digest && typed === getDigest(submission.stored.get(name))
  }
  return shared.filter(([name, { value }]) => !isSetByHook(name, getDigest(value))).map(([name]) => name)
}
