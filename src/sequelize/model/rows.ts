/**
 * The values of an INSERT or UPDATE, by column, on their way to the database. They are cleaned and checked
 * here once more, because `bulkCreate`, `validate: false` and `setDataValue` all go around validation.
 */
import { Utils } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import type { Problem } from '../../field/problem.js'
import type { Row } from '../../field/row.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import { type ProblemReport, validationError } from '../fields/validation-errors.js'
import type { Instance } from '../host/types.js'
import type { QueryContext } from '../sql/context.js'
import { rewriteExpression } from '../sql/where.js'
import { cleanValue } from './values.js'

export function rowToInsert(fields: ModelFields, values: Row, record?: Instance): Row {
  const row = { ...values }
  for (const field of fields.all) {
    for (const language of field.languages) {
      const definition = fields.model.rawAttributes[field.attribute(language)]
      if (!definition || definition.field in row) continue
      const { defaultValue, allowNull } = definition
      // A column has its default in the table. A key has it nowhere but here.
      if (defaultValue !== undefined && field.isDocument())
        row[definition.field] = Utils.toDefaultValue(defaultValue)
      else if (defaultValue === undefined && allowNull === false) row[definition.field] = null
    }
  }
  return checked(fields, row, record)
}

export function rowToUpdate(fields: ModelFields, values: Row, context: QueryContext, record?: Instance): Row {
  const entries = Object.entries(checked(fields, values, record))
  return Object.fromEntries(entries.map(([key, value]) => [key, rewriteExpression(value, context)]))
}

function checked(fields: ModelFields, values: Row, record: Instance | undefined): Row {
  const row: Row = {}
  const reports: ProblemReport[] = []
  for (const [key, given] of Object.entries(values)) {
    const { field, language } = fields.find(key) ?? {}
    if (!field) row[key] = given
    if (!field || !language) continue
    const value = cleanValue(field, language, given)
    const problem = problemWith(field, language, value)
    if (problem)
      reports.push({ owner: field.model.name, attribute: field.attribute(language), problem, value, record })
    row[key] = value
  }
  if (reports.length > 0) throw validationError(reports)
  return row
}

function problemWith(field: ModelField, language: string, value: unknown): Problem | undefined {
  if (value instanceof Utils.SequelizeMethod) return undefined
  if (!isMissing(value)) return field.parse(language, value).problem
  return field.model.rawAttributes[field.attribute(language)]?.allowNull === false
    ? { code: 'required' }
    : undefined
}
