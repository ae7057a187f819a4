import { Utils } from 'sequelize'

import { isPlainObject } from '../../field/row.js'
import type { ModelClass } from '../host/types.js'
import { aliasOf, type QueryContext, resolveName, type Target } from './context.js'
import { DeferredValue } from './deferred-sql.js'

export interface Path {
  /** The leading items, which name associations. */
  associations: unknown[]
  /** The names of those associations. */
  aliases: string[]
  target: Target
  /** What follows the name: a direction, if anything. */
  rest: unknown[]
}

/** Reads an item of `order` or `group`, such as `[Category, 'name', 'DESC']`, if it ends in a translated name. */
export function followPath(item: unknown, context: QueryContext): Path | undefined {
  const parts: unknown[] = Array.isArray(item) ? item : [item]
  const aliases: string[] = []
  let { model } = context

  for (const [index, part] of parts.entries()) {
    const association = associationOf(model, part)
    if (association) {
      aliases.push(association.as)
      model = association.target
      continue
    }
    const here = index === 0 ? context : { ...context, model, alias: aliasOf(model, aliases) }
    const rest = parts.slice(index + 1)
    const located = part instanceof DeferredValue ? part.locate(here) : undefined
    if (located && !located.isLocal) {
      return { associations: located.path, aliases: located.path, target: located, rest }
    }
    const name = part instanceof Utils.Col ? (part as { col: unknown }).col : part
    const target = typeof name === 'string' ? resolveName(name, here) : located
    if (!target) return undefined
    const isLocal = target.isLocal && index === 0
    return {
      associations: parts.slice(0, index),
      aliases,
      target: { ...target, isLocal },
      rest,
    }
  }
  return undefined
}

function associationOf(model: ModelClass, part: unknown): ModelClass['associations'][string] | undefined {
  if (typeof part === 'string')
    return Object.hasOwn(model.associations, part) ? model.associations[part] : undefined
  if (typeof part === 'object' && part && 'associationType' in part) {
    return part as unknown as ModelClass['associations'][string]
  }
  const { model: target, as } = isPlainObject(part) ? part : { model: part, as: undefined }
  if (typeof target !== 'function') return undefined
  return (
    model.getAssociationForAlias(target, as as string | undefined) ??
    model.getAssociationForAlias(target, target.name) ??
    undefined
  )
}
