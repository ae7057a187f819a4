/** Turns changes under either kind of name into changes by attribute. */
import { isMissing } from '../../field/missing.js'
import { isPlainObject } from '../../field/row.js'
import type { LanguageScope } from '../../language/active.js'
import { type ModelField, refuseUnknownLanguage, toLanguageValues } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { getDigest } from '../merge/revision.js'
import type { FormChange } from '../merge/submission.js'

export interface AttributeChange extends FormChange {
  /** The bare name, where the value came under it. The field's own setter then has a say. */
  bareName?: string
}

export interface Before {
  /** The record's values by attribute, as far as they are known. None for a new record. */
  stored: ReadonlyMap<string, unknown>
  writer: LanguageScope | undefined
}

/** `values` are all that reached the save, changed or not. Throws a validation error for an unknown language. */
export function toAttributeChanges(
  resource: TranslatedResource,
  given: ReadonlyMap<string, FormChange>,
  values: ReadonlyMap<string, unknown>,
  before: Before,
): Map<string, AttributeChange> {
  const { fields, model } = resource
  const changes = new Map<string, AttributeChange>()
  for (const [name, change] of given) {
    if (!Object.hasOwn(model.rawAttributes, name)) {
      if (!resource.decorate().getPropertyByKey(name)) refuseUnknownLanguage(fields, name, change.value)
    } else if (!fields.bare(name)) changes.set(name, change)
  }

  for (const field of fields.all) {
    const change = given.get(field.name)
    if (!change || isEcho(field, values, before)) continue
    const bareName = isPlainObject(change.value) ? {} : { bareName: field.name }
    for (const [name, value] of Object.entries(toLanguageValues(field, change.value, before.writer))) {
      // Where both kinds of name bring something new, the exact one wins.
      const exact = changes.get(name)
      if (exact && getDigest(exact.value) !== getDigest(before.stored.get(name))) continue
      changes.set(name, { ...change, value, ...bareName })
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
  return isMissing(shown) || known.some((value) => getDigest(value) === getDigest(shown))
}
