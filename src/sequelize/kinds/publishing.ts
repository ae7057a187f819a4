import { DataTypes, type ModelAttributeColumnOptions } from 'sequelize'
import { ConfigurationError, refuseUnknownOptions } from '../../field/errors.js'
import { wrap } from '../../wrap.js'
import { declare } from '../fields/declaration.js'
import { ModelField } from '../fields/model-field.js'
import type { TranslatedOptions } from '../fields/options.js'
import { ModelFields, requireFields } from '../fields/registry.js'
import type { Instance, ModelClass } from '../host/types.js'
import { withDrafts } from '../model/call-options.js'
import { guardRequiredFields } from './publishing/required.js'

export type PublishingOptions = Pick<TranslatedOptions, 'storage' | 'languages' | 'label' | 'fallback'>

/** The hooks that are part of a record's own write. */
const WRITE_HOOKS = /^before(Bulk)?(Create|Update|Upsert)$/

/**
 * Declares a flag for each language. Bare names read a language of the record only while its flag is set.
 *
 * @example
 * sequelize.define('Post', { title: translated(DataTypes.STRING), published: publishPerLanguage() })
 */
export function publishPerLanguage(options: PublishingOptions = {}): ModelAttributeColumnOptions {
  refuseUnknownOptions('publishPerLanguage', options, ['storage', 'languages', 'label', 'fallback'])
  return declare({ type: DataTypes.BOOLEAN, defaultValue: false }, options, {
    name: 'publishing',
    capabilities: { isWork: false, isProse: false, isPublishing: true },
    options: [],
    install,
  })
}

function install(flags: ModelField): void {
  const fields = requireFields(flags.model)
  checkLanguagesHaveFlags(fields, flags)
  // It comes last, so that the middleware of slugs and files sees a refused write as an error.
  fields.middleware.unshift((inner, called) => guardRequiredFields(called, inner))

  // Validators and hooks expect to find the text that is being saved.
  const { model, stockWrappers } = fields
  const wasStock = stockWrappers.has(model.prototype.validate)
  wrap(model.prototype, 'validate', (inner) => {
    return function (this: Instance, options) {
      return withDrafts(model, () => inner.call(this, options))
    }
  })
  if (wasStock) stockWrappers.add(model.prototype.validate)
  wrap(model, 'runHooks', (inner) => {
    return function (this: ModelClass, name, ...given) {
      const run = (): Promise<unknown> => inner.call(this, name, ...given)
      return WRITE_HOOKS.test(name) ? withDrafts(model, run) : run()
    }
  })
}

function checkLanguagesHaveFlags({ all, publishing }: ModelFields, flags: ModelField): void {
  if (publishing !== flags) {
    throw new ConfigurationError(
      flags.place,
      `${publishing?.name} says what is published already. Remove one of the two.`,
    )
  }
  for (const field of all) {
    const lacking = field.languages.find((language) => !flags.languages.includes(language))
    if (lacking === undefined) continue
    const remedy = 'Give publishPerLanguage() the same "languages".'
    throw new ConfigurationError(
      flags.place,
      `it has no flag for "${lacking}", which ${field.name} has. ${remedy}`,
    )
  }
}
