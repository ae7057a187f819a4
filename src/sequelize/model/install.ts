import type { Sequelize } from 'sequelize'

import type { ModelField } from '../fields/model-field.js'
import { ModelFields, registerFields } from '../fields/registry.js'
import type { ModelClass } from '../host/types.js'
import { explainMissingMigration } from '../schema/missing-migration.js'
import { checkIndexOption } from '../sql/list-indexes.js'
import { translateSelects } from '../sql/select.js'
import { expandAttributes } from './attributes.js'
import { checkUnique } from './check-unique.js'
import { writeEmptyText } from './empty-text.js'
import { wrapModelMethods } from './model-methods.js'
import { wrapRecordMethods } from './record-methods.js'
import { routeStatements } from './statements.js'

/** Makes a model translated. Only this model's own class and prototype are changed. */
export function installFields(model: ModelClass, all: readonly ModelField[]): ModelFields {
  all.forEach(checkIndexOption)
  const fields = new ModelFields(model, all)
  registerFields(fields)
  expandAttributes(fields)
  wrapRecordMethods(fields)
  wrapModelMethods(fields)
  routeStatements(fields)
  prepareConnection(model.sequelize)
  if (all.some((field) => field.languagesCanChange))
    fields.middleware.push((inner, called) => checkUnique(fields, called, inner))

  // A migration leaves the primary language in the original column, which takes no NULL.
  const withEmptyText = all.filter((field) => field.emptyValue === '' && !field.isDocument())
  if (withEmptyText.length > 0)
    writeEmptyText(
      fields,
      withEmptyText.map(({ storage, primary }) => storage.column(primary)),
    )
  for (const field of all) field.kind?.install?.(field)
  return fields
}

const prepared = new WeakSet<Sequelize>()

function prepareConnection(sequelize: Sequelize): void {
  if (prepared.has(sequelize)) return
  prepared.add(sequelize)
  translateSelects(sequelize, explainMissingMigration)
}
