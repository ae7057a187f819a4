/** What a record's params say about its translations. */
import type { RecordJSON, ResourceJSON } from 'adminjs'

import {
  CONFIRM_PARAM,
  type FieldSettings,
  READ_ONLY_PARAM,
  STATUS_PARAMS,
} from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { findFlags, type Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'

/** `empty` is a gap that is no work. `confirmed` and `suggested` last only until the form is saved. */
export type Status =
  'filled' | 'empty' | 'missing' | 'required' | 'outdated' | 'unreviewed' | 'confirmed' | 'suggested'

export type Mark = Status | 'error' | 'draft'

function readListParam(record: RecordJSON, param: string): string[] {
  const joined: unknown = record.params[param]
  return typeof joined === 'string' && joined !== '' ? joined.split(',') : []
}

export const listConfirmed = (record: RecordJSON): string[] => readListParam(record, CONFIRM_PARAM)
export const listUnreviewed = (record: RecordJSON): string[] =>
  readListParam(record, STATUS_PARAMS.unreviewed)
export const listLocks = (record: RecordJSON): string[] => readListParam(record, READ_ONLY_PARAM)

/** Why a person should look at a stored text, if at all. */
export function findReviewStatus(
  record: RecordJSON,
  field: FieldSettings,
  language: string,
): 'outdated' | 'unreviewed' | undefined {
  const attribute = toAttribute(field.name, language)
  return (['outdated', 'unreviewed'] as const).find((status) =>
    readListParam(record, STATUS_PARAMS[status]).includes(attribute),
  )
}

export const needsReview = (status: Status): boolean => status === 'outdated' || status === 'unreviewed'

/** The status of a value that nobody is editing. */
export function getStoredStatus(record: RecordJSON, { field, language, property }: Translation): Status {
  if (isFilled(record, field, language)) return findReviewStatus(record, field, language) ?? 'filled'
  if (property.isRequired) return 'required'
  return field.isWork && field.languages.some((each) => isFilled(record, field, each)) ? 'missing' : 'empty'
}

/** Only these are marked. */
export const needsAttention = (status: Mark): boolean => status !== 'filled' && status !== 'empty'

/** Whether a language's flag is set, or will be once the form is saved. */
export function isPublished(record: RecordJSON, flags: FieldSettings, language: string): boolean {
  return String(record.params[toAttribute(flags.name, language)]) === 'true'
}

/** Whether a language's text is hidden from the public. */
export function isUnpublished(resource: ResourceJSON, record: RecordJSON, language: string): boolean {
  const flags = findFlags(resource)
  return flags !== undefined && !isPublished(record, flags, language)
}
