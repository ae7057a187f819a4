import type { ResourceWithOptions } from 'adminjs'

import { ConfigurationError } from '../field/errors.js'
import { getDeclaration, notEnabled } from '../sequelize/fields/declaration.js'
import { getFields } from '../sequelize/fields/registry.js'
import { adoptColumns } from '../sequelize/model/adopt.js'
import { type AnyModel, asModel } from '../sequelize/records.js'
import { TRANSLATIONS_PROPERTY } from './feature/contract.js'
import { checkPluginOptions, type TranslatedResourceOptions } from './plugin-options.js'
import { TranslatedResource } from './resource.js'

type ModelWithOptions = Omit<Partial<ResourceWithOptions>, 'resource'> & { resource: AnyModel }

/**
 * Gives a Sequelize model's admin pages a section per translated field, lists in the editor's language,
 * and saves that never undo a colleague's work. Takes and returns what AdminJS takes as a resource.
 *
 * @example
 * new AdminJS({ resources: [translatedResource({ resource: Question, options: {} })] })
 */
export function translatedResource(
  given: AnyModel | ModelWithOptions,
  pluginOptions: TranslatedResourceOptions = {},
): ResourceWithOptions {
  const entry: ModelWithOptions = typeof given === 'function' ? { resource: given } : given
  if (typeof entry?.resource !== 'function' || !entry.resource.sequelize) {
    const remedy = 'For another adapter, use translatedFieldsFeature.'
    throw new ConfigurationError('translatedResource', `it needs an initialised Sequelize model. ${remedy}`)
  }
  const { name } = entry.resource
  checkPluginOptions(name, pluginOptions)

  const { languages, fields, fallback } = pluginOptions
  const declared = asModel(entry.resource)
  const model = (languages ?? fields ?? fallback) ? adoptColumns(declared, pluginOptions) : declared
  if (!getFields(model)) {
    const waiting = Object.keys(model.rawAttributes).find((key) => getDeclaration(model.rawAttributes[key]))
    if (waiting) throw notEnabled(model, waiting)
    const remedy = `Declare one with translated(), or pass { languages, fields: ['name'] } for name_en and the like.`
    throw new ConfigurationError(name, `it has no translated field. ${remedy}`)
  }
  if (TRANSLATIONS_PROPERTY in model.rawAttributes) {
    const remedy = 'Rename the attribute; its column can keep its name.'
    throw new ConfigurationError(`${name}.${TRANSLATIONS_PROPERTY}`, `the admin needs this name. ${remedy}`)
  }
  return { ...entry, options: entry.options ?? {}, resource: new TranslatedResource(model, pluginOptions) }
}
