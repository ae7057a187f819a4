import { ValidationError } from 'sequelize'
import { findProblem } from '../../src/sequelize/fields/validation-errors.js'

/** Why a write was refused, by attribute: the plugin's code for the problem, or a validator's own message. */
export async function refusals(write: Promise<unknown>): Promise<Record<string, string>> {
  try {
    await write
    return {}
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    return Object.fromEntries(
      error.errors.map((item) => [item.path, findProblem(item)?.code ?? item.message]),
    )
  }
}
