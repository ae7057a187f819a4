/** The tables of a SELECT, which are known only once Sequelize has checked all of its includes. */
import { UsageError } from '../../field/errors.js'
import type { CallOptions, Include, ModelClass } from '../host/types.js'
import { getFields } from '../fields/registry.js'

export interface Table {
  model: ModelClass
  /** The associations that lead to it: none for the main model. */
  path: string[]
}

export interface Joins {
  tables: Table[]
  /** The names that `attributes` gives to expressions. */
  selected: unknown[]
}

/** Every include that is joined into a query, at any depth. */
export function joinedIncludes({ include = [] }: CallOptions): Include[] {
  return include.filter(({ separate }) => !separate).flatMap((each) => [each, ...joinedIncludes(each)])
}

/** The options of the SELECT that an include is joined into, and the associations that lead to it. */
export function placeOf(include: Include): { top: CallOptions; path: string[] } {
  const path: string[] = []
  let top: CallOptions = include
  for (; top.parent && top.association; top = top.parent as CallOptions) path.unshift((top as Include).as)
  return { top, path }
}

export function joinsOf(root: ModelClass, options: CallOptions): Joins {
  const included = joinedIncludes(options).map((each) => ({ model: each.model, path: placeOf(each).path }))
  const attributes: unknown[] = Array.isArray(options.attributes) ? options.attributes : []
  return {
    tables: [{ model: root, path: [] }, ...included],
    selected: attributes.flatMap((item) => (Array.isArray(item) ? [item[1]] : [])),
  }
}

/** Left as it is, another table's bare name would reach its JSON or hstore column, and mean the whole map. */
export function refuseUnqualified(name: string, { tables, selected }: Joins): void {
  const isOrdinary = ({ model }: Table): boolean =>
    !getFields(model)?.find(name) && (name in model.rawAttributes || name in model.fieldRawAttributesMap)
  if (tables.length === 1 || selected.includes(name) || tables.some(isOrdinary)) return

  for (const { model, path } of tables) {
    const field = getFields(model)?.find(name)?.field
    if (!field) continue
    const qualified = [...(path.length > 0 ? path : [model.name]), name].join('.')
    throw new UsageError(field.place, `"${name}" needs its table here. Write ${qualified}.`)
  }
}
