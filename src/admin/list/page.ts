/** The order and the extent of one page of a list. They come from the address, so they can be anything. */
import type { CallOptions } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { findAttribute } from './name.js'
import { badQuery } from './refusal.js'

export interface PageRequest {
  limit?: number | null
  offset?: number
  sort?: { sortBy?: string; direction?: 'asc' | 'desc' }
}

const DEFAULT_LIMIT = 20

export function toPageOptions(
  resource: TranslatedResource,
  { limit, offset, sort }: PageRequest = {},
): CallOptions {
  return {
    limit: limit === null ? null : wholeNumber(limit) || DEFAULT_LIMIT,
    offset: wholeNumber(offset),
    order: toOrder(resource, String(sort?.sortBy ?? resource.primaryKey()), sort?.direction),
  }
}

function wholeNumber(given: unknown): number {
  return Math.min(Math.max(Math.trunc(Number(given)) || 0, 0), Number.MAX_SAFE_INTEGER)
}

function toOrder(resource: TranslatedResource, sortBy: string, given: unknown): unknown[] {
  const { fields, model } = resource
  const direction = String(given).toLowerCase() === 'desc' ? 'DESC' : 'ASC'
  const isInDocument =
    /^\w+(\.\w+)+$/.test(sortBy) &&
    model.rawAttributes[sortBy.split('.')[0] ?? '']?.type.key.startsWith('JSON')
  const name = findAttribute(fields, sortBy) ?? (isInDocument ? sortBy : undefined)
  if (name === undefined) throw badQuery('order', sortBy, { code: 'unknownProperty' })

  // Without a key to break ties, a record can be on two pages or on none. Translated names bring their own.
  const keys = fields.find(name) ? [] : model.primaryKeyAttributes.filter((key) => key !== name)
  return [name, ...keys].map((each) => [each, direction])
}
