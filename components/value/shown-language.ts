import type { RecordJSON } from 'adminjs'

import type { FieldSettings } from '../../src/admin/contract.js'
import { isBlank } from '../../src/field/missing.js'
import { fallbackChain } from '../../src/language/fallback.js'
import { toAttribute } from '../../src/language/tag.js'

/** Whether a language has a value, or will have once the form is saved. */
export function isFilled(record: RecordJSON, field: FieldSettings, language: string): boolean {
  const attribute = toAttribute(field.name, language)
  const value: unknown = record.params[attribute]
  // AdminJS flattens an array or an object into a param for each of its parts.
  if (value === undefined) return Object.keys(record.params).some((key) => key.startsWith(`${attribute}.`))
  return !isBlank(value)
}

/** The language whose value a reader of `language` sees, if any. */
export function findShownLanguage(
  record: RecordJSON,
  field: FieldSettings,
  language: string,
): string | undefined {
  return fallbackChain(language, field.languages, field.fallback).find((each) =>
    isFilled(record, field, each),
  )
}
