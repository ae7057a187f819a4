/** Moves values out of a JSON or hstore column. */
import { ConfigurationError } from '../field/errors.js'
import type { DocumentSql } from '../sequelize/dialect/documents/document-sql.js'
import type { ColumnShape, TableColumn, TableStatement } from '../sequelize/dialect/tables/column.js'
import { EVERY_ROW, looksPlain, StoredDocument } from '../sequelize/dialect/tables/conversion.js'
import { inPhase } from '../sequelize/dialect/tables/table-sql.js'
import { normalizeDefinition } from '../sequelize/records.js'
import { describeCounts, expectNoLoss, planChange } from './change.js'
import type { ColumnOptions } from './options.js'
import type { Step } from './step.js'

/** The field's column, which has to be a document of this storage. */
export async function requireDocumentColumn(
  step: Step,
  storage: unknown,
  sql: DocumentSql,
): Promise<TableColumn> {
  const column = step.find(step.name)
  if (!column) throw step.absent(step.name)
  const holds = column.holds ?? ((await looksPlain(step.table, sql, step.name)) ? 'values' : storage)
  if (holds === storage) return column
  throw step.refusal(
    holds === 'values'
      ? 'the column is not translated. Use translateColumn first.'
      : `the column's storage is '${holds}', not '${storage}'.`,
  )
}

/** The column that the values had before they went into the document, with what the caller overrides. */
function getShape(
  step: Step,
  { origin, comment }: TableColumn,
  { type, allowNull }: ColumnOptions,
): ColumnShape {
  const notNull = allowNull === undefined ? origin?.notNull : !allowNull
  if (type === undefined) return { type: 'TEXT', ...origin, comment, notNull }
  const sqlType = String(normalizeDefinition(step.queryInterface.sequelize, { type }).type)
  if (/^(?:ENUM|VIRTUAL|\[object .*)?$/.test(sqlType)) {
    throw new ConfigurationError(
      step.place,
      '"type" must be a stored type. For an enum, give its name in SQL.',
    )
  }
  return { type: sqlType, indexes: origin?.indexes, default: origin?.default, comment, notNull }
}

/** The first target gets the NOT NULL, default and indexes. Keys without a target are lost. */
export async function moveIntoColumns(
  step: Step,
  sql: DocumentSql,
  column: TableColumn,
  targets: readonly { language: string; name: string }[],
  options: ColumnOptions & { discard?: boolean },
): Promise<TableStatement[]> {
  const { table } = step
  const document = new StoredDocument(table, sql, column.name)
  const stored = await table.countKeys(column.name, sql)
  const others = [...stored].filter(([key]) => !targets.some(({ language }) => language === key))
  expectNoLoss(step, others, options.discard)

  const shape = getShape(step, column, options)
  const type = table.valueType(shape)
  const [rows = 0, ...fitting] = await table.count([
    EVERY_ROW,
    ...targets.map(({ language }) => document.fits(language, type)),
  ])
  const misfits = describeCounts(
    targets.map(({ language }, at) => [language, (stored.get(language) ?? 0) - (fitting[at] ?? 0)]),
  )
  if (misfits) {
    throw step.refusal(
      `some values do not fit ${shape.type} (${misfits}). Mend them, or pass a "type" that holds them.`,
    )
  }
  const missing = rows - (fitting[0] ?? 0)
  if (shape.notNull && missing > 0 && type.kind !== 'text') {
    const remedy = 'Fill them, or pass allowNull: true.'
    throw step.refusal(
      `${missing} row(s) have no value in ${targets[0]?.language} for a NOT NULL column. ${remedy}`,
    )
  }

  const add = targets.map(({ language, name }, at) => {
    const own: ColumnShape =
      at === 0 ? shape : { type: shape.type, collation: shape.collation, comment: shape.comment }
    return { ...own, name, fill: document.value(language, type, own.notNull) }
  })
  return planChange(step, { add, drop: [column], after: column.name })
}

/** Keeps every key, configured or not. */
export async function moveIntoOtherDocument(
  step: Step,
  from: DocumentSql,
  to: DocumentSql,
  column: TableColumn,
  options: ColumnOptions,
): Promise<TableStatement[]> {
  const { table } = step
  const { comment, ...origin } = getShape(step, column, options)
  const type = table.valueType(origin)
  const keys = [...(await table.countKeys(column.name, from)).keys()]
  const types = new Map(keys.map((key) => [key, step.languages.includes(key) ? type : undefined]))
  const fill = new StoredDocument(table, from, column.name).converted(to, types)
  const add = [{ name: column.name, type: to.columnType, comment, origin, fill }]
  return [...inPhase('prepare', to.prerequisites), ...(await planChange(step, { add, drop: [column] }))]
}
