import type { ActionRequest, Before } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { attributeOf } from './request-language.js'

/** Reference drop-downs search the title in the active language. */
export function searchHook(fields: readonly Field[], title: string | undefined): Before {
  return (request: ActionRequest): ActionRequest => {
    const name: unknown = request.query?.searchProperty ?? title
    if (typeof name !== 'string') return request
    return { ...request, query: { ...request.query, searchProperty: attributeOf(request, fields, name) } }
  }
}
