/** Casts from Sequelize's published types to the internals that types.ts describes. */
import type { Model, Sequelize, Transaction } from 'sequelize'

import type {
  AnyModel,
  ConnectionInternals,
  Definition,
  Instance,
  ModelClass,
  ModelManager,
  QueryInterface,
} from './types.js'

export const asModel = (model: AnyModel): ModelClass => model as unknown as ModelClass
export const asInstance = (record: Model): Instance => record as unknown as Instance
export const asRecord = (instance: Instance): Model => instance as unknown as Model

/** Whether an attribute is in the table, and so not virtual. */
export function isStored(model: ModelClass, name: string): boolean {
  return Object.hasOwn(model.tableAttributes, name)
}

/** Whether Sequelize gives an attribute a new value in every update. */
export function isAutomatic(model: ModelClass, name: string): boolean {
  return name === model._timestampAttributes.updatedAt || name === model._versionAttribute
}

/** Like `set`, but also for `createdAt` and `deletedAt`, which `set` ignores and a static update writes. */
export function setAttribute(record: Instance, name: string, value: unknown): void {
  if (record.constructor._readOnlyAttributes.has(name)) record.setDataValue(name, value)
  else record.set(name, value)
}

export function getQueryInterface(sequelize: Sequelize): QueryInterface {
  return sequelize.getQueryInterface() as unknown as QueryInterface
}

export function getConnectionInternals(sequelize: Sequelize): ConnectionInternals {
  return sequelize as unknown as ConnectionInternals
}

/** The transaction that `Sequelize.useCLS` gives every query, if there is one. */
export function getAmbientTransaction(sequelize: Sequelize): Transaction | undefined {
  return getConnectionInternals(sequelize).constructor._cls?.get('transaction')
}

/** An object that behaves like `original` but for these members. The original is not changed. */
export function derive<Original extends object, Added extends object>(
  original: Original,
  members: Partial<Original> & Added & ThisType<Original & Added>,
): Original & Added {
  return Object.assign(Object.create(original), members)
}

export function getModelManager(sequelize: Sequelize): ModelManager {
  return sequelize.modelManager as unknown as ModelManager
}

/** Gives a definition its DataType instance for this connection's dialect, as `Model.init` does. */
export function normalizeDefinition(sequelize: Sequelize, definition: object): Definition {
  return (sequelize as unknown as { normalizeAttribute(of: object): Definition }).normalizeAttribute(
    definition,
  )
}
