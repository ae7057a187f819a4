/** Casts from Sequelize's published types to the internals that types.ts describes. */
import type { Model, Sequelize } from 'sequelize'

import type { AnyModel, Definition, Instance, ModelClass, ModelManager, QueryInterface } from './types.js'

export const asModel = (model: AnyModel): ModelClass => model as unknown as ModelClass
export const asInstance = (record: Model): Instance => record as unknown as Instance
export const asRecord = (instance: Instance): Model => instance as unknown as Model

export function getQueryInterface(sequelize: Sequelize): QueryInterface {
  return sequelize.getQueryInterface() as unknown as QueryInterface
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
