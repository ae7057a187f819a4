/** Writes records that are valid and locked, in as few statements as the app's code allows. */
import { ValidationError } from 'sequelize'

import { type Change, getAttribute } from '../../content/change.js'
import { groupBy } from '../../field/group-by.js'
import { isRefusal } from '../dialect/refusal.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { canSaveTogether, groupForSaving, hasOwnValidation, saveTogether } from '../write/together.js'
import { toTrackingOptions } from './conditional-save.js'
import type { PendingRecord } from './pending-record.js'

export class BatchWriter {
  constructor(private readonly model: ModelClass) {}

  /** Whether these changes run code of the app's, or a rule, that may look at any attribute of their records. */
  needsWholeRecords(changes: readonly Change[]): boolean {
    const { model } = this
    const attributes = [...new Set(changes.map(getAttribute))]
    return (
      !canSaveTogether(model) ||
      hasOwnValidation(model, attributes) ||
      // Hand-written language attributes can have setters.
      attributes.some(
        (name) => Object.getPrototypeOf(requireFields(model).model).rawAttributes?.[name]?.set,
      ) ||
      changes.some(({ field, value }) => value === null && field.required === 'any')
    )
  }

  /** `call` has the transaction that holds the locks. */
  async write(records: readonly PendingRecord[], call: CallOptions): Promise<void> {
    const { model } = this
    const { dialect } = requireFields(model)
    const recoverably = (save: () => Promise<unknown>): Promise<unknown> => dialect.recoverably(call, save)
    const plain = canSaveTogether(model) ? records.filter(({ isPlain }) => isPlain) : []
    const byMarks = groupBy(plain, ({ pending }) =>
      pending.map(({ isUnreviewed }) => Boolean(isUnreviewed)).join(),
    )
    const saved = new Set<PendingRecord>()

    for (const group of [...byMarks.values()].flatMap((each) => groupForSaving(each))) {
      const [{ attributes = [], pending = [] } = {}] = group
      const instances = group.map(({ record }) => record)
      try {
        await recoverably(() =>
          saveTogether(model, instances, attributes, { ...call, ...toTrackingOptions(pending) }),
        )
        for (const each of group) saved.add(each)
      } catch (error) {
        // Only a statement for each record tells which of them the database refuses.
        if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
      }
    }
    for (const each of records) if (!saved.has(each)) await each.save(call, recoverably)
  }
}
