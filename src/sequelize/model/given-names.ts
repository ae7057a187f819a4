/** Reads the two kinds of name among the values that a model is given. */
import { isDeepStrictEqual } from 'node:util'
import { Utils } from 'sequelize'
import { type EditedName, findEditedName } from '../../field/edited-name.js'
import type { LanguageContext } from '../../field/field.js'
import { isBlank } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { activeScope } from '../../language/active.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../fields/model-field.js'
import { requireFields } from '../fields/registry.js'
import type { Instance } from '../host/types.js'

export const USUAL_TAG = /^[a-z]{2}(?:[_-](?:[a-z]{2}|[a-z]{4}|\d{3}))*$/i

/**
 * Which name to write, of values that have the field's bare name. The other languages are written in any case.
 * `original` is what the record read under both kinds of name before the edit, if that is known.
 */
export function judgeNames(field: ModelField, values: Row, original?: Row): EditedName {
  const bare = values[field.name]
  if (isLanguageMap(field, bare) || field.attributes.every((name) => values[name] === undefined))
    return isShownFlag(field, values, original) ? 'exact' : 'bare'
  const language = field.findWrittenLanguage(activeScope())
  const own = language ? field.attribute(language) : ''
  if (language && values[own] === undefined) return 'bare'

  const edited = findEditedName(
    { bare, exact: values[own], shown: readShown(field, values, activeScope()) },
    original && { bare: original[field.name], exact: original[own] },
    (one, other) => isSameValue(field, one, other),
  )
  // A bare name in a language that the field lacks is refused when it is written.
  return edited === 'either' && !language ? 'bare' : edited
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

/**
 * An object without any language among its keys is a wrong value, for validation to report.
 * Where the values are themselves objects, an object cannot be told from a map.
 */
export function isLanguageMap({ type, languages }: ModelField, value: unknown): value is Row {
  if (!isPlainObject(value) || type.kind === 'other') return false
  // Many words of three letters are also tags, so such a key counts only if it holds text.
  const isLanguage = (key: string): boolean =>
    exactLanguage(key, languages) !== undefined ||
    USUAL_TAG.test(key) ||
    (typeof value[key] === 'string' && isKnownLanguage(key))
  const keys = Object.keys(value)
  return keys.length === 0 || keys.some(isLanguage)
}

function isKnownLanguage(tag: string): boolean {
  const [language = ''] = tag.split(/[-_]/)
  return /^[a-z]{3}$/i.test(language) && Intl.DateTimeFormat.supportedLocalesOf(language).length > 0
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
