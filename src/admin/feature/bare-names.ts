/**
 * Lets any adapter be read by bare names. It all happens next to the handler, so the app's own hooks can filter by a
 * bare name before it and read one after it.
 */
import {
  type ActionRequest,
  type ActionResponse,
  type BaseResource,
  flat,
  type RecordJSON,
  ValidationError,
} from 'adminjs'

import type { Field } from '../../field/field.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ActionWrapper } from '../compat/actions.js'
import { NOTICES, TRANSLATIONS_PROPERTY } from '../contract.js'
import { inputError } from '../merge/input-error.js'
import { hasErrors } from '../merge/merge-form.js'
import { getLanguage, getShownValue } from './shown-value.js'

/** A filter's key: its property, and what follows for a range (`~~from`) or a list (`.0`). */
const FILTER_KEY = /^filters\.([^.~]+)(.*)$/

/** The attribute that a name means in a request: a bare name's active language, or the name itself. */
function resolveName(request: ActionRequest, fields: readonly Field[], name: unknown): unknown {
  const field = fields.find((each) => each.name === name)
  return field ? field.attribute(getLanguage(request, field)) : name
}

/** Filters, order and search on a bare name use the active language's attribute. */
function resolveQuery(request: ActionRequest, fields: readonly Field[], defaults: Row): ActionRequest {
  const { filters, ...others } = request.query ?? {}
  const given: Row = { ...others, ...(filters && flat.flatten<object, object>({ filters })) }
  const query: Row = {}
  for (const [key, value] of Object.entries(given)) {
    const [, name, rest = ''] = FILTER_KEY.exec(key) ?? []
    if (name === undefined) query[key] = value
    else if (name !== TRANSLATIONS_PROPERTY) {
      // A hook's filter on a language must not give way to one on the bare name.
      const resolved = `filters.${resolveName(request, fields, name)}${rest}`
      query[resolved] = given[resolved] ?? value
    } else if (!isMissing(value)) {
      // No adapter can filter by the state of a translation.
      const error = inputError(name, { code: 'unknownProperty' })
      throw new ValidationError({ [name]: error }, { message: NOTICES.filter })
    }
  }
  for (const [key, name] of Object.entries(defaults))
    query[key] = resolveName(request, fields, given[key] || name)
  return { ...request, query }
}

/** Gives an answer's records each bare name's shown value, and their title in the active language. */
function addShownValues(
  answer: ActionResponse,
  request: ActionRequest,
  fields: readonly Field[],
  title: string,
): ActionResponse {
  function addTo(record: RecordJSON): RecordJSON {
    const shown: Row = {}
    for (const field of fields) shown[field.name] = getShownValue(request, field, record.params)
    return {
      ...record,
      // A refused form posts its params again, and a new shown value would then look like an edit.
      params: hasErrors({ record }) ? record.params : { ...record.params, ...shown },
      title: title in shown ? String(shown[title] ?? record.id ?? '') : record.title,
    }
  }
  const { record, records } = answer
  return {
    ...answer,
    ...(record && { record: addTo(record) }),
    ...(records && { records: records.map(addTo) }),
  }
}

export function resolveBareNames(
  resource: BaseResource,
  fields: readonly Field[],
  title: string,
): ActionWrapper {
  const { options } = resource.decorate()
  return {
    actions: ['list', 'search', 'show', 'edit', 'new', 'bulkDelete'],
    async aroundHandler(request, _context, proceed, { action: { name } }) {
      const sortBy: unknown = request.query?.sortBy || options.sort?.sortBy
      let resolved = request
      if (name === 'list') resolved = resolveQuery(request, fields, { sortBy })
      else if (name === 'search') resolved = resolveQuery(request, fields, { sortBy, searchProperty: title })

      const answer = addShownValues(await proceed(resolved), request, fields, title)
      // The list marks the column that the answer names, which has to be the one that was asked for.
      return sortBy && answer.meta ? { ...answer, meta: { ...answer.meta, sortBy } } : answer
    },
  }
}
