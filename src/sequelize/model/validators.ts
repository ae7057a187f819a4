/** The validators of one language: its type's, the rule `required: 'any'`, and the user's own. */
import { isMissing } from '../../field/missing.js'
import type { ModelField } from '../fields/model-field.js'
import { ProblemError } from '../fields/validation-errors.js'
import type { Definition, Instance } from '../host/types.js'
import { partialRecords } from './bare-name.js'

type Validators = NonNullable<Definition['validate']>

export function buildValidators(field: ModelField, language: string, declared: Validators = {}): Validators {
  const attribute = field.attribute(language)
  const own = Object.entries(declared).map(([name, test]) => [name, skippingMissing(test)])
  return {
    ...Object.fromEntries(own),
    fitsType(value: unknown): void {
      const problem = isMissing(value) ? undefined : field.parse(language, value).problem
      if (problem) throw new ProblemError(field.model.name, attribute, problem)
    },
    ...(field.required === 'any' && {
      requiredAny(this: Instance): void {
        if (languageToFill(field, this) !== language) return
        throw new ProblemError(field.model.name, attribute, { code: 'requiredAny' })
      },
    }),
  }
}

/** Where no language has a value, the one to report it on: that which was just emptied, or the primary. */
function languageToFill(field: ModelField, record: Instance): string | undefined {
  const isUnknown = (value: unknown): boolean =>
    value === undefined && (!record.isNewRecord || partialRecords.has(record))
  const values = field.languages.map((language) => record.dataValues[field.attribute(language)])
  if (values.some((value) => !isMissing(value) || isUnknown(value))) return undefined
  if (record.isNewRecord) return field.primary
  return field.languages.find((language) => record.changed(field.attribute(language))) ?? field.primary
}

/** Most translations are missing at some time. A validator written for the attribute expects a value. */
function skippingMissing(test: unknown): unknown {
  if (typeof test !== 'function') return test
  // Sequelize tells a validator with a callback by its number of parameters.
  if (test.length === 2) {
    return function (this: Instance, value: unknown, done: () => void): unknown {
      return isMissing(value) ? done() : test.call(this, value, done)
    }
  }
  return function (this: Instance, value: unknown): unknown {
    return isMissing(value) ? undefined : test.call(this, value)
  }
}
