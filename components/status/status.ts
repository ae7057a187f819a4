/** What a record's params say about its translations. */
import type { RecordJSON } from 'adminjs'

import {
  CONFIRM_PARAM,
  type FieldSettings,
  OUTDATED_PARAM,
  READ_ONLY_PARAM,
} from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import type { Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'

/** `confirmed` and `suggested` last only until the form is saved. */
export type Status = 'filled' | 'missing' | 'required' | 'outdated' | 'confirmed' | 'suggested'

function listIn(record: RecordJSON, param: string): string[] {
  const joined: unknown = record.params[param]
  return typeof joined === 'string' && joined !== '' ? joined.split(',') : []
}

export const confirmedIn = (record: RecordJSON): string[] => listIn(record, CONFIRM_PARAM)
export const readOnlyIn = (record: RecordJSON): string[] => listIn(record, READ_ONLY_PARAM)

export function isOutdated(record: RecordJSON, field: FieldSettings, language: string): boolean {
  return field.isWork && listIn(record, OUTDATED_PARAM).includes(toAttribute(field.name, language))
}

/** The status of a value that nobody is editing. */
export function storedStatus(record: RecordJSON, { field, language, property }: Translation): Status {
  if (!isFilled(record, field, language)) return property.isRequired ? 'required' : 'missing'
  return isOutdated(record, field, language) ? 'outdated' : 'filled'
}
