import { literal } from 'sequelize'

import { activeScope } from '../../language/active.js'
import { fold } from '../../language/search.js'
import type { ModelFields } from '../fields/registry.js'
import { valueSql } from './scope.js'

/** The condition that an attribute contains a term, whatever its case and accents. A bare name is read as it is shown. */
export async function containsText(fields: ModelFields, name: string, given: string): Promise<unknown> {
  const { dialect, model } = fields
  const term = fold(given.trim())
  if (term === '') return {}
  await dialect.identifyServer({})
  const alias = dialect.quote(model.name)
  const reference = fields.find(name)
  const text = reference
    ? valueSql(reference, activeScope(), alias)
    : dialect.column(fields.toColumn(name), alias)
  return literal(await dialect.lists.contains(text, term, {}))
}
