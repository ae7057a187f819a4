/** Foresees which changes a field's `unique` will refuse, so that a dry run can show them without writing. */
import { Op } from 'sequelize'

import { getAttribute } from '../../content/change.js'
import { requireFields } from '../fields/registry.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { readStored } from '../model/stored-rows.js'
import type { PendingRecord } from './pending-record.js'

export class UniqueForecast {
  /** By attribute and text: the record that earlier dry runs gave it to, or null if they took it away. */
  readonly #holders = new Map<string, string | null>()

  constructor(private readonly model: ModelClass) {}

  async check(records: readonly PendingRecord[], call: CallOptions): Promise<void> {
    const { model } = this
    const attributes = requireFields(model).all.flatMap((field) =>
      field.uniqueGroups.flatMap(([language, ...others]) =>
        language && others.length === 0 ? field.attribute(language) : [],
      ),
    )
    for (const attribute of attributes) {
      const writing = records.flatMap((pending) => {
        const change = pending.pending.find((each) => getAttribute(each) === attribute)
        const [before, text] = [pending.row.values[attribute]?.value, pending.record.dataValues[attribute]]
        return change && text !== null && text !== before ? { pending, change, before, text } : []
      })
      if (writing.length === 0) continue
      const where = { [attribute]: { [Op.in]: writing.map(({ text }) => text) } }
      const found = await readStored(model, { ...call, where, attributes: [attribute] })
      const stored = new Set(found.map(({ dataValues }) => dataValues[attribute]))

      for (const { pending, change, before, text } of writing) {
        const holder = this.#holders.get(`${attribute} ${String(text)}`)
        if (holder === undefined ? stored.has(text) : holder !== null && holder !== change.id) {
          pending.refuse(change, {
            code: 'unique',
            message: `${attribute} is already used by another record.`,
          })
          continue
        }
        this.#holders.set(`${attribute} ${String(text)}`, change.id)
        const freed = `${attribute} ${String(before)}`
        if (before !== null && !this.#holders.has(freed)) this.#holders.set(freed, null)
      }
    }
  }
}
