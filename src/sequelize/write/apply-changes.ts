/**
 * The one write service. It applies an author's changes to a record if the values that they expect still stand.
 * The check and the write are one UPDATE, so they need neither a lock nor a transaction.
 */
import { OptimisticLockError } from 'sequelize'

import { type ModelFields, requireFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { ONLY_IF, StaleRecordError } from '../model/statements.js'
import { FieldSql } from '../sql/field-sql.js'
import { WRITTEN_AGAINST } from '../tracking/writes.js'

export interface Changes {
  /** The attributes whose stored values `apply` judges. If one changes before the write, `apply` runs again. */
  expected: readonly string[]
  /** Loads the record, adding these expressions to its select list. */
  load(extraAttributes: unknown[]): Promise<Instance>
  /** Sets the changes on the record, or throws to write nothing. It may leave out those that conflict. */
  apply(record: Instance): void | Promise<void>
  /** By attribute: the source text that the translation's author saw, or null if it was another, unknown one. */
  getSourcesSeen?(record: Instance): Record<string, string | null>
}

/** Another attempt is needed only when a second save lands in the instant between load and write. */
const MAX_ATTEMPTS = 25

const FINGERPRINT = 'tf_fingerprint'

/** Saves through the model's own `save`, so its hooks and validators run. Returns the saved record. */
export async function applyChanges(
  model: ModelClass,
  changes: Changes,
  options: CallOptions = {},
): Promise<Instance> {
  const fields = requireFields(model)
  const { dialect } = fields
  const { expected } = changes
  const fingerprint = (alias: string | undefined): string =>
    dialect.fingerprint(expected.map((name) => storedSql(fields, name, alias)))
  const selected = expected.length > 0 ? [[new FieldSql(fields, fingerprint), FINGERPRINT]] : []

  let previous: unknown
  for (let attempt = 1; ; attempt++) {
    const record = await changes.load(selected)
    const { [FINGERPRINT]: seen } = record.dataValues
    delete record.dataValues[FINGERPRINT]
    // MariaDB counts no row for an UPDATE that changes no byte. Then no other save was in the way after all.
    const condition =
      seen === previous
        ? undefined
        : new FieldSql(fields, (alias) => dialect.equals(fingerprint(alias), seen))
    await changes.apply(record)
    try {
      return await record.save({
        ...options,
        [ONLY_IF]: condition,
        [WRITTEN_AGAINST]: changes.getSourcesSeen?.(record),
      })
    } catch (error) {
      const wasOvertaken = error instanceof StaleRecordError || error instanceof OptimisticLockError
      // In a transaction, another attempt would read the same snapshot.
      if (!wasOvertaken || attempt === MAX_ATTEMPTS || options.transaction) throw error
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
