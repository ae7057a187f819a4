/** `translated()`: the placeholder that stands in a model's attributes until the model is defined. */
import { type DataType, DataTypes, type Model, type ModelAttributeColumnOptions } from 'sequelize'

import { ConfigurationError } from '../../field/errors.js'
import { isPlainObject } from '../../field/row.js'
import { asInstance } from '../host/access.js'
import type { ModelClass } from '../host/types.js'
import type { Kind } from './kind.js'
import type { ModelField } from './model-field.js'
import type { Declaration, TranslatedOptions } from './options.js'
import { getSettings } from './settings.js'

/** A function under a plain key, because that is what survives sequelize-typescript's copying. */
const DECLARATION = 'translatedDeclaration'

/**
 * Declares an attribute with a value per language. Each language inherits the type, length and validators.
 *
 * @example
 * sequelize.define('Question', {
 *   question: translated({ type: DataTypes.STRING(200), allowNull: false }),
 *   answer: translated(DataTypes.TEXT, { fallback: 'any' }),
 * })
 */
export function translated<Value = string>(
  attribute: DataType | ModelAttributeColumnOptions,
  options: TranslatedOptions<Value> = {},
): ModelAttributeColumnOptions {
  return declare(attribute, options)
}

/** `translated()`, for a field of some kind. */
export function declare<Value>(
  attribute: DataType | ModelAttributeColumnOptions,
  options: TranslatedOptions<Value>,
  kind?: Kind<ModelField>,
): ModelAttributeColumnOptions {
  const declaration: Declaration<ModelField> = {
    attribute: isDefinition(attribute) ? attribute : { type: attribute },
    options,
    kind,
  }
  const { field } = declaration.attribute
  const placeholder = {
    type: DataTypes.VIRTUAL,
    set: refuseWrite,
    // Sequelize would fill in its own default, which could not be told from a `field` beside the declaration.
    ...(field !== undefined && { field }),
    [DECLARATION]: () => declaration,
  }

  // Without `enableTranslations` no hook of ours runs. Sequelize naming the attribute is the only sign.
  return Object.defineProperty(placeholder, 'fieldName', {
    set(this: { Model: ModelClass }, name: string) {
      if (!getSettings(this.Model.sequelize)) throw notEnabled(this.Model, name)
    },
  })
}

/** A copy of the placeholder loses the check at start-up. As a plain VIRTUAL it would drop what is written. */
function refuseWrite(this: Model, _value: unknown, name = ''): never {
  throw notEnabled(asInstance(this).constructor, name)
}

export function notEnabled(model: ModelClass, name: string): ConfigurationError {
  return new ConfigurationError(
    `${model.name}.${name}`,
    'translated() needs enableTranslations(sequelize, { languages }). Call it before defining the model.',
  )
}

function isDefinition(
  attribute: DataType | ModelAttributeColumnOptions,
): attribute is ModelAttributeColumnOptions {
  return isPlainObject(attribute)
}

/** What Sequelize adds to the attributes of a model that it has defined. */
const SEQUELIZE_KEYS = ['Model', 'fieldName', '_modelAttribute']

const declarations = new WeakMap<object, Declaration<ModelField>>()

/** The declaration behind an attribute, with whatever was put beside it by a spread or a decorator. */
export function getDeclaration(definition: unknown): Declaration<ModelField> | undefined {
  if (!isPlainObject(definition) || typeof definition[DECLARATION] !== 'function') return undefined
  if (!declarations.has(definition)) {
    const { [DECLARATION]: declared, type: _virtual, ...beside } = definition
    for (const key of SEQUELIZE_KEYS) delete beside[key]
    if (beside.set === refuseWrite) delete beside.set
    const { attribute, ...rest } = (declared as () => Declaration<ModelField>)()
    declarations.set(definition, { ...rest, attribute: { ...attribute, ...beside } })
  }
  return declarations.get(definition)
}
