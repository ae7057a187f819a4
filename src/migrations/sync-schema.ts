import type { Logging, Transactionable } from 'sequelize'

import { UsageError } from '../field/errors.js'
import { type AnyModel, asModel } from '../sequelize/internals.js'
import { fieldsOf } from '../sequelize/registry.js'
import { syncObjects } from '../sequelize/schema/sync.js'

/**
 * Gives an existing table the constraints of its model's translated fields, and drops those that the fields
 * no longer have. It can be run any number of times. `sync()` does the same.
 *
 * @example
 * await syncTranslationSchema(Post)
 */
export async function syncTranslationSchema(
  given: AnyModel,
  options: Logging & Pick<Transactionable, 'transaction'> = {},
): Promise<void> {
  const model = asModel(given)
  const fields = fieldsOf(model)
  if (!fields) throw new UsageError(model.name, 'it has no translated field. Declare one with translated().')
  const problems = await syncObjects(model, fields, { ...options })
  if (problems.length > 0) throw new UsageError(model.name, problems.join(' Also, '))
}
