/** What a record's params say about its translations. */
import type { RecordJSON } from 'adminjs'

import {
  CONFIRM_PARAM,
  type FieldSettings,
  READ_ONLY_PARAM,
  STATUS_PARAMS,
} from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import type { Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'

/** `confirmed` and `suggested` last only until the form is saved. */
export type Status = 'filled' | 'missing' | 'required' | 'outdated' | 'unreviewed' | 'confirmed' | 'suggested'

function listIn(record: RecordJSON, param: string): string[] {
  const joined: unknown = record.params[param]
  return typeof joined === 'string' && joined !== '' ? joined.split(',') : []
}

export const confirmedIn = (record: RecordJSON): string[] => listIn(record, CONFIRM_PARAM)
export const readOnlyIn = (record: RecordJSON): string[] => listIn(record, READ_ONLY_PARAM)

/** Why a person should look at a stored text, if at all. */
export function findReviewStatus(
  record: RecordJSON,
  field: FieldSettings,
  language: string,
): 'outdated' | 'unreviewed' | undefined {
  const attribute = toAttribute(field.name, language)
  return (['outdated', 'unreviewed'] as const).find((status) =>
    listIn(record, STATUS_PARAMS[status]).includes(attribute),
  )
}

export const needsReview = (status: Status): boolean => status === 'outdated' || status === 'unreviewed'

/** The status of a value that nobody is editing. */
export function storedStatus(record: RecordJSON, { field, language, property }: Translation): Status {
  if (!isFilled(record, field, language)) return property.isRequired ? 'required' : 'missing'
  return findReviewStatus(record, field, language) ?? 'filled'
}
