/** AdminJS's records, each remembering the model instance that it was made from. */
import { BaseRecord, type BaseResource, flat, type ParamsType } from 'adminjs'

import { activeScope, type LanguageScope } from '../language/active.js'
import type { Instance } from '../sequelize/internals.js'
import { fieldsOf } from '../sequelize/registry.js'

const origins = new WeakMap<BaseRecord, { instance: Instance; scope: LanguageScope | undefined }>()

export function recordOf(resource: BaseResource, instance: Instance): BaseRecord {
  const record = new BaseRecord(instance.toJSON() as ParamsType, resource)
  origins.set(record, { instance, scope: activeScope() })
  return record
}

/**
 * Reads a record and its references again in the active language. AdminJS loads them before the action
 * starts, and so before the request's language is known.
 */
export function showInActiveLanguage(record: BaseRecord): void {
  const origin = origins.get(record)
  if (origin && origin.scope !== activeScope()) {
    const { instance } = origin
    origin.scope = activeScope()
    record.params = flat.flatten(instance.toJSON())
    for (const field of fieldsOf(instance.constructor)?.all ?? []) {
      const shown = field.shownLanguage(instance.dataValues)
      if (field.definition.references)
        record.populate(field.name, (shown && record.populated[field.attribute(shown)]) || null)
    }
  }
  for (const reference of Object.values(record.populated)) {
    if (reference instanceof BaseRecord) showInActiveLanguage(reference)
  }
}
