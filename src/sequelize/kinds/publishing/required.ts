/**
 * A published language has its own value in every required field. An UPDATE tests that itself, so of two
 * simultaneous writes that break the rule together, the database holds back the second.
 */
import { Op } from 'sequelize'
import { isBlank } from '../../../field/missing.js'
import type { Row } from '../../../field/row.js'
import { requireFields } from '../../fields/registry.js'
import { validationError, withBareNames } from '../../fields/validation-errors.js'
import { withRowLocks } from '../../host/transactions.js'
import type { CallOptions, Instance, ModelClass, QueryInterface } from '../../host/types.js'
import { ONLY_IF, StaleRecordError } from '../../model/statements.js'
import {
  findStoredRows,
  listUniqueKeys,
  pickConnectionOptions,
  readStored,
  toAttributeNames,
} from '../../model/stored-rows.js'
import { hasEmptySource, isComputed, listRisks, type Risk, whereGap } from './gaps.js'

/** A gap that a statement may leave, and the condition on a row under which it does. */
type Gap = Risk & { where: object }

/** Middleware that refuses a statement which would leave a published language without such a value. */
export function guardRequiredFields(model: ModelClass, inner: QueryInterface): Partial<QueryInterface> {
  const fields = requireFields(model)

  function refuse(risks: readonly Risk[], record?: Instance): void {
    const problem = { code: 'requiredToPublish' } as const
    const reports = risks.map(({ attribute }) => ({ owner: fields.model.name, attribute, problem, record }))
    if (reports.length > 0) throw withBareNames(validationError(reports), fields)
  }

  /** `stored` is the existing row that an upsert meets. */
  function checkRow(row: Row, stored: Row = {}, record?: Instance): void {
    const values = toAttributeNames(model, row)
    const after = { ...stored, ...values }
    refuse(
      listRisks(fields, values).filter(
        (risk) => after[risk.flag] && isBlank(after[risk.attribute]) && !hasEmptySource(risk, after),
      ),
      record,
    )
  }

  function listGaps(row: Row): Gap[] {
    const values = toAttributeNames(model, row)
    return listRisks(fields, values).map((risk) => ({ ...risk, where: whereGap(fields, values, risk) }))
  }

  const withoutGaps = (where: unknown, gaps: readonly Gap[]): object => ({
    [Op.and]: [where, ...gaps.map((gap) => ({ [Op.not]: gap.where }))],
  })

  /** Refuses the gaps that would be left in these rows. */
  async function checkRows(
    gaps: readonly Gap[],
    where: unknown,
    options: CallOptions,
    record?: Instance,
  ): Promise<void> {
    const { language, drafts, transaction } = options
    // Only a locking read looks past the snapshot of a transaction on MariaDB, as the UPDATE does.
    const query = { ...pickConnectionOptions(options), language, drafts, lock: Boolean(transaction) }
    const found: Gap[] = []
    for (const gap of gaps) {
      const own = { where: { [Op.and]: [where, gap.where] }, attributes: [gap.flag], limit: 1 }
      if ((await readStored(model, { ...query, ...own })).length > 0) found.push(gap)
    }
    refuse(found, record)
  }

  /**
   * An upsert takes no condition, so the rows that it meets are checked under a lock.
   * `updates` has what each row writes if it meets an existing one.
   */
  async function checkUpserts<Result>(
    rows: Row[],
    updates: Row[],
    options: CallOptions,
    send: (options: CallOptions) => Promise<Result>,
  ): Promise<Result> {
    const risks = [...rows, ...updates].flatMap((row) => listRisks(fields, toAttributeNames(model, row)))
    if (risks.length === 0) return send(options)
    const attributes = [
      ...new Set(
        risks.flatMap(({ flag, attribute, list }) => [
          flag,
          attribute,
          ...(list ? [list.attribute(list.primary)] : []),
        ]),
      ),
    ]
    const byName = rows.map((row) => toAttributeNames(model, row))
    // On MariaDB, two upserts that lock the place of rows which are not there yet would deadlock.
    const met = await findStoredRows(model, byName, options, { keys: listUniqueKeys(model), attributes })
    const check = (stored: readonly (Instance | undefined)[]): void =>
      rows.forEach((row, at) => checkRow(stored[at] ? (updates[at] ?? {}) : row, stored[at]?.dataValues))
    if (!met.some(Boolean) || model.primaryKeyAttributes.length === 0) {
      check(met)
      return send(options)
    }
    return withRowLocks(model.sequelize, options, async (locking) => {
      const keys = met.map((record) => record?.dataValues ?? {})
      check(await findStoredRows(model, keys, locking, { attributes, lock: true }))
      return send(locking)
    })
  }

  return {
    async insert(record, table, row, options) {
      checkRow(row, {}, record)
      return inner.insert(record, table, row, options)
    },

    async bulkInsert(table, rows, options, definitions) {
      const send = (passed: CallOptions): Promise<unknown> =>
        inner.bulkInsert(table, rows, passed, definitions)
      const columns = options.updateOnDuplicate as string[] | undefined
      const toUpdate = (row: Row): Row =>
        Object.fromEntries(columns?.map((column) => [column, row[column]]) ?? [])
      if (columns) return checkUpserts(rows, rows.map(toUpdate), options, send)
      for (const row of rows) checkRow(row)
      return send(options)
    },

    upsert: (table, row, update, where, options) =>
      checkUpserts([row], [update], options, (passed) => inner.upsert(table, row, update, where, passed)),

    async update(record, table, row, where, options) {
      const gaps = listGaps(row)
      if (gaps.length === 0) return inner.update(record, table, row, where, options)
      // Where the caller's own condition has failed too, the caller hears of that, and loads the record again.
      const explain = (): Promise<void> =>
        checkRows(gaps, { [Op.and]: [where, options[ONLY_IF] ?? {}] }, options, record)
      const attempt: () => ReturnType<QueryInterface['update']> = async () => {
        try {
          const result = await inner.update(record, table, row, withoutGaps(where, gaps), options)
          if (result[1] === 0) await explain()
          return result
        } catch (error) {
          if (error instanceof StaleRecordError) await explain()
          throw error
        }
      }
      // No row and no gap: the row is gone, MariaDB has found nothing to change, or the gap has just been filled.
      const first = await attempt()
      return first[1] === 0 ? attempt() : first
    },

    async bulkUpdate(table, row, where, options, definitions) {
      const gaps = listGaps(row)
      if (gaps.length === 0) return inner.bulkUpdate(table, row, where, options, definitions)
      // A count cannot tell a row that was held back, but its gap is still there afterwards. That does not go for
      // a computed flag, whose SQL may give another result by then.
      const lasting = gaps.filter(({ flag }) => !isComputed(row[fields.toColumn(flag)]))
      return withRowLocks(model.sequelize, options, async (locking) => {
        await checkRows(gaps, where, locking)
        const result = await inner.bulkUpdate(table, row, withoutGaps(where, lasting), locking, definitions)
        await checkRows(lasting, where, locking)
        return result
      })
    },
  }
}
