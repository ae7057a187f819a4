/**
 * To Sequelize, each language of a document is an attribute with a column of its own. Just before the SQL is
 * written, these functions turn those columns into one value or one merge for each document.
 */
import { literal, Utils } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { DocumentField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { QueryGenerator } from '../host/types.js'
import type { DocumentChange } from '../storage/document.js'
import { escapeDollars } from './field-sql.js'
import type { TranslatingGenerator } from './generator.js'

/** Whether Sequelize's name for a column is that of a real one: not a bare name, and not a language of a document. */
export function isStoredColumn(fields: ModelFields, column: string): boolean {
  const { field, language } = fields.findColumn(column) ?? {}
  return !field || (language !== undefined && !field.isDocument())
}

function keepStoredColumns(fields: ModelFields, row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([column]) => isStoredColumn(fields, column)))
}

function readChange(
  fields: ModelFields,
  field: DocumentField,
  row: Row,
  generator: QueryGenerator,
): DocumentChange {
  const change: DocumentChange = { values: {}, computed: {} }
  for (const language of field.languages) {
    const value = row[fields.toColumn(field.attribute(language))]
    if (value instanceof Utils.SequelizeMethod) change.computed[language] = `(${generator.escape(value)})`
    else if (value !== undefined) change.values[language] = value
  }
  return change
}

/** The values of an INSERT, with a new document for each field. */
export function packDocuments(fields: ModelFields, row: Row, generator: TranslatingGenerator): Row {
  const packed = fields.documents.map((field) => {
    const { storage } = field
    const change = readChange(fields, field, row, generator)
    if (Object.keys(change.computed).length === 0) return [storage.column(), storage.pack(change.values)]
    return [
      storage.column(),
      literal(storage.created(change, (sql) => escapeDollars(sql, generator.scope.isBound))),
    ]
  })
  return { ...keepStoredColumns(fields, row), ...Object.fromEntries(packed) }
}

/** The values of an UPDATE, with a merge for each document that it changes. */
export function mergeDocuments(fields: ModelFields, row: Row, generator: TranslatingGenerator): Row {
  const merges = fields.documents.flatMap((field) => {
    const { storage } = field
    const change = readChange(fields, field, row, generator)
    const languages = Object.keys({ ...change.values, ...change.computed })
    if (languages.length === 0) return []
    const source = storage.created(change, (sql) => escapeDollars(sql, generator.scope.isBound))
    return [[storage.column(), literal(storage.merged(languages, source))]]
  })
  return { ...keepStoredColumns(fields, row), ...Object.fromEntries(merges) }
}

/** SQL for each document after an INSERT has met an existing row, and updates these columns of it. */
export function mergeOnDuplicate(
  fields: ModelFields,
  columns: readonly string[],
  alias: string,
): Record<string, string> {
  const merges = fields.documents.flatMap((field) => {
    const { storage } = field
    const written = fields.listWritten(field, columns)
    if (written.length === 0) return []
    const others = field.languages.filter((language) => !written.includes(language))
    const proposed = fields.dialect.proposed(storage.column())
    const source = others.length > 0 ? storage.sql.without(proposed, others) : proposed
    return [[storage.column(), storage.merged(written, source, alias)]]
  })
  return Object.fromEntries(merges)
}
