// The models under test.
import { enableTranslations, publishPerLanguage, translated } from 'adminjs-translated-fields/sequelize'
import { DataTypes, type Sequelize } from 'sequelize'
import type { Cell } from '../cell.js'
import { type Row, untranslatedAttributes } from './stock-models.js'

export function defineProduct(sequelize: Sequelize, { storage }: Cell, { indexed = true } = {}) {
  enableTranslations(sequelize, { languages: ['en', 'de', 'fr'], storage })
  // Only German is read, and indexes for the other languages would triple the set-up.
  const name = translated(DataTypes.STRING, indexed ? { index: { order: ['de'], search: ['de'] } } : {})
  return sequelize.define<Row>('Product', { name, ...untranslatedAttributes() }, { tableName: 'products' })
}

/** A product with publishing. Define the products first. */
export function defineOffer(sequelize: Sequelize) {
  const name = translated(DataTypes.STRING, { index: { order: ['de'] } })
  const attributes = { name, ...untranslatedAttributes(), published: publishPerLanguage() }
  return sequelize.define<Row>('Offer', attributes, { tableName: 'offers' })
}
