/** Finds what each entry of a file means in the model, before any record is read. */
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isBlank } from '../../field/missing.js'
import { parseValue } from '../../field/value-type.js'
import { findLanguage } from '../../language/tag.js'
import { attributeType } from '../../sequelize/fields/attribute-type.js'
import type { ModelField } from '../../sequelize/fields/model-field.js'
import type { Entry } from '../format.js'
import { type FileRevision, readRevision, resourceDigest } from '../revision.js'
import type { Subject } from '../subject.js'
import type { ImportError } from '../types.js'

/** One text for one attribute of one record. */
export interface Value {
  entry: Entry
  field: ModelField
  language: string
  attribute: string
  /** `''` where the file has none. */
  text: string
  revision: FileRevision | undefined
}

export interface Sorted {
  /** By the key of their record, in the spelling of `keyOf`. */
  byRecord: Map<string, Value[]>
  errors: ImportError[]
  /** Rows that only repeat another. */
  repeats: number
}

export function errorAt({ row, id, field, language }: Entry, code: string, message: string): ImportError {
  return { row, id, field, language, code, message }
}

export function unknownRecord(subject: Subject, entry: Entry): ImportError {
  return errorAt(entry, 'unknownRecord', `There is no ${subject.name} with the id "${entry.id}".`)
}

/** The one spelling of a key, or undefined if the key's type cannot hold it. */
export function keyOf({ fields, key }: Subject, id: unknown): string | undefined {
  const type = attributeType(fields, key)
  const { value } = id !== '' ? parseValue(type, id) : {}
  if (value === undefined) return undefined
  return type.kind === 'uuid' ? String(value).toLowerCase() : String(value)
}

export function sortEntries(subject: Subject, entries: readonly Entry[]): Sorted {
  const sorted: Sorted = { byRecord: new Map(), errors: [], repeats: 0 }
  const resource = resourceDigest(subject.name)
  for (const entry of entries) {
    const value = valueOf(subject, resource, entry)
    if ('code' in value) {
      sorted.errors.push(value)
      continue
    }
    const key = keyOf(subject, entry.id)
    const values = (key !== undefined && sorted.byRecord.get(key)) || []
    const earlier = values.find(({ attribute }) => attribute === value.attribute)

    if (key === undefined) sorted.errors.push(unknownRecord(subject, entry))
    else if (!earlier) sorted.byRecord.set(key, [...values, value])
    else if (value.text === '' || value.text === earlier.text) sorted.repeats++
    else if (earlier.text === '') Object.assign(earlier, value)
    else
      sorted.errors.push(
        errorAt(entry, 'repeated', `Row ${earlier.entry.row} has another text for the same value.`),
      )
  }
  return sorted
}

function valueOf(subject: Subject, resource: string, entry: Entry): Value | ImportError {
  const given = entry.revision?.trim()
  const revision = given ? readRevision(given) : undefined
  if (given && !revision) {
    return errorAt(
      entry,
      'badRow',
      'Its revision has been changed. Restore it, or empty it to import without the check.',
    )
  }
  if (revision && revision.resource !== resource) {
    return errorAt(entry, 'otherResource', `It was exported from another resource than ${subject.name}.`)
  }
  const field = subject.fields.bare(entry.field)
  if (!field?.isProse) {
    const names = subject.prose.map(({ name }) => name).join(', ')
    return errorAt(
      entry,
      'unknownField',
      `"${entry.field}" is none of the texts of ${subject.name}: ${names}.`,
    )
  }
  const language = findLanguage(entry.language, field.languages)
  if (!language) {
    return errorAt(
      entry,
      'unknownLanguage',
      `"${entry.language}" is none of the languages ${field.languages.join(', ')}.`,
    )
  }
  const text = isBlank(entry.text) ? '' : withPlainLineEnds(entry.text)
  // A file that was exported for one language may come back as another. Its revision then says nothing of that one.
  const isOwn = revision && findLanguage(revision.language, field.languages) === language
  return {
    entry,
    field,
    language,
    attribute: field.attribute(language),
    text,
    revision: isOwn ? revision : undefined,
  }
}
