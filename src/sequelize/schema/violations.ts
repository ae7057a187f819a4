/** Turns a database's complaint about a translated field into Sequelize's usual error on its attribute. */
import { UniqueConstraintError } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { DriverError } from '../dialect/dialect.js'
import type { ModelFields } from '../fields/registry.js'
import { errorItem, type ProblemReport, validationError } from '../fields/validation-errors.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { missingMigration } from './missing-migration.js'
import { schemaObjects } from './objects.js'
import { isTranslated, type Rule } from './rules.js'

export interface FailedStatement {
  model: ModelClass
  fields: ModelFields
  /** What was to be written, by column. */
  values: Row
  options: CallOptions
}

/** A column that the table lacks gets advice. Any other error is returned as it is. */
export function explainError(error: unknown, statement: FailedStatement): unknown {
  const { parent } = (error ?? {}) as { parent?: DriverError & Error & { sql: string } }
  const said = parent && statement.fields.dialect.violatedConstraint(parent)
  const rule = said ? violatedRule(said, statement) : undefined
  if (!rule || !parent) return missingMigration(error, statement.model, statement.options) ?? error

  const { model, values, options } = statement
  const record = options.instance as Instance | undefined
  const reports = rule.parts.filter(isTranslated).map(({ field, language }) => {
    const attribute = field.attribute(language)
    const column = model.rawAttributes[attribute]?.field ?? attribute
    const value = values[column] ?? record?.dataValues[attribute]
    const code = rule.kind === 'any' ? 'requiredAny' : rule.kind
    return {
      column,
      owner: model.name,
      attribute,
      problem: { code },
      value,
      record,
      message: rule.message,
    } as const
  })

  if (rule.kind !== 'unique') {
    const report: ProblemReport | undefined = reports.find(({ column }) => column in values) ?? reports[0]
    return validationError(report ? [report] : [])
  }
  return new UniqueConstraintError({
    message: rule.message ?? reports.map((report) => errorItem(report).message).join(', '),
    errors: reports.map(errorItem),
    fields: Object.fromEntries(reports.map(({ column, value }) => [column, value ?? ''])),
    parent,
  })
}

function violatedRule(said: string, { model, fields }: FailedStatement): Rule | undefined {
  const objects = schemaObjects(fields, model.getTableName())
  const named = objects.find(({ name }) => said.includes(name))
  if (named) return named.rule

  // Some errors describe the key instead of naming it.
  const words = new Set(said.split(/[^\p{L}\p{N}_-]+/u))
  const isDescribed = ({ kind, parts }: Rule): boolean =>
    kind === 'unique' &&
    parts.every((part) => {
      if (!isTranslated(part)) return words.has(part)
      const { storage } = part.field
      return words.has(storage.column(part.language)) && (storage.hasOwnColumns || words.has(part.language))
    })
  const rules = /unique|^Key /i.test(said) ? objects.map(({ rule }) => rule).filter(isDescribed) : []
  return rules.sort((one, other) => other.parts.length - one.parts.length)[0]
}
