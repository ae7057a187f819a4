import { type ActionRequest, type Before, flat } from 'adminjs'

import type { Field } from '../../../field/field.js'
import { TRANSLATIONS_PROPERTY } from '../contract.js'
import { attributeOf } from './request-language.js'

/** A filter's key: its property, and what follows for a range (`~~from`) or a list (`.0`). */
const FILTER_KEY = /^filters\.([^.~]+)(.*)$/

/** A filter on a bare name filters the active language's attribute. */
export function filterHook(fields: readonly Field[]): Before {
  return (request: ActionRequest): ActionRequest => {
    const { filters, ...others } = request.query ?? {}
    const given = { ...others, ...(filters && flat.flatten<object, object>({ filters })) }
    const entries = Object.entries(given).flatMap(([key, value]): [string, unknown][] => {
      const [, name, rest = ''] = FILTER_KEY.exec(key) ?? []
      if (name === undefined) return [[key, value]]
      // No adapter knows the badges, and most answer an unknown property with an HTTP 500.
      if (name === TRANSLATIONS_PROPERTY) return []
      return [[`filters.${attributeOf(request, fields, name)}${rest}`, value]]
    })
    return { ...request, query: Object.fromEntries(entries) }
  }
}
