// The app with the plugin.
import { translatedResource } from 'adminjs-translated-fields'
import { withLanguage } from 'adminjs-translated-fields/sequelize'
import type { Cell } from '../cell.js'
import { connect, defineTwin } from '../data/stock-models.js'
import { defineOffer, defineProduct } from '../data/translated-model.js'
import { jobsOn, listProperties } from './jobs.js'

export function createApp(url: string, cell: Cell) {
  const sequelize = connect(url)
  const Product = defineProduct(sequelize, cell)
  const Twin = defineTwin(sequelize)
  return {
    resources: [translatedResource({ resource: Product, options: { id: 'products', listProperties } })],
    jobs: jobsOn({
      Product,
      Twin,
      Offer: defineOffer(sequelize),
      inGerman: (work) => withLanguage('de', work),
      nameOf: (product) => product.name,
    }),
  }
}
