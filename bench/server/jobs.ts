// Work on the models alone, which an app times itself. Both sides run this same code.
import type { ModelStatic } from 'sequelize'
import type { Row } from '../data/stock-models.js'

export const FOUND_ROWS = 10_000
export const PUBLIC_PAGE = 20
export const SMALL_QUERIES = 20

export const listProperties = ['id', 'name', 'sku', 'quantity']

interface Models {
  Product: ModelStatic<Row>
  Twin: ModelStatic<Row>
  /** The products again, with publishing. Only the plugin's app has them. */
  Offer?: ModelStatic<Row>
  /** Runs work for a German reader. */
  inGerman?<Result>(work: () => Result): Result
  nameOf(product: Row): unknown
}

export function jobsOn({ Product, Twin, Offer = Product, inGerman = (work) => work(), nameOf }: Models) {
  const readPage = (model: ModelStatic<Row>, where = {}) =>
    inGerman(async () => (await model.findAll({ where, order: ['name'], limit: PUBLIC_PAGE })).map(nameOf))
  return {
    publicPage: () => readPage(Product),
    publishedPage: () => readPage(Offer, { published: true }),
    findAll() {
      return inGerman(async () => (await Product.findAll({ order: ['id'], limit: FOUND_ROWS })).map(nameOf))
    },
    /** Queries of one row each, in which a cost per query has the largest share. */
    async untranslated() {
      const names = []
      for (let id = 1; id <= SMALL_QUERIES; id++) names.push((await Twin.findByPk(id))?.name)
      return names
    },
  }
}

export type JobName = keyof ReturnType<typeof jobsOn>
