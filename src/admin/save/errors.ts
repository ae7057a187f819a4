/** Whatever stops a save, as errors on the form's inputs. */
import { type PropertyErrors, type RecordError, ValidationError as FormError } from 'adminjs'
import { ForeignKeyConstraintError, ValidationError } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import { describeProblem, type Problem } from '../../field/problem.js'
import { isRefusal } from '../../sequelize/dialect/refusal.js'
import { getFields } from '../../sequelize/fields/registry.js'
import { findProblem } from '../../sequelize/fields/validation-errors.js'
import type { Instance, ModelClass } from '../../sequelize/records.js'

/** AdminJS takes a record for saved unless it has an error under some key. */
const WHOLE_RECORD = 'record'

/** The browser words an error anew from its type and options; the message is for other clients. */
export function inputError(name: string, problem: Problem, options?: object): RecordError {
  const error = { type: problem.code, message: `${name} ${describeProblem(problem)}` }
  return (problem.options ?? options)
    ? Object.assign(error, { options: { ...problem.options, ...options } })
    : error
}

/** An error that belongs to no input is shown as the notice. */
export function formError(model: ModelClass, errors: PropertyErrors): FormError {
  const homeless = Object.keys(errors).find((name) => !Object.hasOwn(model.rawAttributes, name))
  return new FormError(errors, homeless === undefined ? undefined : errors[homeless])
}

/** Throws again what is not the input's fault, such as a lost connection. */
export async function errorsOf(
  error: unknown,
  model: ModelClass,
  record?: Instance,
): Promise<PropertyErrors> {
  if (error instanceof ValidationError && error.errors.length > 0) return validationErrors(error, model)
  const dangling =
    error instanceof ForeignKeyConstraintError && record ? await danglingReferences(record) : []
  if (dangling.length > 0) {
    return Object.fromEntries(dangling.map((name) => [name, inputError(name, { code: 'noSuchRecord' })]))
  }
  if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
  const changed = (record?.changed() || []) as string[]
  const [name = WHOLE_RECORD, ...others] = changed.filter(
    (each) => !model._readOnlyAttributes.has(each) && !getFields(model)?.bare(each),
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

/** Not every database says which foreign key failed. */
async function danglingReferences(record: Instance): Promise<string[]> {
  const { rawAttributes, sequelize } = record.constructor
  const dangling: string[] = []
  for (const [name, { references }] of Object.entries(rawAttributes)) {
    const value = record.dataValues[name]
    if (typeof references !== 'object' || !record.changed(name) || isMissing(value)) continue
    const key = references.key ?? 'id'
    const options = { attributes: [key], where: { [key]: value }, raw: true, limit: 1 }
    const found = await sequelize.getQueryInterface().select(null, references.model as string, options)
    if (found.length === 0) dangling.push(name)
  }
  return dangling
}
