/** Writes the values of a bulk job. */
import { groupBy } from '../../field/group-by.js'
import type { CallOptions } from '../../sequelize/records.js'
import { inWriteTransaction, Pass, type PassOptions } from '../store/pass.js'
import { createResult, type ImportResult, type Value } from '../store/value.js'
import type { Subject } from '../subject.js'

export interface BulkError {
  /** None where the whole run is concerned. */
  id?: string | undefined
  field?: string | undefined
  language?: string | undefined
  code: string
  message: string
}

/** How the admin's rules and hooks take part in a job. */
export type WriteRules = Pick<PassOptions, 'canWrite' | 'post'>

/** Each value's `origin.row` is its place in the list, so that a row of the result leads back to it. */
export async function storeValues<Given extends Value>(
  subject: Subject,
  values: readonly Given[],
  options: PassOptions<Given>,
  call: CallOptions,
): Promise<ImportResult> {
  const result = createResult()
  for (const [row, value] of values.entries()) value.origin.row = row
  const batch = groupBy(values, ({ origin }) => origin.id)
  const write = (own: CallOptions): Promise<void> =>
    new Pass(subject, 'write', options, own, result).run(batch)
  if (batch.size === 0) return result
  await (options.post
    ? write(call)
    : inWriteTransaction(subject, call, (transaction) => write({ ...call, transaction })))
  // A record that has been deleted meanwhile needs nothing.
  const errors = result.errors.filter(({ code }) => code !== 'unknownRecord')
  return { ...result, errors: errors.map(({ row: _row, ...error }) => error) }
}
