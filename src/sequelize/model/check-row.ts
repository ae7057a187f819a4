/**
 * The last check of a statement's values, by column. `bulkCreate`, `validate: false` and `setDataValue` all
 * bypass validation, and the database cannot check a value inside a document.
 */
import { literal, Utils } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import type { Problem } from '../../field/problem.js'
import type { Row } from '../../field/row.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { type ProblemReport, validationError } from '../fields/validation-errors.js'
import type { Instance } from '../host/types.js'
import { cleanValue } from './values.js'

export function checkNewRow(fields: ModelFields, values: Row, record?: Instance): Row {
  const row = { ...values }
  for (const field of fields.all) {
    for (const attribute of field.attributes) {
      const definition = fields.model.rawAttributes[attribute]
      if (!definition || definition.field in row) continue
      const { defaultValue, allowNull } = definition
      // A column has its default in the table. A document's key has it nowhere but here.
      if (defaultValue !== undefined && field.isDocument())
        row[definition.field] = Utils.toDefaultValue(defaultValue)
      else if (defaultValue === undefined && allowNull === false) row[definition.field] = null
    }
  }
  return checkRow(fields, row, record)
}

export function checkRow(fields: ModelFields, values: Row, record?: Instance): Row {
  const row = { ...values }
  const reports: ProblemReport[] = []
  for (const [column, given] of Object.entries(values)) {
    const { field, language } = fields.findColumn(column) ?? {}
    if (!field || !language) continue
    const value = cleanValue(field, language, given)
    const problem = findProblemWith(field, language, value)
    if (problem)
      reports.push({ owner: field.model.name, attribute: field.attribute(language), problem, value, record })
    // As SQL, so that `omitNull` does not drop the removal of a value that was given as empty text.
    row[column] = value === null && given !== null && !field.isDocument() ? literal('NULL') : value
  }
  if (reports.length > 0) throw validationError(reports)
  return row
}

function findProblemWith(field: ModelField, language: string, value: unknown): Problem | undefined {
  if (value instanceof Utils.SequelizeMethod) return undefined
  if (!isMissing(value)) return field.parse(language, value).problem
  const isRequired = field.model.rawAttributes[field.attribute(language)]?.allowNull === false
  return isRequired ? { code: 'required' } : undefined
}
