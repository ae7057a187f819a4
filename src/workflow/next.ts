/** A translator's way through a table. It follows the primary key, which no translation changes. */
import { Op } from 'sequelize'

import type { ModelFields } from '../sequelize/fields/registry.js'
import type { Instance } from '../sequelize/records.js'
import { withinScope } from '../sequelize/sql/model-scope.js'
import { missingIn, outdatedIn } from './status.js'

export interface Stretch {
  language: string
  /** The primary key's attribute. */
  key: string
  /** The key of the last record that is behind the translator, if any. */
  after: unknown
  limit: number
}

/** The next records that match `where` and are missing or outdated in a language. */
export function nextToTranslate(
  fields: ModelFields,
  where: object,
  { language, key, after, limit }: Stretch,
): Promise<Instance[]> {
  const needsWork = { [Op.or]: [missingIn(fields, language), outdatedIn(fields, language)] }
  const isAhead = after === undefined ? {} : { [key]: { [Op.gt]: after } }
  return fields.model.findAll({
    where: withinScope(fields.model, where, needsWork, isAhead),
    order: [[key, 'ASC']],
    limit,
    // A replica may not have the save that came just before.
    useMaster: true,
  })
}
