/**
 * Slugs join a write as it becomes a statement. That is after the app's hooks, so they follow the final text,
 * and a further attempt repeats the statement alone.
 */
import { Utils } from 'sequelize'
import type { Row } from '../../../field/row.js'
import type { CallOptions, Instance, QueryInterface, TableName } from '../../host/types.js'
import { omitBareNames } from '../../model/bare-name.js'
import {
  findStoredRows,
  listUniqueKeys,
  pickConnectionOptions,
  toAttributeName,
  toAttributeNames,
} from '../../model/stored-rows.js'
import { refuseFormerSlugs } from './former.js'
import { withSlugs } from './settle.js'
import type { Slugs, Write } from './slugs.js'

export function slugStatements(slugs: Slugs, inner: QueryInterface): Partial<QueryInterface> {
  const { model } = slugs
  const getName = (column: string): string => toAttributeName(model, column)
  const byColumn = (row: Row = {}): Row =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [slugs.fields.toColumn(name), value]))
  const standIn = (values: Row): Instance =>
    model.build(omitBareNames(slugs.fields, values), { raw: true, isNewRecord: false })
  const isRelevant = (values: Row): boolean => {
    const { inputs } = slugs
    return !inputs || Object.keys(values).some((column) => inputs.includes(getName(column)))
  }
  const getKey = ({ dataValues }: Instance): Row =>
    Object.fromEntries(model.primaryKeyAttributes.map((name) => [name, dataValues[name]]))

  /** A statement sets `values` on a stored record, and `given` is what the caller knows of it besides. */
  function changeTo(before: Instance, values: Row, given: Row = {}): Write {
    const written = toAttributeNames(model, values)
    const virtual = Object.entries(given).filter(([name]) => !(name in model.tableAttributes))
    const now = standIn({ ...Object.fromEntries(virtual), ...before.dataValues, ...written })
    return { now, before, written: new Set(Object.keys(written)) }
  }

  const creation = (now: Instance): Write => ({ now, written: new Set(Object.keys(now.dataValues)) })

  /** The record shows its slugs once they are stored. */
  async function kept<Result>(record: Instance, made: Row = {}, statement: Promise<Result>): Promise<Result> {
    const result = await statement
    Object.assign(record.dataValues, made)
    Object.assign(record._previousDataValues, made)
    return result
  }

  /** Reads a row as a statement has left it, and gives it the slugs that it needs now. */
  async function follow(table: TableName, before: Instance, values: Row, options: CallOptions): Promise<Row> {
    const [now] = await findStoredRows(model, [before.dataValues], options)
    if (!now) return {}
    const write = { now, before, written: new Set(Object.keys(values).map(getName)) }
    return withSlugs(slugs, [write], pickConnectionOptions(options), async ([made], passed) => {
      if (made) await inner.update(now, table, byColumn(made), byColumn(getKey(now)), passed)
      return made ?? {}
    })
  }

  return {
    insert: (record, table, values, options) =>
      withSlugs(slugs, [creation(record)], options, ([made], passed) =>
        kept(record, made, inner.insert(record, table, { ...values, ...byColumn(made) }, passed)),
      ),

    async update(record, table, values, where, options) {
      // The record may be stale or partly loaded, and Sequelize forgets its old values after two changes.
      const [before] = isRelevant(values) ? await findStoredRows(model, [record.dataValues], options) : []
      if (before && Object.values(values).some((value) => value instanceof Utils.SequelizeMethod)) {
        // What SQL computes is known only afterwards.
        const result = await inner.update(record, table, values, where, options)
        return kept(record, await follow(table, before, values, options), Promise.resolve(result))
      }
      const writes = before ? [changeTo(before, values, record.dataValues)] : []
      return withSlugs(slugs, writes, options, ([made], passed) =>
        kept(record, made, inner.update(record, table, { ...values, ...byColumn(made) }, where, passed)),
      )
    },

    async upsert(table, insert, update, where, options) {
      const record = options.instance as Instance
      const [before] = await findStoredRows(model, [record.dataValues], options, listUniqueKeys(model))
      const write = before ? changeTo(before, update, record.dataValues) : creation(record)
      return withSlugs(slugs, [write], options, ([made], passed) => {
        const columns = byColumn(made)
        return kept(
          record,
          made,
          inner.upsert(table, { ...insert, ...columns }, { ...update, ...columns }, where, passed),
        )
      })
    },

    async bulkInsert(table, rows, options, definitions) {
      const records = rows.map((row) => standIn(toAttributeNames(model, row)))
      const updated = options.updateOnDuplicate as string[] | undefined
      const stored = updated
        ? await findStoredRows(
            model,
            records.map(({ dataValues }) => dataValues),
            options,
            listUniqueKeys(model),
          )
        : []
      const writes = records.map((record, at) => {
        const before = stored[at]
        const values = Object.fromEntries(
          updated?.map((column) => [column, rows[at]?.[column] ?? null]) ?? [],
        )
        return before ? changeTo(before, values) : creation(record)
      })
      const { attributes } = slugs.field
      return withSlugs(slugs, writes, options, async (made, passed) => {
        // One statement sets the same columns in every row, so each brings all its slugs.
        const all = writes.map(({ now }, at) =>
          byColumn({
            ...Object.fromEntries(attributes.map((name) => [name, now.dataValues[name] ?? null])),
            ...made[at],
          }),
        )
        const updateOnDuplicate = updated && [...new Set([...updated, ...Object.keys(all[0] ?? {})])]
        const filled = rows.map((row, at) => ({ ...row, ...all[at] }))
        const results = await inner.bulkInsert(table, filled, { ...passed, updateOnDuplicate }, definitions)
        // Sequelize copies these into the records that it returns.
        return all.map((columns, at) => ({ ...columns, ...(Array.isArray(results) ? results[at] : {}) }))
      })
    },

    /** Each row needs slugs of its own, so they follow the statement one row at a time. */
    async bulkUpdate(table, values, where, options, definitions) {
      const found = isRelevant(values) ? await slugs.stored({ ...options, where, attributes: undefined }) : []
      if (slugs.field.keepsHistory)
        await refuseFormerSlugs(
          slugs,
          found.map((before) => changeTo(before, values)),
          [],
          options,
        )
      const result = await inner.bulkUpdate(table, values, where, options, definitions)
      for (const before of found) await follow(table, before, values, options)
      return result
    },
  }
}
