/** `set(values, { raw: true })`, by which Sequelize fills a record from a row. It runs for every row of a query. */
import { isDeepStrictEqual } from 'node:util'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { addReadableName, defineBareName } from './bare-name.js'
import { expandNames } from './call-options.js'
import { unpackDocuments } from './documents.js'
import { typeValues } from './values.js'

type SetRaw = (this: Instance, row: Row, options: CallOptions) => unknown

/** What a list of attributes means. Every row of a query comes with the same one. */
interface Selection {
  listed: readonly string[]
  /** The attributes that it was made for. They are replaced when the languages change. */
  rawAttributes: object
  /** With the languages and flags of each bare name, and the virtual attributes. */
  names: string[]
  steps: {
    name: string
    field: ModelField | undefined
    sanitize: ModelClass['_dataTypeSanitizers'][string] | undefined
  }[]
}

/** Makes the function that fills a model's records. `setRaw` is Sequelize's own, for the cases that need all of it. */
export function createRowLoader(
  fields: ModelFields,
  setRaw: SetRaw,
): (record: Instance, row: Row, options: CallOptions) => void {
  let latest: Selection | undefined

  function getSelection(listed: readonly string[]): Selection {
    const { rawAttributes, _virtualAttributes: virtual, _dataTypeSanitizers: sanitizers } = fields.model
    const known = latest?.rawAttributes === rawAttributes ? latest.listed : undefined
    if (latest && known?.length === listed.length && known.every((name, at) => name === listed[at]))
      return latest
    const flags = listed.some((name) => fields.bare(name)) ? (fields.publishing?.attributes ?? []) : []
    const names = [...new Set([...expandNames(fields, listed), ...flags])]
    const steps = [...names, ...virtual].map((name) => ({
      name,
      field: fields.bare(name),
      sanitize: Object.hasOwn(sanitizers, name) ? sanitizers[name] : undefined,
    }))
    return (latest = { listed, rawAttributes, names, steps })
  }

  return (record, given, options) => {
    const selection = options.attributes ? getSelection(options.attributes as string[]) : undefined
    const needsChanges =
      !selection || fields.all.some((field) => needsConversion(field) || field.name in given)
    const row = needsChanges ? unpackDocuments(fields, given, !selection) : given
    if (needsChanges) Object.assign(row, typeValues(fields, row))
    const computed = needsChanges ? takeBareNames(fields, row) : undefined

    const isBeingBuilt = record._options === options
    if (selection && isBeingBuilt && !options.include) fillRecord(fields, record, row, selection, options)
    else {
      setRaw.call(record, row, selection ? { ...options, attributes: selection.names } : options)
      for (const field of fields.all) {
        const isLoaded = (name: string): boolean => row[name] !== undefined
        const isListed = selection
          ? selection.listed.includes(field.name) && field.attributes.some(isLoaded)
          : field.attributes.every(isLoaded)
        if (isListed) defineBareName(field, record.dataValues, true)
        else addReadableName(field, record.dataValues)
        if (isListed) record._previousDataValues[field.name] = record.dataValues[field.name]
      }
    }

    for (const [name, value] of computed ?? []) {
      Object.defineProperty(record.dataValues, name, {
        value,
        enumerable: true,
        writable: true,
        configurable: true,
      })
      record._previousDataValues[name] = value
    }
  }
}

function needsConversion(field: ModelField): boolean {
  return field.isDocument() || field.type.kind !== 'text'
}

/** Removes the bare names from a row, and returns those that are none of its languages: a GROUP BY's or an alias's. */
function takeBareNames(fields: ModelFields, row: Row): [string, unknown][] | undefined {
  let computed: [string, unknown][] | undefined
  for (const field of fields.all) {
    const value = row[field.name]
    if (value === undefined) continue
    const languages = field.attributes.filter((name) => row[name] !== undefined)
    const isShown = languages.some((name) => isMissing(value) || isDeepStrictEqual(row[name], value))
    if (!isShown) (computed ??= []).push([field.name, value])
    delete row[field.name]
  }
  return computed
}

/** Does in one pass what Sequelize's `set` does for each key. */
function fillRecord(
  fields: ModelFields,
  record: Instance,
  row: Row,
  { steps }: Selection,
  options: CallOptions,
): void {
  const { dataValues, _previousDataValues: previous } = record
  let listedFields = 0
  for (const { name, field, sanitize } of steps) {
    const value = field ? field.shownValue(row) : row[name]
    if (value === undefined) continue
    if (field) {
      defineBareName(field, dataValues, true)
      previous[name] = value
      listedFields++
    } else dataValues[name] = previous[name] = sanitize ? sanitize.call(record, value, options) : value
  }
  if (listedFields === fields.all.length) return
  for (const field of fields.all) addReadableName(field, dataValues)
}
