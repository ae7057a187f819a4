/** The table behind a model: no column for a bare name, and the document and tracking columns. */
import { getFields } from '../fields/registry.js'
import type { Definition, ModelClass } from '../host/types.js'
import { listStateColumns } from '../tracking/columns.js'
import { expandIndexes } from './declared-indexes.js'

/**
 * A stand-in for the model that has the table's real columns and indexes, for Sequelize's `sync`.
 * Until the table has the fields' columns, it gets no index on them.
 */
export function describeStoredTable(model: ModelClass, { hasColumns }: { hasColumns: boolean }): ModelClass {
  const fields = getFields(model)
  if (!fields) return model
  const definitions = Object.entries(model.tableAttributes).flatMap(
    ([name, definition]): [string, Definition][] => {
      const { field, language } = fields.find(name) ?? {}
      if (!field?.isDocument()) return field && !language ? [] : [[name, definition]]
      const { comment } = field.definition
      const type = toTypeName(field.storage.sql.columnType)
      return language ? [] : [[name, { type, field: field.storage.column(), ...(comment && { comment }) }]]
    },
  )
  for (const { name, type } of fields.all.flatMap(listStateColumns))
    definitions.push([name, { type: toTypeName(type), field: name }])

  const isUntranslated = (names: readonly string[]): boolean => !names.some((name) => fields.findColumn(name))
  const uniqueKeys = Object.entries(model.uniqueKeys).filter(([, key]) => isUntranslated(key.fields))
  const indexes = expandIndexes(fields)
  const untranslatedIndexes = model._indexes.filter((index) => indexes.includes(index))
  return Object.create(model, {
    tableAttributes: { value: Object.fromEntries(definitions) },
    fieldRawAttributesMap: { value: Object.fromEntries(definitions.map(([, each]) => [each.field, each])) },
    uniqueKeys: { value: Object.fromEntries(uniqueKeys) },
    _indexes: { value: hasColumns ? indexes : untranslatedIndexes },
  })
}

/** Sequelize accepts a type's name in place of a type. Its own HSTORE would need one more package. */
function toTypeName(name: string): Definition['type'] {
  return name as unknown as Definition['type']
}
