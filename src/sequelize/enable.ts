import type { Sequelize } from 'sequelize'

import { ConfigurationError, refuseUnknownOptions } from '../field/errors.js'
import { LanguageList } from '../field/language-list.js'
import { checkFieldOptions } from '../field/options.js'
import { wrap } from '../wrap.js'
import { getDialect } from './dialect/index.js'
import { getDeclaration } from './fields/declaration.js'
import { ModelField } from './fields/model-field.js'
import { getSettings, setSettings, type TranslationSettings } from './fields/settings.js'
import { asModel, getModelManager } from './host/access.js'
import type { ModelClass, ModelManager } from './host/types.js'
import { installFields } from './model/install.js'
import { followCallLanguage } from './model/model-methods.js'
import { keepObjectsThroughRebuilds } from './schema/alter.js'
import { wrapSync } from './schema/sync.js'
import { requireStorage } from './storage/index.js'

/**
 * Lets the models of a connection have translated fields. Call it once, before defining them.
 *
 * @example
 * enableTranslations(sequelize, { languages: ['en', 'de', 'fr'] })
 */
export function enableTranslations(sequelize: Sequelize, settings: TranslationSettings): void {
  const place = 'enableTranslations'
  refuseUnknownOptions(place, settings ?? {}, ['languages', 'storage', 'fallback'])
  const list = new LanguageList(place, settings?.languages)
  checkFieldOptions(place, settings, list.canChange ? undefined : list.current)
  requireStorage(place, settings.storage ?? 'columns', getDialect(sequelize))
  if (getSettings(sequelize)) {
    throw new ConfigurationError(place, 'it was already called for this connection. Call it once.')
  }
  setSettings(sequelize, settings)
  keepObjectsThroughRebuilds(sequelize)

  sequelize.addHook('beforeDefine', (attributes) => Object.values(attributes ?? {}).forEach(getDeclaration))
  // Not the hook `afterDefine`: what a hook throws becomes an unhandled rejection, and `define` carries on.
  wrap(getModelManager(sequelize), 'addModel', (inner) => {
    return function (this: ModelManager, model) {
      prepareModel(model, settings)
      return inner.call(this, model)
    }
  })
  // sequelize-typescript defines the models of its option `models` before anyone has the connection.
  for (const model of Object.values(sequelize.models)) prepareModel(asModel(model), settings)
}

function prepareModel(model: ModelClass, settings: TranslationSettings): void {
  const fields = Object.entries(model.rawAttributes).flatMap(([name, definition]) => {
    const declaration = getDeclaration(definition)
    return declaration ? [new ModelField(model, name, declaration, settings)] : []
  })
  followCallLanguage(model)
  wrapSync(model)
  if (fields.length > 0) installFields(model, fields)
}
