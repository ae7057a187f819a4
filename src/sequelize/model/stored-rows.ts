/** Finds the stored rows that a statement is about to change. */
import { Op } from 'sequelize'

import type { Row } from '../../field/row.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { listIndexedNames, listPartsByLanguage, toRowKey } from '../schema/rules.js'

/** Records as the table has them. No scope, hook or replica may hide one. */
export function readStored(model: ModelClass, options: CallOptions): Promise<Instance[]> {
  return model.unscoped().findAll({ ...options, paranoid: false, hooks: false, useMaster: true })
}

/** The options of a write that a query on its behalf has to share. */
export function pickConnectionOptions({ transaction, logging, searchPath }: CallOptions): CallOptions {
  return { transaction, logging, searchPath }
}

/** A statement's values, by attribute instead of by column. */
export function toAttributeNames(model: ModelClass, row: Row): Row {
  return Object.fromEntries(
    Object.entries(row).map(([column, value]) => [toAttributeName(model, column), value]),
  )
}

export function toAttributeName(model: ModelClass, column: string): string {
  return model.fieldRawAttributesMap[column]?.fieldName ?? column
}

/** A value in a form to compare: a form's `'1'` equals the database's `1`. */
export function toComparable(value: unknown): string | null {
  if (value === null || value === undefined) return null
  return value instanceof Date ? value.toISOString() : String(value)
}

/** The sets of attributes by which an INSERT can meet an existing row, the primary key first. */
export function listUniqueKeys(model: ModelClass): string[][] {
  const fields = requireFields(model)
  const keys = Object.values(model.uniqueKeys).map((key) => key.fields)
  const indexes = model._indexes.filter(({ unique, where }) => unique && !where).map(listIndexedNames)
  const others = [...keys, ...indexes]
    .flatMap((columns) => listPartsByLanguage(fields, columns))
    .map(({ parts }) => parts.map((part) => toAttributeName(model, toRowKey(fields, part))))
  return [model.primaryKeyAttributes, ...others]
}

export interface RowQuery {
  /** Default: the primary key. */
  keys?: readonly string[][]
  /** What is needed of each record beside its keys. Undefined stands for all of it. */
  attributes: readonly string[] | undefined
  lock?: boolean
}

/** For each set of values, the stored record that agrees with it in the first of the keys in which any does. */
export async function findStoredRows(
  model: ModelClass,
  rows: readonly Row[],
  options: CallOptions,
  { keys = [model.primaryKeyAttributes], attributes, lock }: RowQuery,
): Promise<(Instance | undefined)[]> {
  const found = new Map<Row, Instance | undefined>()
  for (const key of keys.filter((names) => names.length > 0)) {
    const sought = rows.filter((row) => !found.get(row) && key.every((name) => (row[name] ?? null) !== null))
    if (sought.length === 0) continue
    // One list for each attribute, because SQLite takes no more than 1,000 alternatives.
    const lists = key.map((name) => [name, { [Op.in]: sought.map((row) => row[name]) }])
    const stored = await readStored(model, {
      ...pickConnectionOptions(options),
      where: Object.fromEntries(lists),
      attributes: attributes && [...new Set([...model.primaryKeyAttributes, ...key, ...attributes])],
      lock,
    })
    const identify = (row: Row): string => key.map((name) => toComparable(row[name])).join('\0')
    const byKey = new Map(stored.map((record) => [identify(record.dataValues), record]))
    for (const row of sought) found.set(row, byKey.get(identify(row)))
  }
  return rows.map((row) => found.get(row))
}
