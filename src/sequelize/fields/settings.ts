import type { Sequelize } from 'sequelize'

import type { Fallback } from '../../language/fallback.js'
import type { Languages } from '../../field/options.js'
import type { StorageName } from '../storage/index.js'

/** What the fields of one connection have in common. */
export interface TranslationSettings {
  /** The first is the primary language. */
  languages: Languages
  /** Default: `'columns'`. */
  storage?: StorageName
  /** Default: `'default'`. */
  fallback?: Fallback
}

const settings = new WeakMap<Sequelize, TranslationSettings>()

export function getSettings(sequelize: Sequelize): TranslationSettings | undefined {
  return settings.get(sequelize)
}

export function setSettings(sequelize: Sequelize, given: TranslationSettings): void {
  settings.set(sequelize, given)
}
