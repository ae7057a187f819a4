/** Turns a database's complaint about a translated field into Sequelize's usual error on its attribute. */
import { UniqueConstraintError } from 'sequelize'

import { isPlainObject, type Row } from '../../field/row.js'
import type { DriverError } from '../dialect/dialect.js'
import type { ModelFields } from '../fields/registry.js'
import { errorItem, validationError } from '../fields/validation-errors.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { explainMissingMigration } from './missing-migration.js'
import { isTranslated, listRuleObjects, type Rule, toRowKey } from './rules.js'

export interface FailedStatement {
  model: ModelClass
  fields: ModelFields
  /** What was to be written, by column. */
  values: Row
  options: CallOptions
}

type Cause = DriverError & Error & { sql: string }

/** An error about a missing column gets advice. Any other error is returned as it is. */
export function explainError(error: unknown, statement: FailedStatement): unknown {
  const { model, fields, options } = statement
  const { parent } = (error ?? {}) as { parent?: Cause }
  const constraint = parent && fields.dialect.violatedConstraint(parent)
  const rule = constraint ? findViolatedRule(constraint, statement) : undefined
  return rule ? describeViolation(rule, statement, parent) : explainMissingMigration(error, model, options)
}

/** The error for a statement that breaks a rule. `parent` is the driver's, if the database has noticed. */
export function describeViolation(rule: Rule, statement: FailedStatement, parent?: Cause): Error {
  const { model, fields, values, options } = statement
  const record = options.instance as Instance | undefined
  const reports = rule.parts.filter(isTranslated).map((part) => {
    const attribute = part.field.attribute(part.language)
    const column = toRowKey(fields, part)
    const value = values[column] ?? record?.dataValues[attribute]
    const problem = { code: rule.kind === 'any' ? 'requiredAny' : rule.kind } as const
    const message = rule.message ?? (rule.kind === 'unique' ? `${attribute} must be unique` : undefined)
    return { ...part, column, owner: model.name, attribute, problem, value, record, message }
  })

  if (rule.kind !== 'unique') {
    const report = reports.find(({ column }) => column in values) ?? reports[0]
    return validationError(report ? [report] : [])
  }
  const untranslated = rule.parts.flatMap((part) => (isTranslated(part) ? [] : [[part, values[part] ?? '']]))
  // `findOrCreate` compares these keys with those of its `where` and `defaults`, to tell whose violation it is.
  const given = { ...(options.defaults as Row), ...(isPlainObject(options.where) && options.where) }
  const translated = reports.map(({ field, column, value }) => [
    options.exception && field.name in given ? field.definition.field : column,
    value ?? '',
  ])
  return new UniqueConstraintError({
    message: rule.message ?? 'Validation error',
    errors: reports.map(errorItem),
    fields: Object.fromEntries([...untranslated, ...translated]),
    parent,
  })
}

function findViolatedRule(constraint: string, { model, fields }: FailedStatement): Rule | undefined {
  const objects = listRuleObjects(fields, model.getTableName())
  // The digest differs for a table in another schema, such as one that `searchPath` finds.
  const named =
    objects.find(({ name }) => constraint.includes(name)) ??
    objects.find(({ name }) => constraint.includes(name.replace(/[0-9a-f]{8}$/, '')))
  if (named) return named.rule

  // Some errors describe the key instead of naming it.
  const words = new Set(constraint.split(/[^\p{L}\p{N}_-]+/u))
  const isDescribed = ({ kind, parts }: Rule): boolean =>
    kind === 'unique' &&
    parts.every((part) => {
      if (!isTranslated(part)) return words.has(part)
      const { storage } = part.field
      return words.has(storage.column(part.language)) && (storage.hasOwnColumns || words.has(part.language))
    })
  const rules = /unique|^Key /i.test(constraint) ? objects.map(({ rule }) => rule).filter(isDescribed) : []
  return rules.sort((one, other) => other.parts.length - one.parts.length)[0]
}
