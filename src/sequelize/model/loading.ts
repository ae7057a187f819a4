/** `set(values, { raw: true })`, by which Sequelize fills a record from a row. It runs for every row of a query. */
import { isDeepStrictEqual } from 'node:util'

import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Instance } from '../host/types.js'
import { defineBareName } from './bare-name.js'
import { expandNames } from './call-options.js'
import { unpackDocuments } from './documents.js'
import { typeValues } from './values.js'

/** `setRaw` is Sequelize's own method, for the cases that need all of it. */
export function loadRow(
  fields: ModelFields,
  record: Instance,
  given: Row,
  options: CallOptions,
  setRaw: (row: Row, options: CallOptions) => void,
): void {
  const listed = options.attributes as string[] | undefined
  // Sequelize copies the values when it builds a record. In any other call they are the caller's.
  const isBeingBuilt = record._options === options
  const row = unpackDocuments(fields, isBeingBuilt ? given : { ...given }, !listed)
  Object.assign(row, typeValues(fields, row))

  // A bare name that is none of the languages comes from a GROUP BY or an alias. It is shown as it is.
  let computed: Row | undefined
  for (const field of fields.all) {
    const value = row[field.name]
    if (value === undefined) continue
    const languages = field.attributes.flatMap((name) => (row[name] === undefined ? [] : [row[name]]))
    const isComputed =
      languages.length === 0 ||
      !(isMissing(value) || languages.some((each) => isDeepStrictEqual(each, value)))
    if (isComputed) (computed ??= {})[field.name] = value
    delete row[field.name]
  }

  const names = listed && expandNames(fields, listed)
  if (names && isBeingBuilt && !options.include) fillNewRecord(fields, record, row, names, options)
  else {
    setRaw(row, names ? { ...options, attributes: names } : options)
    for (const field of fields.all) {
      const isLoaded = (name: string): boolean => row[name] !== undefined
      const isListed = listed
        ? listed.includes(field.name) && field.attributes.some(isLoaded)
        : field.attributes.every(isLoaded)
      if (isListed || !(field.name in record.dataValues)) defineBareName(field, record.dataValues, isListed)
      if (isListed) record._previousDataValues[field.name] = record.dataValues[field.name]
    }
  }

  for (const [name, value] of computed ? Object.entries(computed) : []) {
    Object.defineProperty(record.dataValues, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
    record._previousDataValues[name] = value
  }
}

/** Does in one pass what Sequelize's `set` does for each key. */
function fillNewRecord(
  fields: ModelFields,
  record: Instance,
  row: Row,
  names: readonly string[],
  options: CallOptions,
): void {
  const { _dataTypeSanitizers: sanitizers, _virtualAttributes: virtual } = record.constructor
  const { dataValues, _previousDataValues: previous } = record
  let listedFields = 0
  for (const name of virtual.size > 0 ? [...names, ...virtual] : names) {
    const value = row[name]
    if (value !== undefined) {
      const sanitize = Object.hasOwn(sanitizers, name) ? sanitizers[name] : undefined
      dataValues[name] = previous[name] = sanitize ? sanitize.call(record, value, options) : value
      continue
    }
    const field = fields.bare(name)
    const shown = field?.shownValue(row)
    if (!field || shown === undefined) continue
    defineBareName(field, dataValues, true)
    previous[name] = shown
    listedFields++
  }
  if (listedFields >= fields.all.length) return
  for (const field of fields.all) if (!(field.name in dataValues)) defineBareName(field, dataValues, false)
}
