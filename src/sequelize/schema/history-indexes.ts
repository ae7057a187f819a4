/** The index on each history, by which former slugs are found. */
import { objectName } from '../dialect/object-names.js'
import type { ModelField } from '../fields/model-field.js'
import { SlugHistory } from '../tracking/history.js'
import { hasColumn, type StoredTable } from './obstacles.js'

export interface HistoryIndex {
  name: string
  field: ModelField
  create: string[]
}

/** A history whose column a later migration adds has none yet. */
export function listHistoryIndexes({ fields, name: table, columns }: StoredTable): HistoryIndex[] {
  return fields.all.flatMap((field) => {
    const { column } = new SlugHistory(field)
    if (!field.keepsHistory || !hasColumn(columns, column)) return []
    const create = (name: string): string[] => [fields.dialect.slugs.createHistoryIndex(table, name, column)]
    const name = objectName(field.name, 'history', create(''))
    return { name, field, create: create(name) }
  })
}
