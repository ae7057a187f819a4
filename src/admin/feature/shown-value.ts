import type { ActionRequest } from 'adminjs'

import type { Field } from '../../field/field.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { requestedScope } from '../../language/request.js'
import { toLanguageRequest } from '../compat/hosts.js'

/** The language in which a request reads a field. */
export function getLanguage(request: ActionRequest, field: Field): string {
  return requestedScope(toLanguageRequest(request), field.languages)?.language ?? field.primary
}

/** What a bare name shows in a request, for a record with these params. */
export function getShownValue(request: ActionRequest, field: Field, params: Row = {}): unknown {
  const chain = field.chain({ language: getLanguage(request, field) })
  return chain.map((language) => params[field.attribute(language)]).find((value) => !isMissing(value)) ?? null
}
