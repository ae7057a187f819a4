/** AdminJS's records, each remembering the model instance that it was made from. */
import { BaseRecord, type BaseResource, flat, type ParamsType } from 'adminjs'

import { activeScope, type LanguageScope } from '../language/active.js'
import { getFields } from '../sequelize/fields/registry.js'
import type { Instance } from '../sequelize/records.js'
import { OUTDATED_PARAM } from './feature/contract.js'

const origins = new WeakMap<BaseRecord, { instance: Instance; scope: LanguageScope | undefined }>()

/** A record's values as the admin gets them. The model's own `toJSON` decides, but for the plugin's param. */
export function valuesOf(instance: Instance): ParamsType {
  const outdated = instance.dataValues[OUTDATED_PARAM]
  const status = outdated === undefined ? {} : { [OUTDATED_PARAM]: String(outdated).replace(/,$/, '') }
  return { ...instance.toJSON(), ...status } as ParamsType
}

export function recordOf(resource: BaseResource, instance: Instance): BaseRecord {
  const record = new BaseRecord(valuesOf(instance), resource)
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
    record.params = flat.flatten(valuesOf(instance))
    for (const field of getFields(instance.constructor)?.all ?? []) {
      const shown = field.shownLanguage(instance.dataValues)
      if (field.definition.references)
        record.populate(field.name, (shown && record.populated[field.attribute(shown)]) || null)
    }
  }
  for (const reference of Object.values(record.populated)) {
    if (reference instanceof BaseRecord) showInActiveLanguage(reference)
  }
}
