import type { ActionContext, ActionRequest, Before } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { isBlank } from '../../../field/missing.js'

/**
 * A form posts back every param that it was given. This keeps the shown value and disabled languages out
 * of the save, and makes an emptied input NULL, where AdminJS would store `''`, 0 or `<p></p>`.
 */
export function payloadHook(fields: readonly Field[]): Before {
  return (request: ActionRequest, { resource }: ActionContext): ActionRequest => {
    if (request.method !== 'post') return request
    const payload = { ...request.payload }
    for (const field of fields) {
      delete payload[field.name]
      for (const attribute of field.languages.map((language) => field.attribute(language))) {
        if (resource.decorate().getPropertyByKey(attribute)?.isDisabled()) delete payload[attribute]
        else if (attribute in payload && isBlank(payload[attribute])) payload[attribute] = null
      }
    }
    return { ...request, payload }
  }
}
