/**
 * To Sequelize each language of a document is an attribute with a column of its own. This is the last stop
 * before the SQL is written, where those become one value or one merge per document.
 */
import { literal, Utils } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { DocumentField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Definition, QueryGenerator, Statement, TableName } from '../host/types.js'
import type { DocumentChange } from '../storage/document.js'
import { protectDollars } from './field-sql.js'
import { onDuplicate } from './upsert.js'

export function documentGenerator(fields: ModelFields, inner: QueryGenerator): QueryGenerator {
  const { dialect, documents } = fields

  const languageOf = (key: string): { field: DocumentField; language: string } | undefined => {
    const { field, language } = fields.find(key) ?? {}
    return field?.isDocument() && language ? { field, language } : undefined
  }

  const ordinary = (row: Row): Row =>
    Object.fromEntries(Object.entries(row).filter(([key]) => !languageOf(key)))

  /** Sequelize would bind a document's column by the type of the bare name, which often shares its name. */
  const stored = (definitions: Record<string, Definition> = {}): Record<string, Definition> =>
    Object.fromEntries(Object.entries(definitions).filter(([key]) => !fields.find(key)?.field.isDocument()))

  function changeOf(field: DocumentField, row: Row): DocumentChange {
    const change: DocumentChange = { values: {}, computed: {} }
    for (const [key, value] of Object.entries(row)) {
      const target = languageOf(key)
      if (target?.field !== field) continue
      if (value instanceof Utils.SequelizeMethod)
        change.computed[target.language] = `(${inner.escape(value)})`
      else change.values[target.language] = value
    }
    return change
  }

  function inserted(row: Row, isBound: boolean): Row {
    const packed = documents.map((field) => {
      const change = changeOf(field, row)
      const isPlain = Object.keys(change.computed).length === 0
      const { storage } = field
      const value = isPlain
        ? storage.pack(change.values)
        : literal(storage.created(change, protector(isBound)))
      return [storage.column(), value]
    })
    return { ...ordinary(row), ...Object.fromEntries(packed) }
  }

  function updated(row: Row, isBound: boolean): Row {
    const merges = documents.flatMap((field) => {
      const change = changeOf(field, row)
      const languages = Object.keys({ ...change.values, ...change.computed })
      if (languages.length === 0) return []
      const { storage } = field
      return [
        [storage.column(), literal(storage.merged(languages, storage.created(change, protector(isBound))))],
      ]
    })
    return { ...ordinary(row), ...Object.fromEntries(merges) }
  }

  /** An INSERT that meets an existing row has to merge, where Sequelize's SQL would replace the document. */
  function upserting(
    table: TableName,
    options: CallOptions,
    write: (options: CallOptions) => Statement,
  ): Statement {
    const keys = options.updateOnDuplicate as string[] | undefined
    if (!keys) return write(options)
    const targets = keys.flatMap((key) => languageOf(key) ?? [])
    const touched = documents.filter((field) => targets.some((target) => target.field === field))
    const columns = [
      ...keys.filter((key) => !languageOf(key)),
      ...touched.map((field) => field.storage.column()),
    ]
    const statement = write({ ...options, updateOnDuplicate: columns })

    return touched.reduce((sql, field) => {
      const { storage } = field
      const languages = targets.filter((target) => target.field === field).map(({ language }) => language)
      const others = field.languages.filter((language) => !languages.includes(language))
      const proposed = dialect.proposed(storage.column())
      const source = others.length > 0 ? storage.sql.without(proposed, others) : proposed
      return onDuplicate(
        dialect,
        sql,
        storage.column(),
        storage.merged(languages, source, dialect.quoteTable(table)),
      )
    }, statement)
  }

  const overrides: Partial<QueryGenerator> & ThisType<QueryGenerator> = {
    insertQuery(table, row, definitions, options) {
      const values = inserted(row, dialect.bindsInserts(options))
      return upserting(table, options, (passed) =>
        inner.insertQuery.call(this, table, values, stored(definitions), passed),
      )
    },

    bulkInsertQuery(table, rows, options, definitions) {
      const values = rows.map((row) => inserted(row, false))
      return upserting(table, options, (passed) =>
        inner.bulkInsertQuery.call(this, table, values, passed, stored(definitions)),
      )
    },

    updateQuery(table, row, where, options, definitions) {
      const values = updated(row, dialect.bindsUpdates(options))
      return inner.updateQuery.call(this, table, values, where, options, stored(definitions))
    },

    arithmeticQuery(operator, table, where, amounts, extra, options) {
      const sums = Object.entries(amounts).flatMap(([key, amount]) => {
        const { field, language } = languageOf(key) ?? {}
        return field && language
          ? [[key, literal(dialect.sum(field.storage.value(language), operator, amount))]]
          : []
      })
      const values = updated({ ...extra, ...Object.fromEntries(sums) }, false)
      return inner.arithmeticQuery.call(this, operator, table, where, ordinary(amounts), values, options)
    },

    generateReturnValues(definitions, options) {
      const asked = Array.isArray(options.returning) ? (options.returning as string[]) : undefined
      const returning = asked?.filter((key) => !fields.find(key)?.field.isDocument()) ?? options.returning
      const result = inner.generateReturnValues.call(this, definitions, { ...options, returning })
      // `findOrCreate` reads its row from a function's result, where only columns can be named.
      if (options.exception || !result.returningFragment) return result
      const languages = documents.flatMap((field) =>
        field.languages
          .filter((language) => !asked || asked.some((key) => isNameOf(key, field, language)))
          .map(
            (language) => `${field.storage.value(language)} AS ${dialect.quote(field.attribute(language))}`,
          ),
      )
      return { ...result, returningFragment: [result.returningFragment, ...languages].join(',') }
    },
  }

  function isNameOf(key: string, field: DocumentField, language: string): boolean {
    const reference = fields.find(key)
    return reference?.field === field && (reference.language ?? language) === language
  }

  return Object.assign(Object.create(inner), overrides)
}

function protector(isBound: boolean): (sql: string) => string {
  return isBound ? protectDollars : String
}
