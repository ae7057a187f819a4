/** The table behind a model, whose documents and tracking columns Sequelize does not know of. */
import type { Definition, ModelClass } from '../host/types.js'
import type { ModelFields } from '../fields/registry.js'

/** A stand-in for the model that has the table's real columns as attributes, for Sequelize's `sync`. */
export function asStored(model: ModelClass, fields: ModelFields): ModelClass {
  if (fields.documents.length + fields.tracked.length === 0) return model
  const definitions = Object.entries(model.tableAttributes).map(
    ([name, definition]): [string, Definition] => {
      const field = fields.find(name)?.field
      if (!field?.isDocument()) return [name, definition]
      const { storage } = field
      const { comment } = field.definition
      const type = typeNamed(storage.sql.columnType)
      return [field.name, { type, field: storage.column(), ...(comment && { comment }) }]
    },
  )
  for (const { column } of fields.tracked) {
    definitions.push([column, { type: typeNamed(fields.dialect.json.columnType), field: column }])
  }
  return Object.create(model, {
    tableAttributes: { value: Object.fromEntries(definitions) },
    fieldRawAttributesMap: { value: Object.fromEntries(definitions.map(([, each]) => [each.field, each])) },
  })
}

/** Sequelize takes a type's name in place of a type. Its own HSTORE would need one more package. */
function typeNamed(name: string): Definition['type'] {
  return name as unknown as Definition['type']
}
