/** Foresees which values a field's `unique` will refuse, so that a preview can show them without writing. */
import { Op } from 'sequelize'
import type { CallOptions } from '../../sequelize/records.js'
import type { Subject } from '../subject.js'
import type { RecordTexts } from './record.js'

export class UniqueCheck {
  /** By attribute: the texts that earlier rows of the file take. */
  readonly #taken = new Map<string, Set<string>>()
  /** By attribute: the texts that earlier rows of the file give up. */
  readonly #freed = new Map<string, Set<string>>()

  constructor(private readonly subject: Subject) {}

  async check(imports: readonly RecordTexts[], call: CallOptions): Promise<void> {
    const { model, prose } = this.subject
    const attributes = prose.flatMap((field) =>
      field.uniqueGroups.flatMap(([language, ...others]) =>
        language && others.length === 0 ? field.attribute(language) : [],
      ),
    )
    for (const attribute of attributes) {
      const writing = imports.filter(({ pending }) => pending.some((value) => value.attribute === attribute))
      if (writing.length === 0) continue
      const where = { [attribute]: { [Op.in]: writing.map(({ record }) => record.dataValues[attribute]) } }
      const holders = await model
        .unscoped()
        .findAll({ ...call, where, attributes: [attribute], paranoid: false, hooks: false })
      const stored = new Set(holders.map(({ dataValues }) => String(dataValues[attribute])))
      const [taken, freed] = [getOrCreateSet(this.#taken, attribute), getOrCreateSet(this.#freed, attribute)]

      for (const each of writing) {
        const value = each.pending.find((one) => one.attribute === attribute)
        const text = String(each.record.dataValues[attribute])
        if (value && (taken.has(text) || (stored.has(text) && !freed.has(text)))) {
          each.refuse(value, { code: 'unique', message: `${attribute} is already used by another record.` })
        } else {
          taken.add(text)
          freed.add(String(each.record.previous(attribute)))
        }
      }
    }
  }
}

function getOrCreateSet(sets: Map<string, Set<string>>, key: string): Set<string> {
  const set = sets.get(key) ?? new Set()
  sets.set(key, set)
  return set
}
