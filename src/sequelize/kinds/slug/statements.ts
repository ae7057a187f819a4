/**
 * Slugs join a write as it becomes a statement. That is after the app's hooks, so they follow the final text,
 * and a further attempt repeats the statement alone.
 */
import { Utils } from 'sequelize'
import type { Row } from '../../../field/row.js'
import type { CallOptions, Instance, QueryInterface, TableName } from '../../host/types.js'
import {
  findStoredRows,
  listUniqueKeys,
  pickConnectionOptions,
  toAttributeName,
  toAttributeNames,
} from '../../model/stored-rows.js'
import { PickedValues } from '../../sql/picked-values.js'
import { getCopiedSlugs } from './copies.js'
import { refuseFormerSlugs } from './former.js'
import { withSlugs } from './settle.js'
import type { Slugs, Write } from './slugs.js'
import { pickSlugs } from './together.js'

export function slugStatements(slugs: Slugs, inner: QueryInterface): Partial<QueryInterface> {
  const { model } = slugs
  const getName = (column: string): string => toAttributeName(model, column)
  const byColumn = (row: Row = {}): Row =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [slugs.fields.toColumn(name), value]))
  const isRelevant = (values: Row): boolean => {
    const { inputs } = slugs
    return !inputs || Object.keys(values).some((column) => inputs.includes(getName(column)))
  }
  const getKey = ({ dataValues }: Instance): Row =>
    Object.fromEntries(model.primaryKeyAttributes.map((name) => [name, dataValues[name]]))

  const findStored = (
    records: readonly Instance[],
    options: CallOptions,
    keys = [model.primaryKeyAttributes],
  ): Promise<(Instance | undefined)[]> =>
    findStoredRows(
      model,
      records.map(({ dataValues }) => dataValues),
      options,
      { keys, attributes: slugs.selection },
    )

  const creation = (now: Instance, copied: ReadonlySet<string>, mayMeetRow: unknown): Write => ({
    now,
    written: new Set(Object.keys(now.dataValues)),
    copied,
    mayMeetRow: Boolean(mayMeetRow),
  })

  /** The record shows its slugs once they are stored. */
  async function kept<Result>(record: Instance, made: Row = {}, statement: Promise<Result>): Promise<Result> {
    const result = await statement
    Object.assign(record.dataValues, made)
    Object.assign(record._previousDataValues, made)
    return result
  }

  /** Reads a row as a statement has left it, and gives it the slugs that it needs now. */
  async function follow(table: TableName, before: Instance, values: Row, options: CallOptions): Promise<Row> {
    const [now] = await findStored([before], options)
    if (!now) return {}
    const write = { now, before, written: new Set(Object.keys(values).map(getName)) }
    return withSlugs(slugs, [write], pickConnectionOptions(options), async ([made], passed) => {
      if (made) await inner.update(now, table, byColumn(made), byColumn(getKey(now)), passed)
      return made ?? {}
    })
  }

  return {
    insert: (record, table, values, options) =>
      withSlugs(
        slugs,
        [creation(record, getCopiedSlugs(options, record), options.ignoreDuplicates)],
        options,
        ([made], passed) =>
          kept(record, made, inner.insert(record, table, { ...values, ...byColumn(made) }, passed)),
      ),

    async update(record, table, values, where, options) {
      // The record may be stale or partly loaded, and Sequelize forgets its old values after two changes.
      const [before] = isRelevant(values) ? await findStored([record], options) : []
      if (before && Object.values(values).some((value) => value instanceof Utils.SequelizeMethod)) {
        // What SQL computes is known only afterwards.
        const result = await inner.update(record, table, values, where, options)
        return kept(record, await follow(table, before, values, options), Promise.resolve(result))
      }
      const writes = before ? [slugs.changeTo(before, values, record.dataValues)] : []
      return withSlugs(slugs, writes, options, ([made], passed) =>
        kept(record, made, inner.update(record, table, { ...values, ...byColumn(made) }, where, passed)),
      )
    },

    async upsert(table, insert, update, where, options) {
      const record = options.instance as Instance
      const [before] = await findStored([record], options, listUniqueKeys(model))
      const write = before
        ? slugs.changeTo(before, update, record.dataValues)
        : creation(record, getCopiedSlugs(options, record), true)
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
      const records = rows.map((row) => slugs.standIn(toAttributeNames(model, row)))
      const updated = options.updateOnDuplicate as string[] | undefined
      const stored = updated ? await findStored(records, options, listUniqueKeys(model)) : []
      const copied = getCopiedSlugs(options)
      const writes = records.map((record, at) => {
        const before = stored[at]
        const values = Object.fromEntries(
          updated?.map((column) => [column, rows[at]?.[column] ?? null]) ?? [],
        )
        return before
          ? slugs.changeTo(before, values)
          : creation(record, copied, updated ?? options.ignoreDuplicates)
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

    async bulkUpdate(table, values, where, options, definitions) {
      if (!isRelevant(values)) return inner.bulkUpdate(table, values, where, options, definitions)
      if (Object.values(values).some((value) => value instanceof PickedValues)) {
        const picked = await pickSlugs(slugs, values, where, options)
        return inner.bulkUpdate(table, { ...values, ...picked }, where, options, definitions)
      }
      // These rows are not locked, and SQL may compute their sources. So their slugs follow one row at a time.
      const found = await slugs.stored(options, {
        where,
        attributes: slugs.selection,
        order: model.primaryKeyAttributes,
      })
      if (slugs.field.keepsHistory)
        await refuseFormerSlugs(
          slugs,
          found.map((before) => slugs.changeTo(before, values)),
          [],
          options,
        )
      const result = await inner.bulkUpdate(table, values, where, options, definitions)
      for (const before of found) await follow(table, before, values, options)
      return result
    },
  }
}
