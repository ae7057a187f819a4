/** What was typed between two states of a form's record. */
import { flat, type RecordJSON } from 'adminjs'

import { REVISION_PARAM } from '../../src/admin/contract.js'
import { isBlank } from '../../src/field/missing.js'

function isSame(one: unknown, other: unknown): boolean {
  if (one === other || (isBlank(one) && isBlank(other))) return true
  if (one instanceof File || other instanceof File) return false
  // An input gives back a number as text.
  const asText = (value: unknown): string =>
    typeof value === 'object' ? JSON.stringify(value) : String(value)
  return asText(one) === asText(other)
}

export const differs = (one: RecordJSON, other: RecordJSON, attribute: string): boolean =>
  !isSame(flat.get(one.params, attribute), flat.get(other.params, attribute))

/** The params that differ. */
export const listChanged = ({ params: one }: RecordJSON, { params: other }: RecordJSON): string[] =>
  Object.keys({ ...one, ...other }).filter((key) => !isSame(one[key], other[key]))

/** The record `to`, with some attributes as `from` has them. */
export function copyValues(from: RecordJSON, to: RecordJSON, attributes: readonly string[]): RecordJSON {
  const params = attributes.reduce((all, each) => flat.set(all, each, flat.get(from.params, each)), to.params)
  return { ...to, params }
}

export const isRefusal = ({ errors, baseError }: RecordJSON): boolean =>
  Boolean(baseError) || Object.keys(errors ?? {}).length > 0

/**
 * The form as it is typed, with the errors of a refused save. The answer's own values are older, and a hook that
 * refuses answers with the stored ones. A conflict moves the revision on.
 */
export function addRefusal(typed: RecordJSON, { errors, params }: RecordJSON): RecordJSON {
  const revision: unknown = params[REVISION_PARAM]
  const moved = revision !== undefined && { [REVISION_PARAM]: revision }
  return { ...typed, errors: { ...errors }, params: { ...typed.params, ...moved } }
}
