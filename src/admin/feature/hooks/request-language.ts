import type { ActionRequest } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { requestedLanguage } from '../../../language/request.js'

/** The language of a field that a request asks for, or else its primary language. */
export function languageOf(request: ActionRequest, field: Field): string {
  return requestedLanguage(request, field.languages) ?? field.primary
}

/** The attribute that a name means in a request: a bare name's active language, or the name itself. */
export function attributeOf(request: ActionRequest, fields: readonly Field[], name: string): string {
  const field = fields.find((each) => each.name === name)
  return field ? field.attribute(languageOf(request, field)) : name
}
