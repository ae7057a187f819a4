import { BaseRecord, type BaseResource, flat, type ParamsType } from 'adminjs'
import { activeScope } from '../language/active.js'
import { getFields, type Instance, withDrafts } from '../sequelize/api.js'
import { STATUS_PARAMS } from './contract.js'

/** A record's values as the admin gets them. The model's own `toJSON` decides, but for the plugin's params. */
export function toValues(instance: Instance): ParamsType {
  const values = { ...withDrafts(instance.constructor, () => instance.toJSON()) }
  for (const param of Object.values(STATUS_PARAMS)) {
    const listed = instance.dataValues[param]
    if (listed !== undefined) values[param] = String(listed).replace(/,$/, '')
  }
  return values as ParamsType
}

/** AdminJS's record, which remembers the model instance that it was made from. */
export class TranslatedRecord extends BaseRecord {
  readonly #instance: Instance
  #scope = activeScope()

  constructor(instance: Instance, resource: BaseResource) {
    super(toValues(instance), resource)
    this.#instance = instance
  }

  /** Reads the values again if the active language is another than when they were read. */
  refresh(): void {
    if (this.#scope === activeScope()) return
    this.#scope = activeScope()
    this.params = flat.flatten(toValues(this.#instance))
    for (const field of getFields(this.#instance.constructor)?.all ?? []) {
      if (!field.definition.references) continue
      const shown = field.shownLanguage(this.#instance.dataValues)
      this.populate(field.name, (shown && this.populated[field.attribute(shown)]) || null)
    }
  }
}

/** AdminJS loads a record and its references before the action starts, and so before the language is known. */
export function showInActiveLanguage(record: BaseRecord): void {
  if (record instanceof TranslatedRecord) record.refresh()
  for (const reference of Object.values(record.populated)) {
    if (reference instanceof BaseRecord) showInActiveLanguage(reference)
  }
}
