import { Op } from 'sequelize'

import type { CallOptions, ModelClass } from '../host/types.js'

/**
 * A `where` that adds conditions to the model's scope. Sequelize lets a query's `Op.and` or `Op.or` replace
 * that of the scope, which would bring back the rows that it hides, so the scope's conditions are repeated.
 */
export function withinScope(model: ModelClass, ...conditions: unknown[]): object {
  const scope: CallOptions = {}
  model._injectScope(scope)
  return { [Op.and]: [scope.where ?? {}, ...conditions] }
}
