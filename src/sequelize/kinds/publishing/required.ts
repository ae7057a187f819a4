/** A published language has its own value in every required field. */
import { Op, Utils } from 'sequelize'
import { isBlank } from '../../../field/missing.js'
import type { Row } from '../../../field/row.js'
import { ModelFields, requireFields } from '../../fields/registry.js'
import { validationError, withBareNames } from '../../fields/validation-errors.js'
import type { CallOptions, Instance, ModelClass, QueryInterface } from '../../host/types.js'
import {
  findStoredRows,
  listUniqueKeys,
  pickConnectionOptions,
  readStored,
  toAttributeNames,
} from '../../model/stored-rows.js'

/** The attributes that a language needs in order to be published. A slug follows from its source. */
export function listNeededToPublish({ all }: ModelFields, language: string): string[] {
  return all
    .filter((field) => field.isWork && field.required.length > 0 && field.languages.includes(language))
    .map((field) => field.attribute(language))
}

/** Middleware that refuses a statement which would publish a language without them, or take one of them away. */
export function guardRequiredFields(model: ModelClass, inner: QueryInterface): Partial<QueryInterface> {
  const fields = requireFields(model)
  const flags = fields.publishing

  /** The pairs of a flag and a needed attribute that a statement with these values may leave set and missing. */
  function listRisks(values: Row): { flag: string; attribute: string }[] {
    return (flags?.languages ?? []).flatMap((language) => {
      const flag = flags?.attribute(language) ?? ''
      if (flag in values && !values[flag]) return []
      return listNeededToPublish(fields, language)
        .filter((attribute) => (attribute in values ? isBlank(values[attribute]) : flag in values))
        .map((attribute) => ({ flag, attribute }))
    })
  }

  function refuse(attributes: readonly string[], record?: Instance): void {
    const problem = { code: 'requiredToPublish' } as const
    const reports = attributes.map((attribute) => ({ owner: fields.model.name, attribute, problem, record }))
    if (reports.length > 0) throw withBareNames(validationError(reports), fields)
  }

  /** `stored` is the existing row that an upsert meets. */
  function checkRow(row: Row, stored: Row = {}, record?: Instance): void {
    const values = toAttributeNames(model, row)
    const after = { ...stored, ...values }
    const gaps = listRisks(values).filter(({ flag, attribute }) => after[flag] && isBlank(after[attribute]))
    refuse(
      gaps.map(({ attribute }) => attribute),
      record,
    )
  }

  /** The record may be stale or partly loaded, so the table is asked. */
  async function checkUpdate(
    row: Row,
    where: unknown,
    options: CallOptions,
    record?: Instance,
  ): Promise<void> {
    const values = toAttributeNames(model, row)
    const gaps: string[] = []
    for (const { flag, attribute } of listRisks(values)) {
      const value = values[flag]
      const conditions = [
        where,
        value === undefined
          ? { [flag]: true }
          : value instanceof Utils.SequelizeMethod
            ? new Utils.Where(value, { [Op.eq]: true })
            : {},
        attribute in values ? {} : { [attribute]: null },
      ]
      const query = {
        where: { [Op.and]: conditions },
        attributes: [flag],
        limit: 1,
        language: options.language,
        drafts: options.drafts,
      }
      if ((await readStored(model, { ...pickConnectionOptions(options), ...query })).length > 0)
        gaps.push(attribute)
    }
    refuse(gaps, record)
  }

  /** `updates` has what each row writes if it meets an existing one. */
  async function checkUpserts(rows: Row[], updates: Row[], options: CallOptions): Promise<void> {
    const byName = rows.map((row) => toAttributeNames(model, row))
    if (
      byName.every((values) => listRisks(values).length === 0) &&
      updates.every((row) => listRisks(toAttributeNames(model, row)).length === 0)
    )
      return
    const stored = await findStoredRows(model, byName, options, listUniqueKeys(model))
    for (const [at, row] of rows.entries())
      checkRow(stored[at] ? (updates[at] ?? {}) : row, stored[at]?.dataValues)
  }

  return {
    async insert(record, table, row, options) {
      checkRow(row, {}, record)
      return inner.insert(record, table, row, options)
    },
    async bulkInsert(table, rows, options, definitions) {
      const columns = options.updateOnDuplicate as string[] | undefined
      const toUpdate = (row: Row): Row =>
        Object.fromEntries(columns?.map((column) => [column, row[column]]) ?? [])
      if (columns) await checkUpserts(rows, rows.map(toUpdate), options)
      else for (const row of rows) checkRow(row)
      return inner.bulkInsert(table, rows, options, definitions)
    },
    async upsert(table, row, update, where, options) {
      await checkUpserts([row], [update], options)
      return inner.upsert(table, row, update, where, options)
    },
    async update(record, table, row, where, options) {
      await checkUpdate(row, where, options, record)
      return inner.update(record, table, row, where, options)
    },
    async bulkUpdate(table, row, where, options, definitions) {
      await checkUpdate(row, where, options)
      return inner.bulkUpdate(table, row, where, options, definitions)
    },
  }
}
