/**
 * Saves one record if the values that its author saw still stand. The check and the write are one UPDATE, so they
 * need neither a lock nor a transaction, and the app's hooks can run in between.
 */
import { OptimisticLockError } from 'sequelize'

import { type Change, getAttribute, isAsExpected } from '../../content/change.js'
import { type ModelFields, requireFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { MAY_CHANGE_NOTHING, ONLY_IF, StaleRecordError } from '../model/statements.js'
import { FieldSql } from '../sql/field-sql.js'
import { UNREVIEWED, WRITTEN_AGAINST } from '../tracking/writes.js'
import { RowSelection } from './row-selection.js'

export interface ConditionalSave {
  /** The attributes whose stored values `fill` judges. If one changes before the write, `fill` runs again. */
  judged: readonly string[]
  /** The store's changes that this save carries out, if it is for an import or a job. */
  changes: readonly Change[]
  /** Loads the record, adding these expressions to its select list. */
  load(expressions: unknown[]): Promise<Instance>
  /** Sets the new values on the record, or throws to write nothing. It has to throw if there are `conflicts`. */
  fill(record: Instance, conflicts: Change[]): void | Promise<void>
  /** By attribute: the source text that the translation's author saw, or null if it was another, unknown one. */
  getSourcesSeen(record: Instance): Record<string, string | null>
}

/** Another attempt is needed only when a second save lands in the instant between load and write. */
const MAX_ATTEMPTS = 25

const FINGERPRINT = 'tf_fingerprint'

/** The options of a write that tell tracking about these changes of one record. */
export function toTrackingOptions(changes: readonly Change[], sourcesSeen: object = {}): CallOptions {
  const writtenFor = changes.flatMap((change) =>
    change.writtenFor === undefined ? [] : [[getAttribute(change), change.writtenFor]],
  )
  return {
    [UNREVIEWED]: changes.filter(({ isUnreviewed }) => isUnreviewed).map(getAttribute),
    [WRITTEN_AGAINST]: { ...sourcesSeen, ...Object.fromEntries(writtenFor) },
  }
}

/** Saves through the model's own `save`, so its hooks and validators run. Returns the saved record. */
export async function saveConditionally(
  model: ModelClass,
  save: ConditionalSave,
  options: CallOptions = {},
): Promise<Instance> {
  const fields = requireFields(model)
  const { dialect } = fields
  const { judged, changes } = save
  const selection = new RowSelection(fields, { attributes: changes.map(getAttribute) })
  const fingerprint = (alias: string | undefined): string =>
    dialect.fingerprint([
      ...judged.map((name) => storedSql(fields, name, alias)),
      ...selection.listStateSql(alias),
    ])
  const isConditional = judged.length + changes.length > 0
  const expressions = isConditional
    ? [[new FieldSql(fields, fingerprint), FINGERPRINT], ...selection.expressions]
    : []

  let previous: unknown
  for (let attempt = 1; ; attempt++) {
    const record = await save.load(expressions)
    const { [FINGERPRINT]: seen } = record.dataValues
    delete record.dataValues[FINGERPRINT]
    const { values } = selection.toRow('', record)
    const conflicts = changes.filter((change) => {
      const stored = values[getAttribute(change)]
      return !stored || !isAsExpected(change, stored)
    })
    await save.fill(record, conflicts)
    try {
      return await record.save({
        ...options,
        ...toTrackingOptions(changes, save.getSourcesSeen(record)),
        [ONLY_IF]:
          seen === undefined
            ? undefined
            : new FieldSql(fields, (alias) => dialect.equals(fingerprint(alias), seen)),
        // MariaDB counts no row for an UPDATE that changes no byte. Then no other save was in the way after all.
        [MAY_CHANGE_NOTHING]: seen === previous && dialect.countsOnlyChangedRows,
      })
    } catch (error) {
      const wasOvertaken = error instanceof StaleRecordError || error instanceof OptimisticLockError
      if (!wasOvertaken || attempt === MAX_ATTEMPTS) throw error
      if (error instanceof StaleRecordError) previous = seen
    }
  }
}

function storedSql(fields: ModelFields, name: string, alias: string | undefined): string {
  const { field, language } = fields.find(name) ?? {}
  return field && language
    ? field.storage.value(language, alias)
    : fields.dialect.column(fields.toColumn(name), alias)
}
