// The model under test.
import { enableTranslations, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type Sequelize } from 'sequelize'
import type { Cell } from '../cell.js'
import { type Row, untranslatedAttributes } from './stock-models.js'

export function defineProduct(sequelize: Sequelize, { storage }: Cell, { indexed = true } = {}) {
  enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage })
  // Only German is read, and indexes for the other languages would triple the set-up.
  const name = translated(DataTypes.STRING, indexed ? { index: { order: ['de'], search: ['de'] } } : {})
  return sequelize.define<Row>('Product', { name, ...untranslatedAttributes() }, { tableName: 'products' })
}
