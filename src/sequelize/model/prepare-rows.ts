/**
 * The first middleware of a write. It settles which languages a statement writes: never the bare name, which
 * may hold a fallback, and never a language that the caller did not set.
 */
import { isDeepStrictEqual } from 'node:util'

import { groupBy } from '../../field/group-by.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { getLanguageContext, type ModelFields } from '../fields/registry.js'
import { getConnectionInternals } from '../host/access.js'
import type { CallOptions, Instance, ModelClass, QueryInterface, TableName } from '../host/types.js'
import { completeNewRecord, exposeBareNames, partialRecords } from './bare-name.js'
import { findStoredRows, listUniqueKeys, toAttributeNames } from './stored-rows.js'
import { getWrittenLanguage } from './values.js'

/** The option that tells the statement of a `bulkCreate` which attributes each row was given. */
export const GIVEN_ATTRIBUTES = 'translatedGiven'

export function prepareRows(
  fields: ModelFields,
  model: ModelClass,
  inner: QueryInterface,
): Partial<QueryInterface> {
  const { options: connection, dialect } = getConnectionInternals(model.sequelize)

  function keepLanguages(row: Row, omitNull = connection.omitNull): Row {
    const entries = Object.entries(row).filter(([column, value]) => {
      const reference = fields.findColumn(column)
      return !reference || (reference.language !== undefined && !(omitNull && value === null))
    })
    return Object.fromEntries(entries)
  }

  /** A bare name in `fields` stands for the languages that are set by now, hooks included. */
  function addListedLanguages(record: Instance, row: Row, { fields: listed = [] }: CallOptions): Row {
    const added: Row = {}
    for (const attribute of listed.flatMap((name) => fields.bare(name)?.attributes ?? [])) {
      const value = record.dataValues[attribute]
      // An unchanged language is not written, because that could undo a colleague's save.
      const isSet =
        record.isNewRecord ||
        record.changed(attribute) ||
        !isDeepStrictEqual(value ?? null, record.previous(attribute) ?? null)
      if (value === undefined || !isSet || listed.includes(attribute)) continue
      added[fields.toColumn(attribute)] = value
      // After the statement, Sequelize marks the listed attributes as saved.
      listed.push(attribute)
    }
    return { ...row, ...added }
  }

  /** The database checks the row that an upsert proposes before it finds the existing one. */
  async function addRequiredLanguages(rows: Row[], options: CallOptions): Promise<Row[]> {
    const required = fields.all.flatMap((field) =>
      field.required === 'any'
        ? field.attributes
        : field.required.map((language) => field.attribute(language)),
    )
    const isIncomplete = (row: Row): boolean => required.some((name) => !(fields.toColumn(name) in row))
    if (!rows.some(isIncomplete)) return rows
    const stored = await findStoredRows(
      model,
      rows.map((row) => toAttributeNames(model, row)),
      options,
      { keys: listUniqueKeys(model), attributes: required },
    )
    return rows.map((row, at) => {
      const values = required.map((name) => [fields.toColumn(name), stored[at]?.dataValues[name]])
      return { ...Object.fromEntries(values.filter(([, value]) => !isMissing(value))), ...row }
    })
  }

  /** One statement updates the same columns in every row, so rows that bring different languages are sent apart. */
  async function upsertRows(
    table: TableName,
    rows: Row[],
    options: CallOptions,
    definitions: Row,
  ): Promise<unknown> {
    const listed = options.updateOnDuplicate as string[]
    const given = (options[GIVEN_ATTRIBUTES] ?? []) as string[][]
    const keys = rows.map((row, at) => {
      const isDefault = (name: string): boolean =>
        model.rawAttributes[name]?.defaultValue !== undefined && !given[at]?.includes(name)
      const isSet = (name: string): boolean => fields.toColumn(name) in row && !isDefault(name)
      const columns = listed.flatMap((column) => {
        const { field, language } = fields.findColumn(column) ?? {}
        if (!field) return column
        if (language) return isSet(field.attribute(language)) ? column : []
        const set = field.attributes.filter(isSet)
        // As for any listed attribute, a row without a value resets it.
        const written =
          set.length > 0 ? set : [field.attribute(getWrittenLanguage(field, getLanguageContext(options)))]
        return written.map((attribute) => fields.toColumn(attribute))
      })
      return JSON.stringify([...new Set(columns)])
    })
    const groups = groupBy([...rows.keys()], (at) => keys[at] ?? '')

    const complete = await addRequiredLanguages(rows, options)
    const sendAll = async (transaction: CallOptions['transaction']): Promise<unknown> => {
      const results: unknown[] = []
      for (const [key, positions] of groups) {
        const group = positions.map((at) => complete[at] ?? {})
        const passed = { ...options, transaction, updateOnDuplicate: JSON.parse(key) }
        const result = await inner.bulkInsert(table, group, passed, definitions)
        positions.forEach((at, index) => (results[at] = Array.isArray(result) ? result[index] : undefined))
      }
      return results
    }
    const { transaction, logging } = options
    return groups.size > 1 && !transaction
      ? model.sequelize.transaction({ logging } as object, sendAll)
      : sendAll(transaction)
  }

  return {
    async insert(record, table, values, options) {
      const row = keepLanguages(addListedLanguages(record, values, options))
      const result = await inner.insert(record, table, row, options)
      completeNewRecord(fields, record, options.returning === true && Boolean(dialect.supports.returnValues))
      return result
    },

    async update(record, table, values, where, options) {
      const row = keepLanguages(
        addListedLanguages(record, values, options),
        options.omitNull as boolean | undefined,
      )
      // Only an unchanged field was listed. Sequelize would have written its value again.
      if (Object.keys(row).length === 0) return [record, 1]
      return inner.update(record, table, row, where, options)
    },

    async bulkUpdate(table, values, where, options, definitions) {
      const row = keepLanguages(values, options.omitNull as boolean | undefined)
      if (Object.keys(row).length === 0) return options.returning ? [] : 0
      return inner.bulkUpdate(table, row, where, options, definitions)
    },

    async upsert(table, values, update, where, options) {
      const record = options.instance as Instance
      partialRecords.add(record)
      const [row = {}] = await addRequiredLanguages([keepLanguages(values)], options)
      // The bare name stays among the updated columns, where Sequelize looks for a unique key.
      const result = await inner.upsert(table, row, update, where, options)
      exposeBareNames(fields, record)
      return result
    },

    async bulkInsert(table, given, options, definitions) {
      const rows = given.map((row) => keepLanguages(row, false))
      if (options.updateOnDuplicate) return upsertRows(table, rows, options, definitions)
      return inner.bulkInsert(table, rows, options, definitions)
    },
  }
}
