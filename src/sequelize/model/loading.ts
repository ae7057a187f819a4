/** Fills a record from a row of a query. It runs for every row, so it does in one pass what `set` does per key. */
import type { Row } from '../../field/row.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Instance } from '../host/types.js'
import { unpackedRow } from './documents.js'
import { typedRow } from './values.js'

/** Returns the row for Sequelize's own `set`, unless the record is already done with it. */
export function loadRow(
  fields: ModelFields,
  record: Instance,
  given: Row,
  options: CallOptions,
): Row | undefined {
  const attributes = options.attributes as string[] | undefined
  const row = typedRow(fields, unpackedRow(fields, given, !attributes))
  const isBeingBuilt = record._options === options && !record.isNewRecord
  if (!isBeingBuilt || !attributes || options.include) return row

  const { _dataTypeSanitizers: sanitizers, _virtualAttributes: virtual } = record.constructor
  const { dataValues } = record
  for (const name of virtual.size > 0 ? [...attributes, ...virtual] : attributes) {
    const value = row[name]
    if (value === undefined) continue
    const sanitize = Object.hasOwn(sanitizers, name) ? sanitizers[name] : undefined
    dataValues[name] = sanitize ? sanitize.call(record, value, options) : value
  }
  record._previousDataValues = { ...dataValues }
  return undefined
}
