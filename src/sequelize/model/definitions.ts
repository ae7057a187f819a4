/** The Sequelize attributes that stand for a field. */
import { isBlank, isMissing } from '../../field/missing.js'
import { type ModelField, uniqueKeyName } from '../fields/model-field.js'
import type { Definition, Instance } from '../host/types.js'
import { partialRecords } from './bare-name.js'
import { buildValidators } from './validators.js'
import { toDataValue } from './values.js'

/** The bare name, as it was declared. Its rules, its default and its foreign key belong to its languages. */
export function defineBareAttribute(field: ModelField): Definition {
  const { allowNull, defaultValue, validate, references, onDelete, onUpdate, unique, get, ...declared } =
    field.definition
  const show = field.options.get as ((this: Instance, shown: unknown) => unknown) | undefined
  const set = (field.options.set as Definition['set']) ?? declared.set

  function getShown(this: Instance, key: string, options: object): unknown {
    return show?.call(this, (get ? get.call(this, key, options) : this.dataValues[key]) ?? null)
  }
  return {
    ...declared,
    // From this Sequelize learns the keys that an upsert can meet.
    ...(unique && (field.options.unique === true || uniqueKeyName(unique)) && { unique }),
    ...((show ?? get) && { get: show ? getShown : get }),
    ...(set && { set }),
  }
}

/** One language: an ordinary attribute of the declared type. */
export function defineLanguageAttribute(field: ModelField, language: string): Definition {
  const attribute = field.attribute(language)
  const { defaultValue, unique, references, get, ...inherited } = field.getDefinition(language)
  const takesDefault =
    language === field.primary ||
    field.fallback === 'none' ||
    field.isPublishing ||
    'defaultValue' in field.getLanguageOptions(language)
  const { required } = field

  return {
    ...inherited,
    ...(takesDefault && (!isBlank(defaultValue) || field.emptyValue === '') && { defaultValue }),
    ...(references && { references: toReferencedTable(references) }),
    allowNull: required === 'any' || !required.includes(language),
    validate: buildValidators(field, language, inherited.validate),
    set(value) {
      if (value !== undefined) this.setDataValue(attribute, toDataValue(field, language, value))
    },
  }
}

/** A missing value reads as null. As on any attribute, one that was not loaded is undefined. */
export function readLanguage(this: Instance, attribute: string): unknown {
  const value = this.dataValues[attribute]
  if (value === undefined && (!this._options.isNewRecord || partialRecords.has(this))) return undefined
  return isMissing(value) ? null : value
}

/** `Model.init` does this for the attributes that it is given. */
function toReferencedTable(references: NonNullable<Definition['references']>): Definition['references'] {
  if (typeof references === 'string') return references
  const { model } = references
  if (typeof model !== 'function') return { ...references }
  return { ...references, model: (model as unknown as { getTableName(): string }).getTableName() }
}
