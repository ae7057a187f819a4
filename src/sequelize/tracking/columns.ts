import { ModelField } from '../fields/model-field.js'
import { historyColumn } from './history.js'
import { sourcesColumn } from './sources.js'

/** A column in which an option of a field keeps its state. It is no attribute of the model. */
export interface StateColumn {
  name: string
  type: string
  option: string
  /** The migration step that adds it. */
  step: string
}

export function listStateColumns({
  tracksChanges,
  keepsHistory,
  definition,
  dialect,
}: ModelField): StateColumn[] {
  const sources = {
    name: sourcesColumn(definition.field),
    type: dialect.json.columnType,
    option: 'trackChanges',
    step: 'addTracking',
  }
  const history = {
    name: historyColumn(definition.field),
    type: dialect.longTextType,
    option: 'history',
    step: 'addSlugHistory',
  }
  return [...(tracksChanges ? [sources] : []), ...(keepsHistory ? [history] : [])]
}
