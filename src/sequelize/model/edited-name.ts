/**
 * `toJSON()` has both kinds of name, and a caller edits one of them. In `{ ...json, title_en: 'New' }` the bare name is
 * an echo, which may hold a fallback. In `{ ...json, title: 'New' }` the exact one is. This is where that is decided.
 */
import { isDeepStrictEqual } from 'node:util'
import { Utils } from 'sequelize'
import type { LanguageContext } from '../../field/field.js'
import { isBlank } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import type { ModelField } from '../fields/model-field.js'
import { requireFields } from '../fields/registry.js'
import type { Instance } from '../host/types.js'

/** `'either'` where the two names differ, and nothing tells which of them is the echo. */
export type EditedName = 'bare' | 'exact' | 'either'

interface Circumstances {
  /** What the record read under both kinds of name before the edit, if that is known. */
  original?: Row | undefined
  context?: LanguageContext | undefined
  isSame?(one: unknown, other: unknown): boolean
}

/** Which name to write, of values that have the field's bare name. The other languages are written in any case. */
export function findEditedName(
  field: ModelField,
  values: Row,
  {
    original,
    context = activeScope(),
    isSame = (one, other) => isSameValue(field, one, other),
  }: Circumstances = {},
): EditedName {
  const bare = values[field.name]
  if (isLanguageMap(field, bare) || field.attributes.every((name) => values[name] === undefined))
    return isShownFlag(field, values, original) ? 'exact' : 'bare'

  const language = field.findWrittenLanguage(context)
  const own = language && field.attribute(language)
  if (own && values[own] === undefined) return 'bare'
  if (own && isSame(bare, values[own])) return 'exact'
  if (isSame(bare, readShown(field, values, context))) return 'exact'
  if (original && isSame(bare, original[field.name])) return 'exact'
  // A bare name in a language that the field lacks is refused when it is written.
  return !own || (original && isSame(values[own], original[own])) ? 'bare' : 'either'
}

/** A record as `original`. */
export function readBothNames(field: ModelField, record: Instance): Row {
  return Object.fromEntries([field.name, ...field.attributes].map((name) => [name, record.get(name)]))
}

/** Whether the values come from `toJSON()`. Of two names that were written by hand, the exact one wins. */
export function isWholeRecord(field: ModelField, values: Row): boolean {
  const hasKey = field.model.primaryKeyAttributes.some((key) => key in values)
  return hasKey || field.attributes.every((name) => name in values)
}

/** Where the values are themselves objects, an object cannot be told from a map. */
export function isLanguageMap({ type }: ModelField, value: unknown): value is Row {
  return isPlainObject(value) && type.kind !== 'other'
}

/** A value stays the same on its way through JSON, although a date then comes back as text. */
export function isSameValue(field: ModelField, one: unknown, other: unknown): boolean {
  if (isDeepStrictEqual(one, other)) return true
  if (isBlank(one) || isBlank(other)) return isBlank(one) && isBlank(other)
  const { kind } = field.type
  if (
    kind === 'text' ||
    kind === 'other' ||
    [one, other].some((each) => each instanceof Utils.SequelizeMethod)
  )
    return false
  const [first, second] = [one, other].map((each) => field.parse(field.primary, each).value ?? each)
  return isDeepStrictEqual(first, second)
}

/** What the bare name shows for these languages. Without their flags, it is not known which of them are drafts. */
function readShown(field: ModelField, values: Row, context: LanguageContext | undefined): unknown {
  const hasFlags = field.getFlags(context)?.attributes.some((name) => name in values)
  const shown = field.shownValue(values, hasFlags ? context : { ...context, drafts: true })
  if (isBlank(shown) || !(field.options.get ?? field.definition.get)) return shown
  const { [field.name]: _bare, ...stored } = values
  return field.model.build(stored, { raw: true, isNewRecord: false }).get(field.name)
}

/** Whether the result of `localize` is written back with its flag as it was, which may be true by fallback. */
function isShownFlag(field: ModelField, values: Row, original: Row | undefined): boolean {
  if (!field.isPublishing || !original || !isWholeRecord(field, values)) return false
  const hasText = requireFields(field.model).all.some((each) => each !== field && each.name in values)
  return hasText && values[field.name] === original[field.name]
}
