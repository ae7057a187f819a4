/** Sorting by a bare name sorts by the active language's attribute. */
import type { ActionContext, ActionRequest, After, Before, ActionResponse } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { attributeOf } from './request-language.js'

const askedFor = new WeakMap<ActionContext, string>()

export function orderingHook(fields: readonly Field[]): Before {
  return (request: ActionRequest, context: ActionContext): ActionRequest => {
    const name: unknown = request.query?.sortBy || context.resource.decorate().options.sort?.sortBy
    if (typeof name !== 'string') return request
    askedFor.set(context, name)
    return { ...request, query: { ...request.query, sortBy: attributeOf(request, fields, name) } }
  }
}

/** The list marks the column that the response names, which has to be the one that was asked for. */
export const reportOrderingHook: After<ActionResponse> = (response, _request, context) => {
  const sortBy = askedFor.get(context)
  return sortBy && response.meta ? { ...response, meta: { ...response.meta, sortBy } } : response
}
