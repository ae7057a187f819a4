/** The generator of a translated model's INSERT, UPDATE and DELETE. It writes the table's real columns. */
import { literal } from 'sequelize'

import type { LanguageContext } from '../../field/field.js'
import type { Row } from '../../field/row.js'
import type { Dialect } from '../dialect/dialect.js'
import type { ModelFields, Reference } from '../fields/registry.js'
import { derive } from '../host/access.js'
import type {
  CallOptions,
  Definitions,
  ModelClass,
  QueryGenerator,
  Statement,
  TableName,
} from '../host/types.js'
import { type Insert, resolveConflicts } from '../schema/conflicts.js'
import { isStoredColumn, mergeDocuments, mergeOnDuplicate, packDocuments } from '../sql/document-writes.js'
import { escapeDollars } from '../sql/field-sql.js'
import { createGenerator, type TranslatingGenerator } from '../sql/generator.js'
import { PickedValues } from '../sql/picked-values.js'
import { createWriteScope, valueSql } from '../sql/scope.js'
import { trackChanges } from '../tracking/writes.js'

export interface WriteSettings {
  context: LanguageContext | undefined
  isBound: boolean
  isInsert?: boolean
  /** Whether the rows that it returns stay plain, and so need each bare name's value from SQL. */
  returnsPlainRows?: boolean
}

type WriteGenerator = TranslatingGenerator & Pick<WriteSettings, 'returnsPlainRows'>

