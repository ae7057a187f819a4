/**
 * The values of an INSERT or UPDATE, by column, on their way to the database. They are cleaned and checked
 * here once more, because `bulkCreate`, `validate: false` and `setDataValue` all go around validation.
 */
import { Utils } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import type { Problem } from '../../field/problem.js'
import { parseValue } from '../../field/value-type.js'
import type { Instance, Row } from '../internals.js'
import { cleanValue } from '../model/values.js'
import type { ModelField } from '../model-field.js'
import { type ProblemReport, validationError } from '../problems.js'
import type { ModelFields } from '../registry.js'
import type { QueryContext } from './context.js'
import { rewriteExpression } from './where.js'

export function rowToInsert(fields: ModelFields, values: Row, record?: Instance): Row {
  const absent = fields.all.flatMap((field) =>
    field.required === 'any' ? [] : field.required.map((language) => columnKey(field, language)),
  )
  const unset = absent.filter((key) => !(key in values) && !hasDefault(fields, key))
  return checked(fields, { ...values, ...Object.fromEntries(unset.map((key) => [key, null])) }, record)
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
  if (!isMissing(value)) return parseValue(field.typeOf(language), value).problem
  return field.model.rawAttributes[field.attribute(language)]?.allowNull === false
    ? { code: 'required' }
    : undefined
}

/** The key under which Sequelize hands over a language's value. */
function columnKey(field: ModelField, language: string): string {
  const attribute = field.attribute(language)
  return field.model.rawAttributes[attribute]?.field ?? attribute
}

function hasDefault({ model }: ModelFields, key: string): boolean {
  return model.fieldRawAttributesMap[key]?.defaultValue !== undefined
}
