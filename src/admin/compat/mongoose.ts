/** Where @adminjs/mongoose differs from the adapters of SQL databases. */
import type { BaseResource } from 'adminjs'

import type { Row } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import { pickParams } from './params.js'

interface MongooseModel {
  schema: { indexes(): [Row, { unique?: unknown; sparse?: unknown; partialFilterExpression?: unknown }][] }
  updateOne(filter: Row, update: Row): PromiseLike<unknown>
}

function findModel(resource: BaseResource): MongooseModel | undefined {
  return (resource as { MongooseModel?: MongooseModel }).MongooseModel
}

/** Whether a record's params leave out an attribute that has no value, where other adapters give null. */
export function omitsUnsetValues(resource: BaseResource): boolean {
  return findModel(resource) !== undefined
}

/** The attributes of the unique indexes that skip a document without the attribute. To those, null is a value. */
function listSparseAttributes({ schema }: MongooseModel): string[] {
  return schema
    .indexes()
    .filter(([, options]) => options.unique && (options.sparse || options.partialFilterExpression))
    .flatMap(([keys]) => Object.keys(keys))
}

/** Does nothing on another adapter. `attributes` are those of the languages. */
export function adaptMongoose(resource: BaseResource, attributes: readonly string[]): void {
  const model = findModel(resource)
  if (!model) return

  // The adapter gives an empty record for one that does not exist.
  wrap(resource, 'findOne', (inner) => async (id, context) => {
    const record = await inner.call(resource, id, context)
    return record && Object.keys(record.params).length > 0 ? record : null
  })

  // A required attribute keeps its null, so that the schema refuses it.
  const sparse = listSparseAttributes(model).filter(
    (name) => attributes.includes(name) && !resource.property(name)?.isRequired(),
  )
  const split = (params: Row): { kept: Row; emptied: Row } => {
    const isEmptied = (name: string): boolean => sparse.includes(name) && params[name] === null
    return { kept: pickParams(params, (name) => !isEmptied(name)), emptied: pickParams(params, isEmptied) }
  }

  wrap(resource, 'create', (inner) => (params, context) => inner.call(resource, split(params).kept, context))
  wrap(resource, 'update', (inner) => async (id, params, context) => {
    const { kept, emptied } = split(params)
    // The adapter can only set values. Its write comes first, so that a refused save removes nothing.
    const saved = await inner.call(resource, id, kept, context)
    const removed = Object.keys(emptied).map((name) => [name, true])
    if (removed.length > 0) await model.updateOne({ _id: id }, { $unset: Object.fromEntries(removed) })
    return Object.assign(saved, emptied)
  })
}
