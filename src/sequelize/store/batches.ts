/**
 * Reads a table in the order of its key, in batches that are limited in bytes as well as in rows.
 * Each batch goes on after the one before, so none is slower than the first.
 */
import { Op } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { ValueType } from '../../field/value-type.js'
import { attributeType } from '../fields/attribute-type.js'
import { type ModelFields, requireFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { FieldSql } from '../sql/field-sql.js'
import { listScopeAttributes, selectAlso, withinScope } from '../sql/model-scope.js'
import { writeSelect } from '../sql/select.js'
import type { RowSelection } from './row-selection.js'

const MAX_BYTES = 8 * 2 ** 20
/** So many rows are measured before anything is known of their size. */
const FIRST_SAMPLE = 32
const FIND_HOOKS = [
  'beforeFind',
  'beforeFindAfterExpandIncludeAll',
  'beforeFindAfterOptions',
  'afterFind',
] as const

export interface BatchQuery {
  conditions: readonly unknown[]
  selection: RowSelection
  /** Loads every attribute, for code of the app's that is given the records. */
  isWhole: boolean
  after: unknown
  limit: number
  call: CallOptions
}

export interface Batch {
  records: Instance[]
  /** The key after which the next batch starts, unless this is the last. */
  next: unknown
}

/** The size of a row: that which its types allow, and SQL for the values whose types set no limit. */
interface Extent {
  fixed: number
  listOpen(alias: string | undefined): string[]
}

export async function readBatch(model: ModelClass, given: BatchQuery): Promise<Batch> {
  const fields = requireFields(model)
  const [key = ''] = model.primaryKeyAttributes
  // The app's hooks expect the records that they always get.
  const isWhole =
    given.isWhole || FIND_HOOKS.some((name) => model.hasHook(name) || model.sequelize.hasHook(name))
  const extent = getExtent(fields, given.selection, isWhole)
  const query = {
    ...given,
    conditions: given.conditions.map((condition) => asComparison(fields, condition)),
    limit: Math.max(1, Math.min(given.limit, Math.floor(MAX_BYTES / extent.fixed))),
  }

  const measured = extent.listOpen(undefined).length > 0 ? await measure(model, query, extent) : undefined
  if (measured?.keys.length === 0) return { records: [], next: undefined }
  // A list of the keys, beside the query's own list of ids, would make PostgreSQL scan the table.
  const range = measured ? { [key]: { [Op.gte]: measured.keys[0], [Op.lte]: measured.keys.at(-1) } } : {}
  const conditions = [...query.conditions, range]
  const { expressions } = query.selection
  const records = await model.findAll({
    ...toFindOptions(model, { ...query, conditions }),
    ...(isWhole
      ? selectAlso(model, expressions)
      : { attributes: [key, ...selectValues(model, query.selection), ...expressions] }),
  })
  // A hook may have removed records from the result, so only an empty one is known not to be cut by the limit.
  const mayBeCut = model.hasHook('afterFind') ? records.length > 0 : records.length >= query.limit
  if (mayBeCut) return { records, next: records.at(-1)?.dataValues[key] }
  return { records, next: measured && !measured.isLast ? measured.keys.at(-1) : undefined }
}

/**
 * PostgreSQL has no statistics for a status, and guesses that hardly any row has it. For each batch it would then scan
 * and sort the whole table. Of a comparison it expects a third, and follows the key.
 */
function asComparison(fields: ModelFields, condition: unknown): unknown {
  if (!(condition instanceof FieldSql)) return condition
  const { dialect } = fields
  return new FieldSql(fields, (...place) =>
    dialect.exceeds(dialect.choose(condition.render(...place), '1', '0'), 0),
  )
}

function toFindOptions(model: ModelClass, { conditions, after, limit, call }: BatchQuery): CallOptions {
  const [key = ''] = model.primaryKeyAttributes
  return {
    ...call,
    drafts: true,
    where: withinScope(model, ...conditions, after === undefined ? {} : { [key]: { [Op.gt]: after } }),
    order: [[key, 'ASC']],
    limit,
    offset: 0,
    rejectOnEmpty: false,
  }
}

/** Naming a language of a document would select the whole document. */
function selectValues(model: ModelClass, { loaded }: RowSelection): unknown[] {
  const fields = requireFields(model)
  const available = listScopeAttributes(model)
  return loaded
    .filter(({ name, field }) => !available || available.includes(name) || available.includes(field.name))
    .map(({ name, field, language }) =>
      field.isDocument()
        ? [new FieldSql(fields, (alias) => field.storage.value(language, alias)), name]
        : name,
    )
}

/** Undefined where a type allows any size. */
function getMaxBytes(type: ValueType): number | undefined {
  if (type.kind === 'other') return undefined
  return type.kind === 'text' ? type.maxLength : 16
}

function getExtent(fields: ModelFields, selection: RowSelection, isWhole: boolean): Extent {
  const { dialect, model } = fields
  const names = isWhole
    ? Object.keys(model.tableAttributes).filter((name) => !fields.bare(name))
    : selection.loaded.map(({ name }) => name)
  const sizes = names.map((name) => ({ name, size: getMaxBytes(attributeType(fields, name)) }))
  const open = sizes.filter(({ size }) => size === undefined)
  return {
    fixed: sizes.reduce((sum, { size = 0 }) => sum + size, 1),
    listOpen(alias) {
      const values = open.map(({ name }) => {
        const { field, language } = fields.find(name) ?? {}
        if (!field || !language) return dialect.column(fields.toColumn(name), alias)
        return isWhole
          ? dialect.column(field.storage.column(language), alias)
          : field.storage.value(language, alias)
      })
      return values.length > 0 ? [...new Set(values), ...selection.listHistorySql(alias)] : []
    },
  }
}

/** The keys of the next rows that fit into a batch. It measures hardly more rows than it takes. */
async function measure(
  model: ModelClass,
  query: BatchQuery,
  extent: Extent,
): Promise<{ keys: unknown[]; isLast: boolean }> {
  const fields = requireFields(model)
  const [key = ''] = model.primaryKeyAttributes
  const size = new FieldSql(fields, (alias) => fields.dialect.countBytes(extent.listOpen(alias)))
  const keys: unknown[] = []
  let bytes = 0
  while (keys.length < query.limit) {
    const fitting =
      keys.length > 0 ? Math.ceil(((MAX_BYTES - bytes) * keys.length) / bytes) + 1 : FIRST_SAMPLE
    const limit = Math.min(fitting, query.limit - keys.length)
    const options = toFindOptions(model, { ...query, after: keys.at(-1) ?? query.after, limit })
    const rows = await fields.dialect.select<Row>(
      await writeSelect(model, options, [[size, 'tf_size']]),
      query.call,
    )
    // A scope's join can repeat a row.
    const sizes = new Map(rows.map((row) => [row[key], Number(row.tf_size) + extent.fixed]))
    for (const [each, own] of sizes) {
      if (keys.length > 0 && bytes + own > MAX_BYTES) return { keys, isLast: false }
      keys.push(each)
      bytes += own
    }
    if (rows.length < limit) return { keys, isLast: true }
  }
  return { keys, isLast: false }
}
