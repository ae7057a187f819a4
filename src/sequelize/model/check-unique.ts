/**
 * A language that is added while the app runs has no unique index until the next sync. Meanwhile the model looks for
 * duplicates before it writes. Unlike the index, this cannot stop two writes at the same moment.
 */
import { Op, Utils } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ModelFields } from '../fields/registry.js'
import { withBareNames } from '../fields/validation-errors.js'
import type { CallOptions, Instance, ModelClass, QueryInterface } from '../host/types.js'
import { isTranslated, type Rule, toRowKey } from '../schema/rules.js'
import { UnenforcedRules } from '../schema/unenforced-rules.js'
import { describeViolation } from '../schema/violations.js'
import { PickedValues } from '../sql/picked-values.js'
import {
  findStoredRows,
  listUniqueKeys,
  pickConnectionOptions,
  readStored,
  toAttributeName,
  toAttributeNames,
  toComparable,
} from './stored-rows.js'

/** SQLite takes no more than 1,000 alternatives. */
const ROWS_PER_QUERY = 500

/** One row of a statement: what it is given, by attribute, and the stored record if it has one. */
interface RowWrite {
  values: Row
  before?: Instance | undefined
}

/** Reads the rows of a statement, with these attributes of their stored records. */
type ListWrites = (attributes: string[]) => RowWrite[] | Promise<RowWrite[]>

export function checkUnique(
  fields: ModelFields,
  model: ModelClass,
  inner: QueryInterface,
): Partial<QueryInterface> {
  const unenforced = new UnenforcedRules(fields, model)

  async function check(rows: readonly Row[], options: CallOptions, listWrites: ListWrites): Promise<void> {
    const columns = new Set(rows.flatMap((row) => Object.keys(row)))
    const rules = await unenforced.list(columns, options)
    if (rules.length === 0) return
    const names = rules.flatMap((rule) => listAttributes(fields, rule))
    const writes = await listWrites([...new Set([...model.primaryKeyAttributes, ...names])])
    for (const rule of rules) {
      const duplicate = await findDuplicate(fields, model, rule, writes, options)
      if (!duplicate) continue
      const values = Object.fromEntries(
        Object.entries(duplicate).map(([name, value]) => [fields.toColumn(name), value]),
      )
      throw withBareNames(describeViolation(rule, { model, fields, values, options }), fields)
    }
  }

  const checkUpdate = (values: Row, where: unknown, options: CallOptions): Promise<void> =>
    check([values], options, async (attributes) => {
      const stored = await readStored(model, { ...pickConnectionOptions(options), where, attributes })
      return stored.map((before) => ({ before, values: pickValues(model, values, before) }))
    })

  /** `updated` names the columns that a row sets if it meets a stored one. */
  const checkInsert = (
    rows: readonly Row[],
    options: CallOptions,
    updated?: readonly string[],
  ): Promise<void> =>
    check(rows, options, async (attributes) => {
      const given = rows.map((row) => toAttributeNames(model, row))
      const keys = updated ? listUniqueKeys(model) : []
      const stored = await findStoredRows(model, given, options, { keys, attributes })
      return given.map((values, at) => {
        const before = stored[at]
        if (!before) return { values }
        const set = Object.entries(values).filter(([name]) => updated?.includes(fields.toColumn(name)))
        return { before, values: Object.fromEntries(set) }
      })
    })

  return {
    async insert(record, table, values, options) {
      if (!options.ignoreDuplicates) await checkInsert([values], { ...options, instance: record })
      return inner.insert(record, table, values, options)
    },
    async bulkInsert(table, rows, options, definitions) {
      if (!options.ignoreDuplicates)
        await checkInsert(rows, options, options.updateOnDuplicate as string[] | undefined)
      return inner.bulkInsert(table, rows, options, definitions)
    },
    async upsert(table, values, update, where, options) {
      await checkInsert([values], options, Object.keys(update))
      return inner.upsert(table, values, update, where, options)
    },
    async update(record, table, values, where, options) {
      await checkUpdate(values, where, { ...options, instance: record })
      return inner.update(record, table, values, where, options)
    },
    async bulkUpdate(table, values, where, options, definitions) {
      await checkUpdate(values, where, options)
      return inner.bulkUpdate(table, values, where, options, definitions)
    },
  }
}

function listAttributes(fields: ModelFields, { parts }: Rule): string[] {
  return parts.map((part) => toAttributeName(fields.model, toRowKey(fields, part)))
}

/** What an UPDATE writes to one record, by attribute. */
function pickValues(model: ModelClass, values: Row, { dataValues }: Instance): Row {
  const key = dataValues[model.primaryKeyAttributes[0] ?? '']
  const entries = Object.entries(values).flatMap(([column, value]) => {
    if (!(value instanceof PickedValues)) return [[column, value]]
    return value.byKey.has(key) ? [[column, value.byKey.get(key)]] : []
  })
  return toAttributeNames(model, Object.fromEntries(entries))
}

/** The values that a write would share with another row, of the statement or of the table. */
async function findDuplicate(
  fields: ModelFields,
  model: ModelClass,
  rule: Rule,
  writes: readonly RowWrite[],
  options: CallOptions,
): Promise<Row | undefined> {
  const names = listAttributes(fields, rule)
  const toText = (row: Row, of = names): string => JSON.stringify(of.map((name) => toComparable(row[name])))
  const identify = ({ dataValues }: Instance): string => toText(dataValues, model.primaryKeyAttributes)
  // What SQL computes is not known beforehand. For an untranslated attribute, '' is a value like any other.
  const isKnown = (value: unknown, at: number): boolean =>
    !(value instanceof Utils.SequelizeMethod) &&
    (!isMissing(value) || (value === '' && !isTranslated(rule.parts[at] ?? '')))

  const wanted = new Map<string, Row>()
  const changing = new Set<string>()
  for (const { values, before } of writes) {
    const now = { ...before?.dataValues, ...values }
    // A duplicate that is stored already must not keep its record from being saved.
    if (before && toText(now) === toText(before.dataValues)) continue
    if (before) changing.add(identify(before))
    if (!names.map((name) => now[name]).every(isKnown)) continue
    const row = Object.fromEntries(names.map((name) => [name, now[name]]))
    if (wanted.has(toText(row))) return row
    wanted.set(toText(row), row)
  }

  const isExact = rule.parts.some((part) => isTranslated(part) && part.field.capabilities.isExact)
  const rows = [...wanted.values()]
  for (let start = 0; start < rows.length; start += ROWS_PER_QUERY) {
    const stored = await readStored(model, {
      ...pickConnectionOptions(options),
      where: { [Op.or]: rows.slice(start, start + ROWS_PER_QUERY) },
      attributes: [...new Set([...model.primaryKeyAttributes, ...names])],
    })
    const holder = stored.find(
      (record) => !changing.has(identify(record)) && (!isExact || wanted.has(toText(record.dataValues))),
    )
    if (holder) return Object.fromEntries(names.map((name) => [name, holder.dataValues[name]]))
  }
  return undefined
}
