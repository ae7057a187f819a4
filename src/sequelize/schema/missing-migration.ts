/** Says which migration to write when a table does not have what a field's configuration names. */
import { DatabaseError } from 'sequelize'

import type { DriverError } from '../dialect/dialect.js'
import { absentColumn, isNoDocument } from '../dialect/mismatch.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import type { ModelField } from '../fields/model-field.js'
import { getFields } from '../fields/registry.js'
import { sourcesColumn } from '../tracking/sources.js'

/**
 * The advice is drawn from the error alone: asking for the table's columns would fail in an aborted
 * transaction, and outside it could wait for the only connection.
 */
export function missingMigration(error: unknown, model: ModelClass, options: CallOptions): Error | undefined {
  if (!(error instanceof DatabaseError)) return undefined
  const message = adviceOn(error.parent as DriverError, error.sql ?? '', queried(model, model.name, options))
  if (!message) return undefined
  const explained = new DatabaseError(error.parent as Error & { sql: string })
  explained.message = `${message} The database said: ${error.message}`
  explained.stack = `${explained.name}: ${explained.message}\n${error.stack?.replace(/^.*?\n(?= +at )/s, '')}`
  return Object.assign(explained, { cause: error })
}

interface Queried {
  alias: string
  field: ModelField
}

function queried(model: ModelClass, alias: string, { include = [] }: CallOptions): Queried[] {
  return [
    ...(getFields(model)?.all ?? []).map((field) => ({ alias, field })),
    ...include.flatMap((each) => queried(each.model, each.as, each)),
  ]
}

function adviceOn(error: DriverError, sql: string, all: readonly Queried[]): string | undefined {
  if (isNoDocument(error)) {
    const documents = all.filter(
      ({ field }) => field.isDocument() && sql.includes(field.dialect.quote(field.definition.field)),
    )
    const advice = documents.map(
      ({ field }) =>
        `${field.place}: its column may not be of the storage '${field.storageName}'. ` +
        `If it is still a plain column, write a migration with ${translation(field)}. ${otherStorage(field)}`,
    )
    return [...new Set(advice)].join(' ')
  }

  const { column, alias } = absentColumn(error) ?? {}
  for (const { field, alias: own } of all) {
    // A nested include's alias is its path.
    const isOther = alias !== undefined && alias.split('->').at(-1) !== own
    if (field.tracksChanges && column === sourcesColumn(field.definition.field) && !isOther) {
      return `${field.place}: "trackChanges" needs the column ${column}. Write a migration with ${call('addTracking', field)}.`
    }
    const language = field.languages.find((each) => field.storage.column(each) === column)
    if (language && !isOther)
      return `${field.place}: the table has no column ${column}. ${remedyFor(field, language)}`
  }
  return undefined
}

/** What to do about a table that lacks the column of this language. */
export function remedyFor(field: ModelField, language: string): string {
  const { field: column } = field.definition
  if (field.isDocument()) {
    return `${otherStorage(field)} If the field is new, add a plain column ${column}, then ${translation(field)}.`
  }
  const added = call('addLanguage', field, `language: '${language}'`)
  const translated = `If ${column} is still a plain column (add one for a new field), write a migration with ${translation(field)}.`
  const isNew = `If ${language} is a new language, write a migration with ${added}.`
  return [
    ...(language === field.primary ? [translated, isNew] : [isNew, translated]),
    otherStorage(field),
  ].join(' ')
}

function translation(field: ModelField): string {
  return call('translateColumn', field, `storage: '${field.storageName}'`)
}

function otherStorage(field: ModelField): string {
  const change = call('changeStorage', field, `from: …, to: '${field.storageName}'`)
  return `If the field had another storage, write a migration with ${change}.`
}

function call(step: string, field: ModelField, ...more: string[]): string {
  const name = field.model.getTableName()
  const table =
    typeof name === 'string' ? `'${name}'` : `{ tableName: '${name.tableName}', schema: '${name.schema}' }`
  const languages = field.languages.map((language) => `'${language}'`).join(', ')
  return `${step}(queryInterface, ${table}, '${field.definition.field}', { ${[`languages: [${languages}]`, ...more].join(', ')} })`
}
