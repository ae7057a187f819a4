import type { ActionContext, ActionRequest, BaseResource, Before } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { isBlank } from '../../../field/missing.js'

const TEXT_TYPES = ['string', 'textarea', 'richtext']

/**
 * A form posts back every param that it was given. This keeps the shown value and disabled languages out
 * of the save, and makes an emptied input missing, where AdminJS would store 0 or `<p></p>`.
 */
export function payloadHook(fields: readonly Field[]): Before {
  return (request: ActionRequest, { resource }: ActionContext): ActionRequest => {
    if (request.method !== 'post') return request
    const payload = { ...request.payload }
    for (const field of fields) {
      delete payload[field.name]
      for (const language of field.languages) {
        const attribute = field.attribute(language)
        if (resource.decorate().getPropertyByKey(attribute)?.isDisabled()) delete payload[attribute]
        else if (attribute in payload && isBlank(payload[attribute]))
          payload[attribute] = missingValue(resource, field, language)
      }
    }
    return { ...request, payload }
  }
}

/** NULL, but for an optional language whose text column is `NOT NULL`, as Django makes them. */
function missingValue(resource: BaseResource, field: Field, language: string): '' | null {
  const property = resource.property(field.attribute(language))
  const isNotNullText = property?.isRequired() && TEXT_TYPES.includes(property.type())
  const isOptional = field.required === 'any' || !field.required.includes(language)
  return isNotNullText && isOptional ? '' : null
}
