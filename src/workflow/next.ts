/** A translator's way through a table. It follows the primary key, which no translation changes. */
import { Op } from 'sequelize'
import { requireFields } from '../sequelize/fields/registry.js'
import type { Instance, ModelClass } from '../sequelize/records.js'
import { withinScope } from '../sequelize/sql/model-scope.js'
import { whereStatus, type WorkStatus } from './status.js'

export interface Stretch {
  language: string
  statuses: readonly WorkStatus[]
  /** The primary key's attribute. */
  key: string
  /** The key of the last record that is behind the translator, if any. */
  after: unknown
  limit: number
}

/** The next records of the model's scope that match `where` and need work in a language. */
export function findNextToTranslate(
  model: ModelClass,
  where: object,
  { language, statuses, key, after, limit }: Stretch,
): Promise<Instance[]> {
  const fields = requireFields(model)
  const needsWork = whereStatus(fields, statuses, language)
  const isAhead = after === undefined ? {} : { [key]: { [Op.gt]: after } }
  return model.findAll({
    where: withinScope(model, where, needsWork, isAhead),
    order: [[key, 'ASC']],
    limit,
    // A replica may not have the save that came just before.
    useMaster: true,
  })
}
