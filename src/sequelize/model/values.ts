/** Turns what a caller writes, under either kind of name, into clean values by language attribute. */
import { inspect } from 'node:util'
import { Utils, type ValidationError } from 'sequelize'
import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import { isBlank, isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import { exactLanguage, toAttribute } from '../../language/tag.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { validationError } from '../fields/validation-errors.js'
import type { Instance } from '../host/types.js'
import { PickedValues } from '../sql/picked-values.js'
import { judgeNames, isLanguageMap, isWholeRecord, readBothNames, USUAL_TAG } from './given-names.js'

/** An attribute that never reads null, by its default or `allowNull`, keeps `[]` in the language that has no fallback. */
function isEmptiedList({ definition, primary, type }: ModelField, language: string, value: unknown): boolean {
  if (type.kind !== 'other') return false
  const isNeverNull = definition.allowNull === false || Array.isArray(definition.defaultValue)
  return Array.isArray(value) && value.length === 0 && !(isNeverNull && language === primary)
}

/** Null if blank, or false for a flag, and typed if it fits. A value that does not fit stays, for validation to report. */
export function cleanValue(field: ModelField, language: string, value: unknown): unknown {
  if (isBlank(value) || isEmptiedList(field, language, value)) return field.isPublishing ? false : null
  if (value instanceof Utils.SequelizeMethod) {
    if (!field.kind?.parse || value instanceof PickedValues) return value
    throw new UsageError(
      field.place,
      `a value that SQL computes cannot be checked as ${field.kind.name}. Write text.`,
    )
  }
  const parsed = field.parse(language, value).value ?? value
  return parsed !== value && isBlank(parsed) ? null : parsed
}

/**
 * A value as a record holds it. Empty text stays text where a validator has to see it, and with `omitNull`,
 * where nothing else can remove a value.
 */
export function toDataValue(field: ModelField, language: string, value: unknown): unknown {
  const clean = cleanValue(field, language, value)
  if (clean !== null || typeof value !== 'string') return clean
  return field.model.options.omitNull || field.refusesEmptyText(language) ? '' : null
}

/**
 * The values of a database row that are no text, typed as a write types them. Drivers differ (a DECIMAL is
 * `12.5` or `'12.50'`), and a value that is set again must not look changed.
 */
export function typeValues(fields: ModelFields, row: Row): Row | undefined {
  let typed: Row | undefined
  for (const field of fields.all) {
    const { kind } = field.type
    if (kind === 'text' || kind === 'choice' || kind === 'other') continue
    for (const language of field.languages) {
      const attribute = field.attribute(language)
      const value = row[attribute]
      if (value === undefined || (kind === 'boolean' && typeof value === 'boolean')) continue
      typed ??= {}
      typed[attribute] = cleanValue(field, language, value)
    }
  }
  return typed
}

/** What assigning to the bare name means: a value for the active language, or a map of languages. */
export function toLanguageValues(
  field: ModelField,
  value: unknown,
  context: LanguageContext | undefined,
): Row {
  if (isLanguageMap(field, value)) return mapValues(field, value)
  return { [field.attribute(getWrittenLanguage(field, context))]: value }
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

export function getWrittenLanguage(field: ModelField, context: LanguageContext | undefined): string {
  const language = field.findWrittenLanguage(context)
  if (!language) throw unknownLanguage(field, field.getWrittenTag(context))
  return language
}

/**
 * The same values, with each bare name replaced by the languages that it writes. It stays where the app has a
 * setter for it, unless `skipSetters` is given.
 */
export function expandValues(
  fields: ModelFields,
  values: Row,
  { record, skipSetters }: { record?: Instance; skipSetters?: boolean } = {},
): Row {
  fields.refresh()
  const context = activeScope()
  const expanded: Row = {}
  const overridden = new Set<string>()
  for (const [name, value] of Object.entries(values)) {
    const field = fields.bare(name)
    if (!field) {
      refuseUnknownLanguage(fields, name, value)
      if (!overridden.has(name)) expanded[name] = value
      continue
    }
    if (value === undefined || !isBareNameWritten(field, values, record)) continue
    const isMap = isLanguageMap(field, value)
    const languages = isMap && hasSetter(field) ? {} : toLanguageValues(field, value, context)
    for (const [attribute, each] of Object.entries(languages)) {
      // An exact name beside a map is the more specific of the two.
      if (isMap && values[attribute] !== undefined) continue
      overridden.add(attribute)
      if (hasSetter(field) && !skipSetters) delete expanded[attribute]
      else expanded[attribute] = each
    }
    if (hasSetter(field) && (isMap || !skipSetters)) expanded[name] = value
  }
  return expanded
}

function hasSetter({ options, definition }: ModelField): boolean {
  return Boolean(options.set ?? definition.set)
}

/** Where a record cannot tell which name of a copy was edited, `save` asks the table. See `dropEchoes`. */
function isBareNameWritten(field: ModelField, values: Row, record: Instance | undefined): boolean {
  const original = record && !record.isNewRecord ? readBothNames(field, record) : undefined
  const edited = judgeNames(field, values, original)
  if (edited !== 'either') return edited === 'bare'
  if (field.isPublishing || !isWholeRecord(field, values)) return false
  const own = field.attribute(getWrittenLanguage(field, activeScope()))
  // A stored record that does not have the field yet is being given its row, as from a cache.
  if (original?.[own] !== undefined) throw ambiguousName(field, values)
  return !original && !isMissing(values[own])
}

export function ambiguousName(field: ModelField, values: Row): ValidationError {
  const attribute = field.attribute(getWrittenLanguage(field, activeScope()))
  const describe = (name: string): string => `${name}: ${inspect(values[name], { maxStringLength: 60 })}`
  const message = `${field.place} was given ${describe(field.name)} and ${describe(attribute)}, and either could be the new value. Leave out one of the two names.`
  return validationError([
    { owner: field.model.name, attribute, problem: { code: 'ambiguousName' }, message },
  ])
}

/** A new record's values without their flags, if they are those of another record's `toJSON()`. A copy is a draft. */
export function omitCopiedFlags<Values extends Row>(
  { all, publishing }: ModelFields,
  values: Values,
): Values {
  const flags = publishing ? [publishing.name, ...publishing.attributes] : []
  if (!publishing || flags.some((name) => values[name] === undefined)) return values
  // Only the flags tell what a bare name showed, so its echo has to go with them.
  const echoes = all.filter((field) => field.name in values && judgeNames(field, values) === 'exact')
  const omitted = [...flags, ...echoes.map(({ name }) => name)]
  return Object.fromEntries(Object.entries(values).filter(([name]) => !omitted.includes(name))) as Values
}

/** Sequelize drops unknown keys in silence, which for `title_it` would lose a translation. */
export function refuseUnknownLanguage(fields: ModelFields, name: string, value: unknown): void {
  if (name in fields.model.rawAttributes || isBlank(value)) return
  for (const field of fields.all) {
    const tag = name.startsWith(`${field.name}_`) ? name.slice(field.name.length + 1) : ''
    if (USUAL_TAG.test(tag) && !(name in fields.model.prototype)) throw unknownLanguage(field, tag)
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
