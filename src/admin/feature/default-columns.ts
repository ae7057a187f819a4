import type { BaseProperty, PropertyOptions } from 'adminjs'

import { TRANSLATIONS_PROPERTY } from '../contract.js'
import { chosenVisibility } from './field-properties.js'

const MAX_COLUMNS = 8

/**
 * AdminJS ends a default list after eight properties. Where that would cost the title or the badges, this
 * gives the eight to list instead.
 */
export function defaultColumns(
  options: Record<string, PropertyOptions>,
  properties: readonly BaseProperty[],
  title: string,
): string[] | undefined {
  const hidden = properties.filter((property) => !property.isVisible()).map((property) => property.path())
  const visible = Object.entries(options)
    .filter(([name, own]) => !name.includes('.') && (chosenVisibility(own, 'list') ?? !hidden.includes(name)))
    // Only ids have no position by now, and AdminJS puts those first.
    .sort(([, one], [, other]) => (one.position ?? 0) - (other.position ?? 0))
    .map(([name]) => name)

  const isKept = (name: string): boolean => name === title || name === TRANSLATIONS_PROPERTY
  if (!visible.slice(MAX_COLUMNS).some(isKept)) return undefined
  const room = MAX_COLUMNS - visible.filter(isKept).length
  const others = visible.filter((name) => !isKept(name)).slice(0, room)
  return visible.filter((name) => isKept(name) || others.includes(name))
}
