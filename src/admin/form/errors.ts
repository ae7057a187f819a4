/** Whatever stops a save, as errors on the form's inputs. */
import { type PropertyErrors, ValidationError as FormError } from 'adminjs'
import { ForeignKeyConstraintError, ValidationError } from 'sequelize'

import {
  findDanglingReferences,
  findProblem,
  getFields,
  type Instance,
  isAutomatic,
  isBusy,
  isRefusal,
  type ModelClass,
} from '../../sequelize/api.js'
import { NOTICES } from '../contract.js'
import { inputError, WHOLE_RECORD } from '../merge/input-error.js'

/** An error that belongs to no input is shown as the notice. */
export function formError(model: ModelClass, errors: PropertyErrors): FormError {
  const unplaced = Object.keys(errors).find((name) => !Object.hasOwn(model.rawAttributes, name))
  return new FormError(errors, unplaced === undefined ? undefined : errors[unplaced])
}

/** Throws again what is not the input's fault, such as a lost connection. */
export async function toInputErrors(
  error: unknown,
  model: ModelClass,
  record?: Instance,
): Promise<PropertyErrors> {
  if (isBusy(error)) return { [WHOLE_RECORD]: { type: 'busy', message: NOTICES.busy } }
  if (error instanceof ValidationError && error.errors.length > 0) return validationErrors(error, model)
  const dangling =
    error instanceof ForeignKeyConstraintError && record ? await findDanglingReferences(record) : []
  if (dangling.length > 0) {
    return Object.fromEntries(dangling.map((name) => [name, inputError(name, { code: 'noSuchRecord' })]))
  }
  if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
  const changed = (record?.changed() || []) as string[]
  const [name = WHOLE_RECORD, ...others] = changed.filter(
    (each) => !isAutomatic(model, each) && !getFields(model)?.bare(each),
  )
  const { message } = (error as { parent?: Error }).parent ?? (error as Error)
  return { [others.length === 0 ? name : WHOLE_RECORD]: { message } }
}

function validationErrors({ errors: items }: ValidationError, model: ModelClass): PropertyErrors {
  const errors: PropertyErrors = {}
  for (const item of items) {
    // A database names columns, and an app's validator may name a field.
    const path = item.path ?? WHOLE_RECORD
    const field = getFields(model)?.bare(path)
    const byColumn = Object.keys(model.rawAttributes).find(
      (name) => model.rawAttributes[name]?.field === path,
    )
    const name = field
      ? field.attribute(field.primary)
      : path in model.rawAttributes
        ? path
        : (byColumn ?? path)
    const problem = findProblem(item)
    errors[name] ??= problem ? inputError(name, problem) : { type: 'validation', message: item.message }
  }
  return errors
}
