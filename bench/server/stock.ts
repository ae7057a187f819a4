// The app without the plugin.
import { Resource } from '@adminjs/sequelize'
import type { Cell } from '../cell.js'
import { connect, defineBareProduct, defineTwin, type Row } from '../data/stock-models.js'
import { jobsOn, listProperties } from './jobs.js'

/** A fallback written by hand. SQLite hands over JSON as text. */
function nameInDocument({ name }: Row) {
  const names = typeof name === 'string' ? JSON.parse(name) : name
  return names.de ?? names.en
}

export function createApp(url: string, cell: Cell) {
  const sequelize = connect(url)
  const Product = defineBareProduct(sequelize, cell)
  const Twin = defineTwin(sequelize)
  const { compare } = new Intl.Collator('de')

  /** The plain way to German order on SQLite, at its cheapest: raw rows of only the id and the text. */
  class Collated extends Resource {
    override async find(_filter: unknown, { limit = 10, offset = 0 }) {
      const rows = await Twin.findAll({ attributes: ['id', 'name'], raw: true })
      rows.sort((a, b) => compare(a.name as string, b.name as string))
      const ids = rows.slice(offset, offset + limit).map(({ id }) => id as number)
      const records = await this.findMany(ids)
      return ids.map((id) => records.find((record) => record.params.id === id)!)
    }
  }

  const nameOf = cell.storage === 'columns' ? (row: Row) => row.name_de ?? row.name_en : nameInDocument
  return {
    resources: [
      { resource: Twin, options: { id: 'products', listProperties } },
      { resource: new Collated(Twin), options: { id: 'collated', listProperties } },
    ],
    jobs: jobsOn({ Product, Twin, nameOf }),
  }
}
