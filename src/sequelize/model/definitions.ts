/** The Sequelize attributes that stand for a field. */
import { DataTypes } from 'sequelize'

import { isBlank, isMissing } from '../../field/missing.js'
import type { ModelField } from '../fields/model-field.js'
import { getLanguageContext } from '../fields/registry.js'
import { normalizeDefinition } from '../host/access.js'
import type { Definition, Instance } from '../host/types.js'
import { buildValidators } from './validators.js'
import { cleanValue, languageValues } from './values.js'

/** The bare name: it reads what the active language shows, and writes that language alone. */
export function bareDefinition(field: ModelField): Definition {
  const { get, set } = field.options as Pick<Definition, 'set'> & {
    get?(this: Instance, shown: unknown): unknown
  }
  const { name, definition } = field
  return normalizeDefinition(field.model.sequelize, {
    type: DataTypes.VIRTUAL,
    // No such column exists. A use that escapes the rewriting fails by this name, and finds no wrong rows.
    field: `${name}:translated`,
    get(this: Instance): unknown {
      const shown = definition.get ? definition.get.call(this) : readShown(field, this)
      return get ? get.call(this, shown) : shown
    },
    set(this: Instance, value: unknown): void {
      const own = set ?? definition.set
      if (own) own.call(this, value)
      else writeShown(field, this, value)
    },
  })
}

export function readShown(field: ModelField, { dataValues }: Instance): unknown {
  // A query that groups by the bare name selects it alone.
  return dataValues[field.name] ?? field.shownValue(dataValues)
}

export function writeShown(field: ModelField, record: Instance, value: unknown): void {
  for (const [attribute, each] of Object.entries(languageValues(field, value, getLanguageContext()))) {
    record.set(attribute, each)
  }
}

/** One language: an ordinary attribute of the declared type, whose missing value is always null. */
export function languageDefinition(field: ModelField, language: string): Definition {
  const attribute = field.attribute(language)
  const { defaultValue, unique: _ownRules, references, ...inherited } = field.getDefinition(language)
  const takesDefault =
    language === field.primary ||
    field.fallback === 'none' ||
    'defaultValue' in field.getLanguageOptions(language)
  const { required } = field

  return {
    ...inherited,
    ...(takesDefault && !isBlank(defaultValue) && { defaultValue }),
    ...(references && { references: referencedTable(references) }),
    allowNull: required === 'any' || !required.includes(language),
    validate: buildValidators(field, language, inherited.validate),
    get() {
      const value = this.dataValues[attribute]
      return isMissing(value) ? null : value
    },
    set(value) {
      if (value !== undefined) this.setDataValue(attribute, cleanValue(field, language, value))
    },
  }
}

/** `Model.init` does this for the attributes that it is given. */
function referencedTable(references: NonNullable<Definition['references']>): Definition['references'] {
  if (typeof references === 'string') return references
  const { model } = references
  if (typeof model !== 'function') return { ...references }
  return { ...references, model: (model as unknown as { getTableName(): string }).getTableName() }
}
