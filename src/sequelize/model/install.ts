import type { ModelClass } from '../host/types.js'
import type { ModelField } from '../fields/model-field.js'
import { followIncludes } from '../sql/includes.js'
import { routeStatements } from './statements.js'
import { ModelFields, registerFields } from '../fields/registry.js'
import { checkIndexOption } from '../schema/indexes.js'
import { keepSchemaInSync } from '../schema/sync.js'
import { expandAttributes } from './attributes.js'
import { wrapModelMethods } from './model-methods.js'
import { wrapRecordMethods } from './record-methods.js'

/** Makes a model translated. Only this model's own class and prototype are changed. */
export function installFields(model: ModelClass, all: readonly ModelField[]): ModelFields {
  all.forEach(checkIndexOption)
  const fields = new ModelFields(model, all)
  registerFields(fields)
  expandAttributes(fields)
  wrapRecordMethods(fields)
  wrapModelMethods(fields)
  routeStatements(fields)
  followIncludes(fields)
  keepSchemaInSync(fields)
  for (const field of all) field.kind?.install?.(field, fields)
  return fields
}
