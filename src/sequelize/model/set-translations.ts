/** Writes a field from input that nobody has checked yet, such as a PATCH body. */
import type { Model } from 'sequelize'

import { refuseUnknownOptions } from '../../field/errors.js'
import { isBlank, isMissing } from '../../field/missing.js'
import { isPlainObject } from '../../field/row.js'
import { type Parsed, parseValue } from '../../field/value-type.js'
import { withLanguage } from '../../language/active.js'
import { exactLanguage, isTag, toAttribute } from '../../language/tag.js'
import type { ModelField } from '../fields/model-field.js'
import { getLanguageContext } from '../fields/registry.js'
import { type ProblemReport, validationError } from '../fields/validation-errors.js'
import { asInstance } from '../host/access.js'
import type { Instance } from '../host/types.js'
import { requireField } from './describe.js'
import { getWrittenLanguage } from './values.js'

/**
 * Sets a field from one value, which is in the active language, or from a map of languages, where `null`
 * removes one. `undefined` changes nothing. Wrong input throws a `ValidationError` and leaves the record as
 * it was. Nothing is written until `save()`.
 *
 * @param options.replace Also removes the configured languages that the input does not name.
 * @example
 * setTranslations(question, 'answer', request.body.answer) // 'Ja', or { de: 'Ja', fr: null }
 * await question.save()
 */
export function setTranslations(
  record: Model,
  name: string,
  input: unknown,
  options: { replace?: boolean | undefined } = {},
): void {
  refuseUnknownOptions('setTranslations', options, ['replace'])
  const field = requireField(record, name)
  if (input === undefined) return

  const instance = asInstance(record)
  const values = checkedValues(field, input, instance)
  allOrNothing(instance, () => {
    for (const language of field.languages) {
      if (!values.has(language) && !options.replace) continue
      const value = values.get(language) ?? null
      if (isMissing(value)) instance.set(field.attribute(language), value)
      // By the bare name, so that a map cannot get around the user's setter.
      else withLanguage(language, () => instance.set(field.name, value))
    }
  })
}

/** The typed values by configured language. Every problem is reported at once. */
function checkedValues(field: ModelField, input: unknown, record: Instance): Map<string, unknown> {
  const given: [string, unknown][] = isPlainObject(input)
    ? Object.entries(input)
    : [[getWrittenLanguage(field, getLanguageContext()), input]]
  const values = new Map<string, unknown>()
  const reports: ProblemReport[] = []

  for (const [tag, each] of given) {
    const language = isTag(tag) ? exactLanguage(tag, field.languages) : undefined
    if (!language) reports.push(unknownLanguage(field, tag))
    else if (each !== undefined) {
      const { value, problem } = parseInput(field, language, each, record)
      const attribute = field.attribute(language)
      if (problem) reports.push({ owner: field.model.name, attribute, problem, value: each })
      else values.set(language, value)
    }
  }
  if (reports.length > 0) throw validationError(reports)
  return values
}

function parseInput(field: ModelField, language: string, input: unknown, record: Instance): Parsed {
  if (isBlank(input)) return { value: input === null ? null : '' }
  // Any key but the record's own could be that of somebody else's file.
  if (field.holdsFiles && input !== record.dataValues[field.attribute(language)]) {
    return { problem: { code: 'notFile' } }
  }
  const type = field.getType(language)
  // A model would store `false` as the text "false", which from a client is a mistake.
  if (type.kind === 'text' && typeof input !== 'string') return { problem: { code: 'notText' } }
  return parseValue(type, input)
}

/** A key that is no tag can be any text, so it appears in neither the path nor the message. */
function unknownLanguage(field: ModelField, tag: string): ProblemReport {
  const what = isTag(tag) ? `cannot be written in "${tag}"` : 'was given a key that is no language'
  return {
    owner: field.model.name,
    attribute: isTag(tag) ? toAttribute(field.name, tag) : field.name,
    problem: { code: 'unknownLanguage' },
    message: `${field.place} ${what}. Use one of ${field.languages.join(', ')}.`,
  }
}

/** The user's setter may throw on the second language, after the first has been set. */
function allOrNothing(record: Instance, change: () => void): void {
  const values = Object.getOwnPropertyDescriptors(record.dataValues)
  const changed = new Set(record._changed)
  try {
    change()
  } catch (error) {
    record.dataValues = Object.defineProperties({}, values)
    record._changed = changed
    throw error
  }
}
