/** Moves values from columns into a JSON or hstore column. */
import { warn } from '../field/errors.js'
import type { DocumentSql } from '../sequelize/dialect/documents/document-sql.js'
import { findOwnObjectName } from '../sequelize/dialect/object-names.js'
import type { TableStatement } from '../sequelize/dialect/tables/column.js'
import { buildDocument, isAlteredByDocument } from '../sequelize/dialect/tables/conversion.js'
import { describeCounts, planChange } from './change.js'
import type { LanguageColumn } from './columns.js'
import type { Step } from './step.js'

/** The first column is the one whose definition is kept for the way back. */
export async function moveIntoDocument(
  step: Step,
  sql: DocumentSql,
  sources: readonly [LanguageColumn, ...LanguageColumn[]],
): Promise<TableStatement[]> {
  const { table } = step
  for (const statement of sql.prerequisites) await table.run(statement)
  const values = []
  const indexes = []
  for (const { language, column } of sources) {
    const type = table.valueType(column)
    const dependents = (await table.dependents(column.name)).filter(({ name }) => !findOwnObjectName(name))
    if (type.kind === 'other' || dependents.some(({ reference }) => reference)) {
      const what = type.kind === 'other' ? `the type ${column.type}` : 'a foreign key'
      throw step.refusal(`${what} needs a column per language. Use the storage 'columns'.`)
    }
    values.push({ key: language, column: column.name, type })
    indexes.push(dependents.flatMap(({ index }) => index ?? []))
  }

  const counts = await table.count(values.map((value) => isAlteredByDocument(table, sql, value)))
  const altered = describeCounts(values.map(({ key }, at) => [key, counts[at] ?? 0]))
  if (altered) throw step.refusal(`some values are not of their column's type (${altered}). Mend them first.`)

  const { name, type, collation, notNull, default: fallback, comment } = sources[0].column
  const origin = { type, collation, notNull, default: fallback, indexes: indexes[0] }
  const fill = buildDocument(table, sql, values)
  const statements = await planChange(step, {
    add: [{ name: step.name, type: sql.columnType, comment, origin, fill }],
    drop: sources.map(({ column }) => column),
    after: name,
  })
  for (const index of indexes.flat().filter(({ unique }) => unique)) {
    const remedy = 'Declare the field unique, and run syncTranslationSchema.'
    warn(step.place, `the unique key ${index.name} goes with its column. ${remedy}`)
  }
  return statements
}
