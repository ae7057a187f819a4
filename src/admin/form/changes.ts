/** Turns changes under either kind of name into changes by attribute. */
import { isPlainObject } from '../../field/row.js'
import type { LanguageScope } from '../../language/active.js'
import { type ModelField, refuseUnknownLanguage, toLanguageValues } from '../../sequelize/api.js'
import type { TranslatedResource } from '../context.js'
import { isBareNameEdited } from '../merge/posted-names.js'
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
    if (!change || !isWritten(field, values, before)) continue
    const bareName = isPlainObject(change.value) ? {} : { bareName: field.name }
    for (const [name, value] of Object.entries(toLanguageValues(field, change.value, before.writer))) {
      // An exact name beside a map is the more specific of the two.
      const exact = changes.get(name)
      if (exact && getDigest(exact.value) !== getDigest(before.stored.get(name))) continue
      changes.set(name, { ...change, value, ...bareName })
    }
  }
  return changes
}

function isWritten(
  field: ModelField,
  values: ReadonlyMap<string, unknown>,
  { stored, writer }: Before,
): boolean {
  const original = Object.fromEntries(stored)
  return isBareNameEdited(field, {
    posted: Object.fromEntries(values),
    stored: original,
    language: field.findWrittenLanguage(writer),
    // The stored bare name has been through the app's getter.
    show: (languages) =>
      languages === original
        ? original[field.name]
        : field.shownValue(languages, { ...writer, drafts: true }),
  })
}
