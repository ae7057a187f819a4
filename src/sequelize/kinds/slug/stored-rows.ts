/** Finds the stored rows that a statement is about to change. */
import { Op } from 'sequelize'

import type { CallOptions, Instance, ModelClass } from '../../host/types.js'
import { listIndexedNames } from '../../schema/rules.js'
import { type Slugs, toComparable } from './slugs.js'

export function toAttributeName(model: ModelClass, column: string): string {
  return model.fieldRawAttributesMap[column]?.fieldName ?? column
}

/** The sets of attributes by which an INSERT can meet an existing row, the primary key first. */
export function listUniqueKeys(model: ModelClass): string[][] {
  const keys = Object.values(model.uniqueKeys).map(({ fields }) => fields)
  const indexes = model._indexes.filter(({ unique, where }) => unique && !where).map(listIndexedNames)
  const others = [...keys, ...indexes].map((columns) =>
    columns.map((column) => toAttributeName(model, column)),
  )
  return [model.primaryKeyAttributes, ...others]
}

/** For each record, the row that agrees with it in the first of these keys in which any row does. */
export async function findStoredRows(
  slugs: Slugs,
  records: readonly Instance[],
  options: CallOptions,
  keys: readonly string[][] = [slugs.model.primaryKeyAttributes],
): Promise<(Instance | undefined)[]> {
  const found = new Map<Instance, Instance | undefined>()
  for (const key of keys.filter((names) => names.length > 0)) {
    const sought = records.filter(
      (record) => !found.get(record) && key.every((name) => (record.dataValues[name] ?? null) !== null),
    )
    if (sought.length === 0) continue
    // A list per attribute, because SQLite takes no more than 1,000 alternatives.
    const lists = key.map((name) => [name, { [Op.in]: sought.map(({ dataValues }) => dataValues[name]) }])
    const rows = await slugs.stored({ ...options, where: Object.fromEntries(lists), attributes: undefined })
    const id = ({ dataValues }: Instance): string =>
      key.map((name) => toComparable(dataValues[name])).join('\0')
    const byId = new Map(rows.map((row) => [id(row), row]))
    for (const record of sought) found.set(record, byId.get(id(record)))
  }
  return records.map((record) => found.get(record))
}
