import type { Logging, Transactionable } from 'sequelize'

import { refuseUnknownOptions, UsageError } from '../field/errors.js'
import { requireFields } from '../sequelize/fields/registry.js'
import { type AnyModel, asModel } from '../sequelize/records.js'
import { syncObjects } from '../sequelize/schema/sync-objects.js'

export interface SyncSchemaOptions extends Logging, Pick<Transactionable, 'transaction'> {
  /** Changes nothing, and only returns the statements. */
  dryRun?: boolean
  /** On PostgreSQL, builds and drops indexes without holding up writes. It cannot be part of a transaction. */
  concurrently?: boolean
}

/**
 * Gives an existing table the constraints and indexes of its model's translated fields, and drops those that
 * the fields no longer have. Returns its statements, of which a second run has none. `sync()` does the same.
 *
 * @example
 * console.log((await syncTranslationSchema(Post, { dryRun: true })).join(';\n'))
 */
export async function syncTranslationSchema(
  given: AnyModel,
  options: SyncSchemaOptions = {},
): Promise<string[]> {
  const model = asModel(given)
  refuseUnknownOptions(model.name, options, ['dryRun', 'concurrently', 'transaction', 'logging', 'benchmark'])
  requireFields(model)
  if (options.concurrently && options.transaction) {
    throw new UsageError(model.name, 'indexes cannot be built concurrently inside a transaction.')
  }
  const { statements, problems } = await syncObjects(model, { ...options })
  if (problems.length > 0) throw new UsageError(model.name, problems.join(' '))
  return statements
}
