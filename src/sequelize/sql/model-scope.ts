import { Op } from 'sequelize'

import type { CallOptions, ModelClass } from '../host/types.js'

function getScope(model: ModelClass): CallOptions {
  const scope: CallOptions = {}
  model._injectScope(scope)
  return scope
}

/**
 * A `where` that adds conditions to the model's scope. Sequelize lets a query's `Op.and` or `Op.or` replace
 * that of the scope, which would bring back the rows that it hides, so the scope's conditions are repeated.
 */
export function withinScope(model: ModelClass, ...conditions: unknown[]): object {
  return { [Op.and]: [getScope(model).where ?? {}, ...conditions] }
}

/**
 * The options that select these expressions beside the scope's attributes. Sequelize joins two lists, but lets
 * `{ include }` replace a scope's list, which would bring back the attributes that it hides.
 */
export function selectAlso(model: ModelClass, expressions: readonly unknown[]): object {
  if (expressions.length === 0) return {}
  return { attributes: Array.isArray(getScope(model).attributes) ? expressions : { include: expressions } }
}

/** The attributes that the model's scope selects, or undefined if it selects all. */
export function listScopeAttributes(model: ModelClass): unknown[] | undefined {
  const scope = getScope(model)
  model._expandAttributes(scope)
  return scope.attributes as unknown[] | undefined
}
