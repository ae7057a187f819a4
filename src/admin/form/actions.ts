/** What the actions of a translated resource do for its forms, beyond the merge that any adapter gets. */
import type { ActionRequest } from 'adminjs'
import type { ModelFields } from '../../sequelize/api.js'
import { aroundAction, aroundHandler } from '../compat/actions.js'
import { getSentValue } from '../compat/hosts.js'
import { keepLogExact } from '../compat/logger.js'
import type { TranslatedResource } from '../context.js'
import { mergeForms } from '../feature/merge/door.js'
import { getUploads, receiveUploads } from '../files/uploads.js'
import { reportLocks } from './permissions.js'
import { reportRemovedMedia } from './removed-media.js'

/** AdminJS reads an emptied boolean as false, where a language without a value is missing. */
function restoreEmptiedBooleans(request: ActionRequest, fields: ModelFields): ActionRequest {
  const emptied = Object.entries(request.payload ?? {})
    .filter(([key, value]) => value === false && fields.find(key) && getSentValue(request, key) === '')
    .map(([key]) => [key, null])
  return { ...request, payload: { ...request.payload, ...Object.fromEntries(emptied) } }
}

/** Each step is wrapped around the ones before it. */
export function handleForms(resource: TranslatedResource): void {
  reportLocks(resource)
  const actions = Object.values(resource.decorate().actions)
  for (const action of actions) {
    aroundAction(action, async (_request, context, proceed) =>
      reportRemovedMedia(await proceed(), context, resource.fields),
    )
  }
  mergeForms(resource, (context) => Boolean(getUploads(context)?.size))
  receiveUploads(resource)
  for (const action of actions) {
    aroundAction(action, (request, _context, proceed) =>
      proceed(restoreEmptiedBooleans(request, resource.fields)),
    )
    aroundHandler(action, async (_request, context, proceed) => {
      const answer = await proceed()
      keepLogExact(
        context,
        resource.fields.all.map((field) => field.name),
      )
      return answer
    })
  }
}
