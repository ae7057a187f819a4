/**
 * The bare name in a record's `dataValues`. It is an accessor over the languages, so Sequelize's own methods and
 * the app's getters, setters and hooks find it where they expect it, and it follows the active language.
 */
import { isDeepStrictEqual } from 'node:util'
import type { Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { Instance } from '../host/types.js'
import { toDataValue, toLanguageValues } from './values.js'

/** Records that hold only the values that they were given: those of `update`, `upsert` and `updateOnDuplicate`. */
export const partialRecords = new WeakSet<Instance>()

const descriptors = new WeakMap<ModelField, Record<'listed' | 'hidden', PropertyDescriptor>>()

/** All records share a field's two descriptors, which keeps their `dataValues` fast. */
function getDescriptors(field: ModelField): Record<'listed' | 'hidden', PropertyDescriptor> {
  let known = descriptors.get(field)
  if (known) return known
  const listed: PropertyDescriptor & ThisType<Row> = {
    configurable: true,
    enumerable: true,
    get() {
      return field.shownValue(this)
    },
    set(value: unknown) {
      // Sequelize assigns a record's values back to it, and that must not save a fallback.
      if (value === undefined || isDeepStrictEqual(value, field.shownValue(this))) return
      Object.assign(this, cleanValues(field, value))
      defineBareName(field, this, true)
    },
  }
  descriptors.set(field, (known = { listed, hidden: { ...listed, enumerable: false } }))
  return known
}

/** Like any attribute that was neither selected nor set, one that is not `listed` is left out of `toJSON()`. */
export function defineBareName(field: ModelField, dataValues: Row, isListed: boolean): void {
  Object.defineProperty(dataValues, field.name, getDescriptors(field)[isListed ? 'listed' : 'hidden'])
}

function hasLanguages({ attributes }: ModelField, dataValues: Row): boolean {
  return attributes.some((name) => dataValues[name] !== undefined)
}

/** A stored record has no bare name until it has one of the languages. From then on the name can be read. */
export function addReadableName(field: ModelField, dataValues: Row): void {
  if (!(field.name in dataValues) && hasLanguages(field, dataValues)) defineBareName(field, dataValues, false)
}

/** Moves a value that was assigned to the `dataValues` of a record without the field into its language. */
export function adoptAssignedValue(field: ModelField, { dataValues, _previousDataValues }: Instance): void {
  const value: unknown = Object.getOwnPropertyDescriptor(dataValues, field.name)?.value
  // A value that the query computed under this name is among the previous ones.
  if (value === undefined || value === _previousDataValues[field.name]) return
  Object.assign(dataValues, cleanValues(field, value))
  defineBareName(field, dataValues, true)
}

/** Gives a record each bare name that it lacks, and lists those that have a value to read. */
export function exposeBareNames(fields: ModelFields, { dataValues, isNewRecord }: Instance): void {
  for (const field of fields.all) {
    if (!isNewRecord && !hasLanguages(field, dataValues)) continue
    if (Object.prototype.propertyIsEnumerable.call(dataValues, field.name)) continue
    defineBareName(field, dataValues, field.shownValue(dataValues) !== undefined)
  }
}

/**
 * Once its row is inserted, the languages that a field was not given are known to be missing.
 * As in Sequelize, a field without any stays undefined, unless the database `hasReturned` the row.
 */
export function completeNewRecord(fields: ModelFields, record: Instance, hasReturned = false): void {
  const { dataValues } = record
  for (const { attributes } of fields.all) {
    if (!hasReturned && attributes.every((name) => dataValues[name] === undefined)) continue
    for (const name of attributes) dataValues[name] ??= null
  }
  exposeBareNames(fields, record)
}

/** The clean values, by attribute, that an assignment to the bare name stands for. */
export function cleanValues(field: ModelField, value: unknown): Row {
  const values = toLanguageValues(field, value, activeScope())
  const given = field.languages.filter((language) => values[field.attribute(language)] !== undefined)
  return Object.fromEntries(
    given.map((language) => [
      field.attribute(language),
      toDataValue(field, language, values[field.attribute(language)]),
    ]),
  )
}

export function omitBareNames(fields: ModelFields, values: Row): Row {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !fields.bare(name)))
}

/** Repeats the active language's value under its bare name, since `update` makes its `fields` of these keys. */
export function addBareNames(fields: ModelFields, values: Row): Row {
  const added = { ...values }
  for (const field of fields.all) {
    const language = field.findWrittenLanguage(activeScope())
    // A bare flag beside all its languages would pass for a copied record's.
    if (language && field.attribute(language) in values && !field.isPublishing)
      added[field.name] ??= values[field.attribute(language)]
  }
  return added
}
