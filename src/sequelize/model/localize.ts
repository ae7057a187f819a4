/**
 * Records as plain data in one language. It starts from `toJSON()` and only takes away, so whatever a model
 * hides there stays hidden.
 */
import { Model } from 'sequelize'
import { refuseUnknownOptions, UsageError } from '../../field/errors.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { activeScope, withScope } from '../../language/active.js'
import { matchLanguage } from '../../language/match.js'
import { languageName } from '../../language/names.js'
import type { ModelField } from '../fields/model-field.js'
import { CONTEXT_OPTIONS, getFields, getLanguageContext } from '../fields/registry.js'
import { asInstance } from '../host/access.js'
import type { ReadOptions } from './describe.js'

export interface LocalizeOptions extends ReadOptions {
  /** Stands in where a text field has nothing to show. `languageName` is in English: "German". */
  placeholder?:
    | string
    | ((missing: { field: string; language: string; languageName: string }) => string | null)
    | undefined
}

/**
 * Gives plain data with one value per translated field, in included records too.
 *
 * @example
 * localize(question, { language: 'de' }) // { id: 1, question: 'Wie geht es dir?' }
 */
export function localize(record: Model, options?: LocalizeOptions): Row
export function localize(record: Model | null, options?: LocalizeOptions): Row | null
export function localize(records: readonly Model[], options?: LocalizeOptions): Row[]
export function localize(given: Model | readonly Model[] | null, options: LocalizeOptions = {}): unknown {
  refuseUnknownOptions('localize', options, [...CONTEXT_OPTIONS, 'placeholder'])
  const run = (): unknown =>
    Array.isArray(given)
      ? given.map((record) => localizeRecord(record, options))
      : localizeRecord(given, options)

  const context = getLanguageContext(options)
  if (!context) return run()
  const { language, isDefault = language === undefined, fallback, drafts } = context
  return withScope({ language: language ?? 'und', isDefault, fallback, drafts }, run)
}

function localizeRecord(record: unknown, options: LocalizeOptions): unknown {
  if (record === null) return null
  if (!isRecord(record)) {
    throw new UsageError('localize', 'takes a record or a list of records. Query without "raw: true".')
  }
  return localized(record.toJSON(), getShape([record]), options)
}

const isRecord = (value: unknown): value is Model => value instanceof Model

/** The fields at one level of the data, and the levels below it by key. */
interface Shape {
  fields: readonly ModelField[]
  included: Map<string, Shape>
}

/** One shape for all records of a list, since a model's own `toJSON` may filter or reorder it. */
function getShape(records: readonly Model[]): Shape {
  const below = new Map<string, Model[]>()
  for (const record of records) {
    for (const [key, value] of Object.entries(asInstance(record).dataValues)) {
      for (const each of [value].flat().filter(isRecord)) {
        const included = below.get(key) ?? []
        included.push(each)
        below.set(key, included)
      }
    }
  }
  const models = new Set(records.map((record) => asInstance(record).constructor))
  return {
    fields: [...models].flatMap((model) => getFields(model)?.all ?? []),
    included: new Map([...below].map(([key, included]) => [key, getShape(included)])),
  }
}

function localized(data: unknown, shape: Shape | undefined, options: LocalizeOptions): unknown {
  // `toJSON` leaves a record as it is where a getter or `setDataValue` brought it in.
  if (isRecord(data)) return localizeRecord(data, options)
  if (Array.isArray(data)) return data.map((each) => localized(each, shape, options))
  if (!shape || !isPlainObject(data)) return data

  const internal = new Set(shape.fields.flatMap((field) => field.attributes))
  const kept = Object.entries(data).filter(([key]) => !internal.has(key))
  const row = Object.fromEntries(
    kept.map(([key, value]) => [key, localized(value, shape.included.get(key), options)]),
  )
  for (const field of shape.fields) {
    if (row[field.name] === null) row[field.name] = placeholderFor(field, options)
  }
  return row
}

function placeholderFor(field: ModelField, { placeholder }: LocalizeOptions): string | null {
  if (field.type.kind !== 'text') return null
  if (typeof placeholder !== 'function') return placeholder ?? null
  const tag = field.getTag(activeScope())
  const language = matchLanguage(tag, field.languages) ?? tag
  return placeholder({ field: field.name, language, languageName: languageName(language, 'en') }) ?? null
}
