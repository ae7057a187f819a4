/** Looks at a field that has a column per language. */
import type { TableColumn } from '../sequelize/dialect/tables/column.js'
import { isFilled } from '../sequelize/dialect/tables/conversion.js'
import type { Step } from './step.js'

export interface LanguageColumn {
  language: string
  column: TableColumn
}

/** How many rows have a value, by language. */
export async function countValues(
  { table }: Step,
  columns: readonly LanguageColumn[],
): Promise<[string, number][]> {
  const counts = await table.count(
    columns.map(({ column }) => isFilled(table, { column: column.name, type: table.valueType(column) })),
  )
  return columns.map(({ language }, at) => [language, counts[at] ?? 0])
}
