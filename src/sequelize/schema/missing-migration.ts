/** Says which migration to write when a table does not have what a field's configuration names. */
import { DatabaseError } from 'sequelize'
import { adviseOnCharset } from '../dialect/charset.js'
import type { Dialect, DriverError } from '../dialect/dialect.js'
import { absentColumn, isNoDocument } from '../dialect/mismatch.js'
import type { ModelField } from '../fields/model-field.js'
import { getFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { listStateColumns } from '../tracking/columns.js'

/**
 * The advice is drawn from the error alone: asking for the table's columns would fail in an aborted
 * transaction, and outside it could wait for the only connection.
 */
export function explainMissingMigration(error: unknown, model: ModelClass, options: CallOptions): unknown {
  if (!(error instanceof DatabaseError)) return error
  const onCharset = adviseOnCharset(error.parent as DriverError)
  if (onCharset) return withAdvice(error, `${model.name}: ${onCharset}`)
  const advice = adviseOn(
    error.parent as DriverError,
    error.sql ?? '',
    listQueried(model, model.name, options),
  )
  return advice ? withAdvice(error, advice) : error
}

/** Says which fields have taken a table past one of the server's limits, and what to do. */
export function explainLimit(error: unknown, dialect: Dialect, place: string): unknown {
  if (!(error instanceof DatabaseError)) return error
  const cause = error.parent as DriverError
  const advice = dialect.explainLimit(cause) ?? adviseOnCharset(cause)
  return advice ? withAdvice(error, `${place}: ${advice}`) : error
}

function withAdvice(error: DatabaseError, advice: string): DatabaseError {
  const explained = new DatabaseError(error.parent as Error & { sql: string })
  explained.message = `${advice} The database said: ${error.message}`
  explained.stack = `${explained.name}: ${explained.message}\n${error.stack?.replace(/^.*?\n(?= +at )/s, '')}`
  return Object.assign(explained, { cause: error })
}

interface Queried {
  alias: string
  field: ModelField
}

function listQueried(model: ModelClass, alias: string, { include = [] }: CallOptions): Queried[] {
  return [
    ...(getFields(model)?.all ?? []).map((field) => ({ alias, field })),
    ...include.flatMap((each) => listQueried(each.model, each.as, each)),
  ]
}

function adviseOn(error: DriverError, sql: string, all: readonly Queried[]): string | undefined {
  if (isNoDocument(error)) {
    const documents = all.filter(
      ({ field }) => field.isDocument() && sql.includes(field.dialect.quote(field.definition.field)),
    )
    const advice = documents.map(({ field }) => adviseOnColumnType(field))
    return [...new Set(advice)].join(' ')
  }

  const { column, alias } = absentColumn(error) ?? {}
  for (const { field, alias: own } of all) {
    // A nested include's alias is its path.
    const isOther = alias !== undefined && alias.split('->').at(-1) !== own
    const state = listStateColumns(field).find(({ name }) => name === column)
    if (state && !isOther) {
      return `${field.place}: "${state.option}" needs the column ${column}. Write a migration with ${describeStep(state.step, field)}.`
    }
    const language = field.languages.find((each) => field.storage.column(each) === column)
    if (language && !isOther)
      return `${field.place}: the table has no column ${column}. ${adviseOnMissingColumn(field, language)}`
  }
  return undefined
}

/** What to do about a column that is no document of the field's storage. */
export function adviseOnColumnType(field: ModelField): string {
  return (
    `${field.place}: its column may not be of the storage '${field.storageName}'. ` +
    `If it is still a plain column, write a migration with ${describeTranslateStep(field)}. ${describeStorageChange(field)}`
  )
}

/** What to do about a table that lacks the column of this language. */
export function adviseOnMissingColumn(field: ModelField, language: string): string {
  const { field: column } = field.definition
  if (field.isPublishing && (field.isDocument() || language === field.primary)) {
    const added = describeStep('addPublishing', field, `storage: '${field.storageName}'`, 'fields: […]')
    return `Write a migration with ${added}.`
  }
  if (field.isDocument()) {
    return `${describeStorageChange(field)} If the field is new, add a plain column ${column}, then ${describeTranslateStep(field)}.`
  }
  const added = describeStep('addLanguage', field, `language: '${language}'`)
  const translated = `If ${column} is still a plain column (add one for a new field), write a migration with ${describeTranslateStep(field)}.`
  const isNew = `If ${language} is a new language, write a migration with ${added}.`
  return [
    ...(language === field.primary ? [translated, isNew] : [isNew, translated]),
    describeStorageChange(field),
  ].join(' ')
}

function describeTranslateStep(field: ModelField): string {
  return describeStep('translateColumn', field, `storage: '${field.storageName}'`)
}

function describeStorageChange(field: ModelField): string {
  const change = describeStep('changeStorage', field, `from: …, to: '${field.storageName}'`)
  return `If the field had another storage, write a migration with ${change}.`
}

function describeStep(step: string, field: ModelField, ...more: string[]): string {
  const name = field.model.getTableName()
  const table =
    typeof name === 'string' ? `'${name}'` : `{ tableName: '${name.tableName}', schema: '${name.schema}' }`
  const languages = field.languages.map((language) => `'${language}'`).join(', ')
  return `${step}(queryInterface, ${table}, '${field.definition.field}', { ${[`languages: [${languages}]`, ...more].join(', ')} })`
}
