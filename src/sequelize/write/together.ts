/** Writes many records in few statements, where none of the app's code would notice the difference. */
import { Op } from 'sequelize'
import { isMissing } from '../../field/missing.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { type PickedValue, PickedValues } from '../sql/picked-values.js'

const VALIDATION_HOOKS = ['beforeValidate', 'afterValidate', 'validationFailed'] as const
const UPDATE_HOOKS = ['beforeUpdate', 'afterUpdate'] as const

/** The database compares each row with the keys before its own, so longer statements are no faster. */
const MAX_ROWS = 100
/** A text can occur several times in a statement, and MariaDB takes packets of 16 MB by default. */
const MAX_CHARACTERS = 200_000

function hasAnyHook(
  model: ModelClass,
  names: readonly (typeof VALIDATION_HOOKS | typeof UPDATE_HOOKS)[number][],
): boolean {
  return names.some((name) => model.hasHook(name) || model.sequelize.hasHook(name as 'afterValidate'))
}

function overrides(model: ModelClass, method: 'save' | 'validate'): boolean {
  return !requireFields(model).stockWrappers.has(model.prototype[method])
}

/** Whether validating these attributes runs any code of the app's. Otherwise their types decide alone. */
export function hasOwnValidation(model: ModelClass, attributes: readonly string[]): boolean {
  const validators = attributes.flatMap((name) => Object.keys(model.rawAttributes[name]?.validate ?? {}))
  return (
    validators.some((name) => name !== 'fitsType' && name !== 'requiredAny') ||
    Object.keys(model.options.validate ?? {}).length > 0 ||
    hasAnyHook(model, VALIDATION_HOOKS) ||
    overrides(model, 'validate')
  )
}

/** Whether `saveTogether` leaves out nothing that a `save` of each record would do. */
export function canSaveTogether(model: ModelClass): boolean {
  const needsRecords =
    requireFields(model).all.some(({ capabilities }) => !capabilities.savesTogether) ||
    model._versionAttribute !== undefined
  return (
    !needsRecords && !hasAnyHook(model, [...VALIDATION_HOOKS, ...UPDATE_HOOKS]) && !overrides(model, 'save')
  )
}

/** Groups of records that one statement can write: they have changed the same attributes, and are not too long. */
export function groupForSaving<Item extends { record: Instance; attributes: readonly string[] }>(
  items: readonly Item[],
): Item[][] {
  const groups: Item[][] = []
  const open = new Map<string, { items: Item[]; characters: number }>()
  for (const item of items) {
    const key = item.attributes.join()
    let group = open.get(key)
    if (!group || group.items.length === MAX_ROWS || group.characters > MAX_CHARACTERS) {
      open.set(key, (group = { items: [], characters: 0 }))
      groups.push(group.items)
    }
    group.items.push(item)
    for (const name of item.attributes) group.characters += String(item.record.dataValues[name]).length
  }
  return groups
}

/**
 * Writes these texts and flags of records that are valid and locked in one statement, with the slugs that follow.
 * A record needs only its key and these attributes. After a `ValidationError` or a refusal nothing is written, and
 * the records may still pass one by one: one may need the slug that another gives up.
 */
export async function saveTogether(
  model: ModelClass,
  records: readonly Instance[],
  attributes: readonly string[],
  options: CallOptions,
): Promise<void> {
  const fields = requireFields(model)
  const [key = ''] = model.primaryKeyAttributes
  const values = attributes.map((name) => {
    const picked = records.map(({ dataValues }): [unknown, PickedValue] => [
      dataValues[key],
      isMissing(dataValues[name]) ? null : (dataValues[name] as PickedValue),
    ])
    return [name, new PickedValues(fields, name, new Map(picked))]
  })
  const where = { [key]: { [Op.in]: records.map(({ dataValues }) => dataValues[key]) } }
  await model
    .unscoped()
    .update(Object.fromEntries(values), { ...options, where, hooks: false, validate: false, paranoid: false })
}