/** Makes the function that gives each of a model's statements its generator. */
export function prepareWriteGenerator(
  model: ModelClass,
  fields: ModelFields,
): (settings: WriteSettings) => QueryGenerator {
  const { dialect } = fields
  const base = createGenerator(createWriteScope(model, undefined))

  /** Sequelize would otherwise bind a document by the type of the bare name, which has the same column name. */
  const keepStored = (definitions: Definitions = {}): Definitions =>
    Object.fromEntries(Object.entries(definitions).filter(([, { field }]) => isStoredColumn(fields, field)))

  function prepareUpdate(generator: WriteGenerator, row: Row, options: CallOptions): Row {
    const { isBound } = generator.scope
    const getValue = (column: string): string => {
      const sql = generator.escape(row[column])
      return typeof row[column] === 'string' ? escapeDollars(sql, isBound) : sql
    }
    const getCondition = (column: string): string | undefined => {
      const value = row[column]
      const isPartial = value instanceof PickedValues && value.isPartial
      return isPartial
        ? escapeDollars(
            value.picksSql(() => true),
            isBound,
          )
        : undefined
    }
    const statement = { isBound, getValue, getCondition }
    const tracking = Object.entries(trackChanges(fields, Object.keys(row), options, statement))
    const assignments = tracking.map(([column, sql]) => [column, literal(sql)])
    return { ...Object.fromEntries(assignments), ...mergeDocuments(fields, row, generator) }
  }

  /** For rows that name none of the listed languages. SQL has no upsert without an assignment. */
  function assignItself(alias: string): Record<string, string> {
    const column = Object.values(model.tableAttributes).find(({ field }) =>
      isStoredColumn(fields, field),
    )?.field
    return column ? { [column]: dialect.column(column, alias) } : {}
  }

  function writeInsert(
    generator: WriteGenerator,
    table: TableName,
    given: Insert,
    write: (insert: Insert) => Statement,
  ): Statement {
    const { rows, options } = resolveConflicts(fields, generator, table, given)
    const packed = rows.map((row) => packDocuments(fields, row, generator))
    const columns = options.updateOnDuplicate as string[] | undefined
    if (!columns) return write({ rows: packed, options })

    const alias = dialect.quoteTable(table)
    const computed = {
      ...trackChanges(fields, columns, {}, { alias }),
      ...mergeOnDuplicate(fields, columns, alias),
      ...(columns.length === 0 && assignItself(alias)),
    }
    const updateOnDuplicate = [
      ...Object.keys(computed),
      ...columns.filter((each) => isStoredColumn(fields, each)),
    ]
    return Object.entries(computed).reduce(
      (statement, [column, sql]) => replaceAssignment(dialect, statement, column, sql),
      write({ rows: packed, options: { ...options, updateOnDuplicate } }),
    )
  }

  const methods: Partial<QueryGenerator> & ThisType<WriteGenerator> = {
    insertQuery(table, row, definitions, given) {
      const statement = writeInsert(
        this,
        table,
        { rows: [row], options: given },
        ({ rows: [values = {}], options }) =>
          base.insertQuery.call(this, table, values, keepStored(definitions), options),
      )
      return dialect.finishWrite(statement)
    },

    bulkInsertQuery(table, all, given, definitions) {
      return writeInsert(this, table, { rows: all, options: given }, ({ rows, options }) =>
        base.bulkInsertQuery.call(this, table, rows, options, keepStored(definitions)),
      )
    },

    updateQuery(table, row, where, options, definitions) {
      const values = prepareUpdate(this, row, options)
      const statement = base.updateQuery.call(this, table, values, where, options, keepStored(definitions))
      return dialect.finishWrite(statement)
    },

    // Sequelize adds an amount to the column of that name. A language's sum becomes an ordinary value instead.
    arithmeticQuery(operator, table, where, amounts, extra, options) {
      const untranslated: Row = {}
      const sums: Row = {}
      for (const [column, amount] of Object.entries(amounts)) {
        const { field, language } = fields.findColumn(column) ?? {}
        if (!field || !language) untranslated[column] = amount
        else sums[column] = literal(dialect.sum(field.storage.value(language), operator, this.escape(amount)))
      }
      const values = prepareUpdate(this, { ...sums, ...extra }, options)
      return base.arithmeticQuery.call(this, operator, table, where, untranslated, values, options)
    },

    // Never `RETURNING *`: Sequelize would put a whole document into the record, under the bare name.
    generateReturnValues(_definitions, options) {
      const listed = Array.isArray(options.returning) && !options.returning.includes('*')
      const all = Object.values(model.tableAttributes).map(({ field }) => field)
      const wanted = (listed ? (options.returning as string[]) : all).flatMap(
        (column): [string, Reference?][] => {
          const { field, language } = fields.findColumn(column) ?? {}
          if (!field) return [[column]]
          if (language) return [[fields.toColumn(field.attribute(language)), { field, language }]]
          const languages = field.languages.map((each): [string, Reference] => [
            fields.toColumn(field.attribute(each)),
            { field, language: each },
          ])
          return this.returnsPlainRows ? [[column, { field }], ...languages] : languages
        },
      )
      const columns = [...new Map(wanted.map(([column, reference]) => [column, reference]))]
      const stored = columns.flatMap(([column]) => (isStoredColumn(fields, column) ? column : []))
      const returned = columns.map(([column, reference]) => {
        const name = dialect.quote(column)
        return !reference || stored.includes(column)
          ? name
          : `${valueSql(reference, this.scope.context, undefined)} AS ${name}`
      })
      // `findOrCreate` reads `returnFields` from a function's result, where only real columns can be named.
      const result = base.generateReturnValues.call(this, null, { ...options, returning: stored })
      return { ...result, returningFragment: ` RETURNING ${returned.join(',')}` }
    },
  }

  const prototype = derive(base, methods)
  return ({ returnsPlainRows, ...settings }) =>
    derive(prototype, { scope: { ...base.scope, ...settings }, returnsPlainRows })
}

/** Where an INSERT meets an existing row, Sequelize can only copy a column. This assigns other SQL instead. */
function replaceAssignment(dialect: Dialect, statement: Statement, column: string, value: string): Statement {
  const sql = typeof statement === 'string' ? statement : statement.query
  const assign = `${dialect.quote(column)}=`
  const copy = assign + dialect.proposed(column)
  // The last match is the right one, because users' text comes before it.
  const at = sql.lastIndexOf(copy)
  const query = sql.slice(0, at) + assign + value + sql.slice(at + copy.length)
  return typeof statement === 'string' ? query : { ...statement, query }
}
