import type { Sequelize } from 'sequelize'

import { ConfigurationError, refuseUnknownOptions } from '../field/errors.js'
import { LanguageList } from '../field/language-list.js'
import { checkFieldOptions } from '../field/options.js'
import { declarationOf } from './declaration.js'
import { dialectOf } from './dialect/index.js'
import { asModel, type ModelClass, type ModelManager, modelManagerOf, wrap } from './internals.js'
import { installFields } from './model/install.js'
import { ModelField } from './model-field.js'
import { keepSettings, settingsOf, type TranslationSettings } from './settings.js'
import { storageNamed } from './storage/index.js'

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
  storageNamed(place, settings.storage ?? 'columns', dialectOf(sequelize))
  if (settingsOf(sequelize)) {
    throw new ConfigurationError(place, 'it was already called for this connection. Call it once.')
  }
  keepSettings(sequelize, settings)

  sequelize.addHook('beforeDefine', (attributes) => Object.values(attributes).forEach(declarationOf))
  // Not the hook `afterDefine`: what a hook throws becomes an unhandled rejection, and `define` carries on.
  wrap(modelManagerOf(sequelize), 'addModel', (inner) => {
    return function (this: ModelManager, model) {
      installDeclared(model, settings)
      return inner.call(this, model)
    }
  })
  // sequelize-typescript defines the models of its option `models` before anyone has the connection.
  for (const model of Object.values(sequelize.models)) installDeclared(asModel(model), settings)
}

function installDeclared(model: ModelClass, settings: TranslationSettings): void {
  const fields = Object.entries(model.rawAttributes).flatMap(([name, definition]) => {
    const declaration = declarationOf(definition)
    return declaration ? [new ModelField(model, name, declaration, settings)] : []
  })
  if (fields.length > 0) installFields(model, fields)
}
