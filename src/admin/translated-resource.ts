import type { AdminJS, ResourceOptions, ResourceWithOptions } from 'adminjs'
import { ConfigurationError } from '../field/errors.js'
import {
  adoptColumns,
  type AnyModel,
  asModel,
  getDeclaration,
  getFields,
  notEnabled,
} from '../sequelize/api.js'
import { copyActions, wrapActions } from './compat/actions.js'
import type { TranslatedResource } from './context.js'
import { AIDS_ACTION, DESCRIBE_ACTION, SUGGEST_ACTION, TRANSLATIONS_PROPERTY } from './contract.js'
import { withExchange } from './exchange/actions.js'
import { translateOptions } from './feature/options.js'
import { withFiles } from './files/options.js'
import { describeAction, hasLocks } from './form/locks.js'
import { withJobs } from './jobs/actions.js'
import { translateReferences } from './language.js'
import { checkPluginOptions, type TranslatedResourceOptions } from './plugin-options.js'
import { withPresets, withTitle } from './presets.js'
import { TranslatedModelResource } from './resource.js'
import { aidsAction } from './workbench/aids.js'
import { withRepeats } from './workbench/repeats.js'
import { suggestAction } from './workbench/suggest.js'
import { withTranslateView } from './workbench/translate.js'
import { listWrappers } from './wrappers.js'

type ModelWithOptions = Omit<Partial<ResourceWithOptions>, 'resource'> & { resource: AnyModel }

function decorate(
  resource: TranslatedResource,
  admin: AdminJS,
  given: ResourceOptions,
  assign: (options: ResourceOptions) => void,
): void {
  const { pluginOptions } = resource
  const { suggest } = pluginOptions
  const fields = resource.fields.all
  const extended = [withTitle, withFiles, withTranslateView, withExchange, withJobs, withRepeats].reduce(
    (options, extend) => extend(options, resource),
    withPresets(given, fields),
  )
  const options = translateOptions(extended, {
    ...pluginOptions,
    admin,
    fields,
    hasQueries: true,
    properties: resource.properties(),
  })
  const actions = copyActions(options)
  if (hasLocks(resource) || fields.some((field) => field.languagesCanChange))
    actions[DESCRIBE_ACTION] = describeAction(resource)
  if (fields.some((field) => field.isProse))
    actions[AIDS_ACTION] = { ...aidsAction(resource), ...actions[AIDS_ACTION] }
  if (suggest) actions[SUGGEST_ACTION] = suggestAction(resource, suggest)
  assign({ ...options, actions })

  wrapActions(resource, listWrappers(resource))
  translateReferences(admin)
}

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
  if (pluginOptions.canPublishLanguage && !getFields(model)?.publishing) {
    throw new ConfigurationError(
      name,
      '"canPublishLanguage" needs an attribute that publishPerLanguage() has declared.',
    )
  }
  if (TRANSLATIONS_PROPERTY in model.rawAttributes) {
    const remedy = 'Rename the attribute; its column can keep its name.'
    throw new ConfigurationError(`${name}.${TRANSLATIONS_PROPERTY}`, `the admin needs this name. ${remedy}`)
  }
  return {
    ...entry,
    options: entry.options ?? {},
    resource: new TranslatedModelResource(model, pluginOptions, decorate),
  }
}
