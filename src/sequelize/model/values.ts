/** Turns what a caller writes, under either kind of name, into clean values by language attribute. */
import { isDeepStrictEqual } from 'node:util'

import { Utils, type ValidationError } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import { isBlank } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import { exactLanguage, findLanguage, toAttribute } from '../../language/tag.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { validationError } from '../fields/validation-errors.js'
import type { Instance } from '../host/types.js'

/** Null if blank, and typed if it fits. A value that does not fit stays, for validation to report. */
export function cleanValue(field: ModelField, language: string, value: unknown): unknown {
  if (isBlank(value)) return null
  if (value instanceof Utils.SequelizeMethod) {
    if (!field.kind?.parse) return value
    throw new UsageError(
      field.place,
      `a value that SQL computes cannot be checked as ${field.kind.name}. Write text.`,
    )
  }
  const parsed = field.parse(language, value).value ?? value
  return parsed !== value && isBlank(parsed) ? null : parsed
}

/**
 * A row from the database, its values typed as a write types them. Drivers differ (a DECIMAL is `12.5` or
 * `'12.50'`), and a value that is set again must not look changed.
 */
export function typedRow(fields: ModelFields, row: Row): Row {
  let typed = row
  for (const field of fields.all) {
    if (['text', 'choice', 'other'].includes(field.type.kind)) continue
    if (typed === row) typed = { ...row }
    for (const language of field.languages) {
      const attribute = field.attribute(language)
      if (attribute in row) typed[attribute] = cleanValue(field, language, row[attribute])
    }
    if (field.name in row) typed[field.name] = cleanValue(field, field.primary, row[field.name])
  }
  return typed
}

/** What assigning to the bare name means: a value for the writer's language, or a map of languages. */
export function languageValues(field: ModelField, value: unknown, writer: LanguageContext | undefined): Row {
  // Where the values are themselves objects, an object cannot be told from a map.
  if (isPlainObject(value) && field.type.kind !== 'other') return mapValues(field, value)
  return { [field.attribute(writtenLanguage(field, writer))]: value }
}

function mapValues(field: ModelField, map: Row): Row {
  return Object.fromEntries(
    Object.entries(map).map(([tag, value]) => {
      const language = exactLanguage(tag, field.languages)
      if (!language) throw unknownLanguage(field, tag)
      return [field.attribute(language), value]
    }),
  )
}

export function writtenLanguage(field: ModelField, writer: LanguageContext | undefined): string {
  const language = findLanguage(field.getTag(writer), field.languages)
  if (!language) throw unknownLanguage(field, field.getTag(writer))
  return language
}

/** The same values without bare names, other than those that have a setter of the user's. */
export function expandValues(fields: ModelFields, values: Row, record?: Instance): Row {
  fields.follow()
  const writer = activeScope()
  let expanded = values
  for (const [name, value] of Object.entries(values)) {
    const field = fields.bare(name)
    if (!field) {
      refuseUnknownLanguage(fields, name, value)
      continue
    }
    const { [name]: _bare, ...others } = expanded
    if (value === undefined || isEcho(field, values, writer, record)) expanded = others
    else if (field.options.set ?? field.definition.set) expanded = { ...others, [name]: value }
    else if (isPlainObject(value)) expanded = { ...languageValues(field, value, writer), ...others }
    else expanded = { ...others, ...languageValues(field, value, writer) }
  }
  return expanded
}

/**
 * Whether the bare name merely came along with the languages, as it does from `toJSON()`.
 * Writing it then would save a fallback as a translation.
 */
function isEcho(
  field: ModelField,
  values: Row,
  writer: LanguageContext | undefined,
  record?: Instance,
): boolean {
  if (isPlainObject(values[field.name]) && field.type.kind !== 'other') return false
  const given = field.languages.map((each) => values[field.attribute(each)])
  const repeatsALanguage = given.some((value) => isDeepStrictEqual(value, values[field.name]))
  const language = findLanguage(field.getTag(writer), field.languages)
  if (!language) return repeatsALanguage

  const attribute = field.attribute(language)
  if (values[attribute] === undefined) return false
  if (!record || record.isNewRecord || repeatsALanguage) return true
  // Both names are given for a stored record: the one that differs from it is meant.
  const isUnchanged = (name: string): boolean => isDeepStrictEqual(values[name], record.get(name))
  return isUnchanged(field.name) || !isUnchanged(attribute)
}

/** Sequelize drops unknown keys in silence, which for `title_it` would lose a translation. */
export function refuseUnknownLanguage(fields: ModelFields, name: string, value: unknown): void {
  if (name in fields.model.rawAttributes || isBlank(value)) return
  for (const field of fields.all) {
    const tag = name.startsWith(`${field.name}_`) ? name.slice(field.name.length + 1) : ''
    const looksLikeTag = /^[a-z]{2}(?:[_-](?:[a-z]{2}|[a-z]{4}|\d{3}))*$/i.test(tag)
    if (looksLikeTag && !(name in fields.model.prototype)) throw unknownLanguage(field, tag)
  }
}

function unknownLanguage(field: ModelField, tag: string): ValidationError {
  const configured = exactLanguage(tag, field.languages)
  const remedy = configured
    ? `Write it as ${field.attribute(configured)}.`
    : `Use one of ${field.languages.join(', ')}, or add it to "languages".`
  return validationError([
    {
      owner: field.model.name,
      attribute: toAttribute(field.name, tag),
      problem: { code: 'unknownLanguage' },
      message: `${field.place} cannot be written in "${tag}". ${remedy}`,
    },
  ])
}
