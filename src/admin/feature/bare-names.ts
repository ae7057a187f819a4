/**
 * Makes bare names work on any adapter. It all happens next to the handler, so the app's own hooks can set a bare
 * name before it and read one after it.
 */
import {
  type ActionContext,
  type ActionRequest,
  type ActionResponse,
  type BaseResource,
  flat,
  type RecordJSON,
} from 'adminjs'

import type { Field } from '../../field/field.js'
import { isBlank, isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { requestedScope } from '../../language/request.js'
import type { ActionWrapper } from '../compat/actions.js'
import { toLanguageRequest } from '../compat/hosts.js'
import { TRANSLATIONS_PROPERTY } from '../contract.js'
import { findSubmission } from '../merge/merge-form.js'

/** A filter's key: its property, and what follows for a range (`~~from`) or a list (`.0`). */
const FILTER_KEY = /^filters\.([^.~]+)(.*)$/

const TEXT_TYPES = ['string', 'textarea', 'richtext']

function getLanguage(request: ActionRequest, field: Field): string {
  return requestedScope(toLanguageRequest(request), field.languages)?.language ?? field.primary
}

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
    // No adapter knows the badges, and most answer an unknown property with an HTTP 500.
    else if (name !== TRANSLATIONS_PROPERTY) {
      // A hook's filter on a language must not give way to one on the bare name.
      const resolved = `filters.${resolveName(request, fields, name)}${rest}`
      query[resolved] = given[resolved] ?? value
    }
  }
  for (const [key, name] of Object.entries(defaults))
    query[key] = resolveName(request, fields, given[key] || name)
  return { ...request, query }
}

/**
 * A form posts back every param that it was given. This keeps the shown value and disabled languages out
 * of the save, and makes an emptied input missing, where AdminJS would store 0 or `<p></p>`.
 */
function cleanPayload(
  request: ActionRequest,
  context: ActionContext,
  fields: readonly Field[],
): ActionRequest {
  const { resource, record } = context
  const submission = findSubmission(context, resource, record?.id())
  const payload = { ...request.payload }
  for (const field of fields) {
    delete payload[field.name]
    for (const language of field.languages) {
      const name = field.attribute(language)
      if (resource.decorate().getPropertyByKey(name)?.isDisabled()) delete payload[name]
      else if (name in payload && isBlank(payload[name]) && !submission?.isUnchanged(name, payload[name]))
        payload[name] = getMissingValue(resource, field, language)
    }
  }
  return { ...request, payload }
}

/** NULL, but for an optional language whose text column is `NOT NULL`, as Django makes them. */
function getMissingValue(resource: BaseResource, field: Field, language: string): '' | null {
  const property = resource.property(field.attribute(language))
  const isNotNullText = property?.isRequired() && TEXT_TYPES.includes(property.type())
  const isOptional = field.required === 'any' || !field.required.includes(language)
  return isNotNullText && isOptional ? '' : null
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
    for (const field of fields) {
      const chain = field.chain({ language: getLanguage(request, field) })
      const values = chain.map((language): unknown => record.params?.[field.attribute(language)])
      shown[field.name] = values.find((value) => !isMissing(value)) ?? null
    }
    return {
      ...record,
      params: { ...record.params, ...shown },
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
    async aroundHandler(request, context, proceed, { action: { name } }) {
      const sortBy: unknown = request.query?.sortBy || options.sort?.sortBy
      let resolved = request
      if (name === 'list') resolved = resolveQuery(request, fields, { sortBy })
      else if (name === 'search') resolved = resolveQuery(request, fields, { sortBy, searchProperty: title })
      else if (name === 'edit' || name === 'new') resolved = cleanPayload(request, context, fields)

      const answer = addShownValues(await proceed(resolved), request, fields, title)
      // The list marks the column that the answer names, which has to be the one that was asked for.
      return sortBy && answer.meta ? { ...answer, meta: { ...answer.meta, sortBy } } : answer
    },
  }
}
