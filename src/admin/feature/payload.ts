/** Turns what is posted to `edit` and `new` into the values that the adapter is to write. */
import type {
  ActionContext,
  ActionRequest,
  ActionResponse,
  BaseRecord,
  BaseResource,
  PropertyErrors,
} from 'adminjs'

import type { Field } from '../../field/field.js'
import { isBlank } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { namedTag, requestedScope } from '../../language/request.js'
import { exactLanguage, toAttribute } from '../../language/tag.js'
import type { ActionWrapper } from '../compat/actions.js'
import { describeColumn } from '../compat/columns.js'
import { toLanguageRequest } from '../compat/hosts.js'
import { groupParams, pickParams } from '../compat/params.js'
import { REVISION_PARAM } from '../contract.js'
import { inputError } from '../merge/input-error.js'
import { findSubmission } from '../merge/merge-form.js'
import { isBareNameEdited } from '../merge/posted-names.js'
import { getDigest, readRevision } from '../merge/revision.js'
import type { Submission } from '../merge/submission.js'
import { getShownValue } from './shown-value.js'

interface MovedNames {
  payload: Row
  errors: PropertyErrors
  /** The digests of the bare names that were not edited. They stay in the payload, for the app's hooks to read. */
  echoes: Map<string, string>
}

const TEXT_TYPES = ['string', 'textarea', 'richtext']

/** Writes never fall back, so it may be a tag that the field lacks. */
function getWrittenTag(request: ActionRequest, field: Field): string {
  const asked = toLanguageRequest(request)
  const writtenAs = namedTag(asked) ?? requestedScope(asked, field.languages)?.writtenAs
  return field.findWrittenLanguage({ writtenAs }) ?? field.getWrittenTag({ writtenAs })
}

function isEcho(request: ActionRequest, field: Field, posted: Row, stored: Row): boolean {
  if (isPlainObject(posted[field.name])) return false
  const language = exactLanguage(getWrittenTag(request, field), field.languages)
  const show = (params: Row): unknown => getShownValue(request, field, params)
  return !isBareNameEdited(field, { posted, stored, language, show })
}

/**
 * Moves each edited bare name's value to its language's attribute. One with an unknown language stays, and gives an
 * error. `getKnownDigest` gives the digest of what a name showed, where that is known. The same value is no edit.
 */
function moveBareNames(
  request: ActionRequest,
  fields: readonly Field[],
  record: BaseRecord | undefined,
  getKnownDigest: (name: string) => string | undefined,
): MovedNames {
  const stored: Row = record?.params ?? {}
  const echoes = new Map<string, string>()
  let payload: Row = { ...request.payload }
  const errors: PropertyErrors = {}
  const values = groupParams(payload)
  // A colleague may have changed the record since its form was opened.
  const untouched = [...values].filter(([name, value]) => getKnownDigest(name) === getDigest(value))
  const original = { ...stored, ...Object.fromEntries(untouched) }
  for (const field of fields.filter(({ name }) => values.has(name))) {
    const given = values.get(field.name)
    if (
      getKnownDigest(field.name) === getDigest(given) ||
      isEcho(request, field, Object.fromEntries(values), original)
    ) {
      echoes.set(field.name, getDigest(given))
      continue
    }
    let hasUnknownLanguage = false
    const byTag = isPlainObject(given) ? given : { [getWrittenTag(request, field)]: given }
    for (const [tag, value] of Object.entries(byTag)) {
      const language = exactLanguage(tag, field.languages)
      const name = language ? field.attribute(language) : toAttribute(field.name, tag)
      if (!language) {
        hasUnknownLanguage = true
        errors[name] = inputError(name, { code: 'unknownLanguage' })
        continue
      }
      // An exact name beside a map is the more specific of the two.
      const before = getKnownDigest(name) ?? getDigest(stored[name])
      if (!values.has(name) || getDigest(values.get(name)) === before) payload[name] = value
    }
    if (!hasUnknownLanguage) payload = pickParams(payload, (name) => name !== field.name)
  }
  return { payload, errors, echoes }
}

/** NULL, but for an optional language whose text column is `NOT NULL`, as Django makes them. */
function getMissingValue(resource: BaseResource, field: Field, language: string): '' | null {
  const property = resource.property(field.attribute(language))
  const isNotNullText = property && describeColumn(property).isNotNull && TEXT_TYPES.includes(property.type())
  const isOptional = field.required === 'any' || !field.required.includes(language)
  return isNotNullText && isOptional ? '' : null
}

/**
 * A form posts back every param that it was given. This keeps the shown value and disabled languages out
 * of the save, and makes an emptied input missing, where AdminJS would store 0 or `<p></p>`.
 */
function cleanPayload(
  given: Row,
  { resource, record }: ActionContext,
  fields: readonly Field[],
  submission: Submission | undefined,
): Row {
  const payload = pickParams(given, (name) => !fields.some((field) => field.name === name))
  for (const field of fields) {
    for (const language of field.languages) {
      const name = field.attribute(language)
      const property = resource.property(name)
      const missing = getMissingValue(resource, field, language)
      if (resource.decorate().getPropertyByKey(name)?.isDisabled()) delete payload[name]
      if (name in payload) {
        if (isBlank(payload[name]) && !submission?.isUnchanged(name, payload[name])) payload[name] = missing
      } else if (!record && missing === '' && property && describeColumn(property).needsValue)
        payload[name] = missing
    }
  }
  return payload
}

/** AdminJS makes NaN of a mistyped number, which Prisma stores as NULL. */
function findMistypedNumbers(resource: BaseResource, fields: readonly Field[], payload: Row): PropertyErrors {
  const names = fields
    .flatMap((field) => field.languages.map((language) => field.attribute(language)))
    .filter((name) => resource.property(name)?.type() === 'number' && typeof payload[name] === 'string')
    .filter((name) => Number.isNaN(Number(payload[name])))
  return Object.fromEntries(names.map((name) => [name, inputError(name, { code: 'notNumber' })]))
}

/** The answer that AdminJS's handlers give to a refused save. */
function refuse(context: ActionContext, payload: Row, errors: PropertyErrors): ActionResponse {
  const record = context.resource.build({ ...context.record?.params, ...payload })
  return {
    record: { ...record.toJSON(context.currentAdmin), errors },
    notice: { message: 'thereWereValidationErrors', type: 'error' },
  }
}

/**
 * It has to wrap the merge, so that conflicts and the app's hooks find a posted bare name under its language.
 * Errors wait for the handler, because access is not granted before.
 */
export function preparePayloads(resource: BaseResource, fields: readonly Field[]): ActionWrapper {
  const echoesOf = new WeakMap<ActionContext, ReadonlyMap<string, string>>()
  return {
    actions: ['edit', 'new'],
    aroundAction(request, context, proceed) {
      const revision = readRevision(context.record && request.payload?.[REVISION_PARAM])
      const moved = moveBareNames(request, fields, context.record, (name) => revision.get(name)?.digest)
      echoesOf.set(context, moved.echoes)
      return proceed({ ...request, payload: moved.payload })
    },

    async aroundHandler(request, context, proceed) {
      const { record } = context
      if (request.method !== 'post') return proceed()
      const submission = findSubmission(context, resource, record?.id())
      // A hook may have set a bare name too.
      const moved = moveBareNames(request, fields, record, (name) => echoesOf.get(context)?.get(name))
      const payload = cleanPayload(moved.payload, context, fields, submission)
      const errors = { ...moved.errors, ...findMistypedNumbers(resource, fields, payload) }
      return Object.keys(errors).length > 0
        ? refuse(context, payload, errors)
        : proceed({ ...request, payload })
    },
  }
}
