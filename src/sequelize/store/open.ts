/** Turns the models that a program passes into stores. */
import { UsageError } from '../../field/errors.js'
import { getFields } from '../fields/registry.js'
import { asModel } from '../host/access.js'
import type { AnyModel } from '../host/types.js'
import { SequelizeStore, type StoreOptions } from './store.js'

export function openStore(given: AnyModel, options?: StoreOptions): SequelizeStore {
  const model = asModel(given)
  const fields = typeof given === 'function' ? getFields(model) : undefined
  if (!fields) throw new UsageError(String(given?.name), 'it is no model with translated fields.')
  if (model.primaryKeyAttributes.length !== 1)
    throw new UsageError(fields.model.name, 'this needs a primary key of one attribute.')
  return new SequelizeStore(model, options)
}

export function openStores(models: AnyModel | readonly AnyModel[], options?: StoreOptions): SequelizeStore[] {
  const stores = [models].flat().map((model) => openStore(model, options))
  const names = stores.map(({ name }) => name)
  if (names.length === 0) throw new UsageError('The list of models', 'it is empty.')
  const repeated = names.find((name, at) => names.indexOf(name) !== at)
  if (repeated)
    throw new UsageError(repeated, 'it is in the list of models twice. A file tells models by their names.')
  return stores
}
