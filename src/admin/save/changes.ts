/** Which of the values that reach a save its author has changed. */
import type { LanguageContext } from '../../field/field.js'
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isMissing } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import type { ModelField } from '../../sequelize/fields/model-field.js'
import { toLanguageValues, refuseUnknownLanguage } from '../../sequelize/model/values.js'
import type { TranslatedResource } from '../resource.js'
import { byAttribute } from './params.js'
import { digestOf, type Revision } from './revision.js'

export interface Change {
  value: unknown
  /** The bare name, where the value came under it. The field's own setter then has a say. */
  bareName?: string
}

export interface Before {
  base: Revision
  /** The record's values by attribute, as far as they are known. None for a new record. */
  stored: ReadonlyMap<string, unknown>
  writer: LanguageContext | undefined
}

/** Changes by attribute, without bare names. Throws a validation error for an unknown language. */
export function changesOf(resource: TranslatedResource, params: Row, before: Before): Map<string, Change> {
  const { fields, model } = resource
  const values = byAttribute(params)
  const changes = new Map<string, Change>()
  const isChange = (name: string, value: unknown): boolean =>
    before.base.get(name)?.digest !== digestOf(value)

  for (const [name, value] of values) {
    if (!isChange(name, value)) continue
    if (!Object.hasOwn(model.rawAttributes, name)) {
      if (!resource.decorate().getPropertyByKey(name)) refuseUnknownLanguage(fields, name, value)
    } else if (!fields.bare(name)) changes.set(name, { value: withoutCarriageReturns(value) })
  }

  for (const field of fields.all) {
    const value = values.get(field.name)
    if (value === undefined || !isChange(field.name, value) || isEcho(field, values, before)) continue
    const bareName = isPlainObject(value) ? {} : { bareName: field.name }
    for (const [name, each] of Object.entries(toLanguageValues(field, value, before.writer))) {
      // Where both kinds of name bring something new, the exact one wins.
      const exact = changes.get(name)
      if (exact && digestOf(exact.value) !== digestOf(before.stored.get(name))) continue
      changes.set(name, { value: withoutCarriageReturns(each), ...bareName })
    }
  }
  return changes
}

/**
 * Whether a bare name only came along with the languages, from a program that posts back a whole record.
 * Writing it would save a fallback as a translation.
 */
function isEcho(field: ModelField, values: ReadonlyMap<string, unknown>, { stored }: Before): boolean {
  const attributes = field.languages.map((language) => field.attribute(language))
  if (!attributes.some((name) => values.has(name))) return false
  const shown = values.get(field.name)
  const known = [
    stored.get(field.name),
    ...attributes.flatMap((name) => [values.get(name), stored.get(name)]),
  ]
  return isMissing(shown) || known.some((value) => digestOf(value) === digestOf(shown))
}

function withoutCarriageReturns(value: unknown): unknown {
  return typeof value === 'string' ? withPlainLineEnds(value) : value
}
