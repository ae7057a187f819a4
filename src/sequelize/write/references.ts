import { isMissing } from '../../field/missing.js'
import type { Instance } from '../host/types.js'

/** The changed references that point at no row. Not every database says which foreign key failed. */
export async function findDanglingReferences(record: Instance): Promise<string[]> {
  const { rawAttributes, sequelize } = record.constructor
  const dangling: string[] = []
  for (const [name, { references }] of Object.entries(rawAttributes)) {
    const value = record.dataValues[name]
    if (typeof references !== 'object' || !record.changed(name) || isMissing(value)) continue
    const key = references.key ?? 'id'
    const options = { attributes: [key], where: { [key]: value }, raw: true, limit: 1 }
    const found = await sequelize.getQueryInterface().select(null, references.model as string, options)
    if (found.length === 0) dangling.push(name)
  }
  return dangling
}
