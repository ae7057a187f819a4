// The models that need no plugin.
import { DataTypes, type Model, type ModelAttributes, Sequelize } from 'sequelize'
import type { Cell } from '../cell.js'

export type Row = Model & Record<string, unknown>

export const connect = (url: string) => new Sequelize(url, { logging: false, define: { timestamps: false } })

export const untranslatedAttributes = () => ({ sku: DataTypes.STRING, quantity: DataTypes.INTEGER })

/** As many texts as a product has. `name` is the one that a German reader sees, and gets an index. */
export function defineTwin(sequelize: Sequelize) {
  const { STRING } = DataTypes
  const attributes = { name: STRING, name_en: STRING, name_fr: STRING, ...untranslatedAttributes() }
  return sequelize.define<Row>('Twin', attributes, { tableName: 'twins' })
}

/** The products' own table, as an app without the plugin would declare it. */
export function defineBareProduct(sequelize: Sequelize, { database, storage }: Cell) {
  const { STRING, JSONB, HSTORE } = DataTypes
  const names: ModelAttributes = {
    columns: { name_en: STRING, name_de: STRING, name_fr: STRING },
    json: { name: database === 'postgres' ? JSONB : DataTypes.JSON },
    hstore: { name: HSTORE },
  }[storage]
  return sequelize.define<Row>(
    'Product',
    { ...names, ...untranslatedAttributes() },
    { tableName: 'products' },
  )
}
