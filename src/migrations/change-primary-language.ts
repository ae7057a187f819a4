import type { QueryInterface } from 'sequelize'
import { ConfigurationError } from '../field/errors.js'
import type { ValueType } from '../field/value-type.js'
import { exactLanguage } from '../language/tag.js'
import type { TableColumn, TableStatement } from '../sequelize/dialect/tables/column.js'
import { StoredDocument } from '../sequelize/dialect/tables/conversion.js'
import { SOURCE_MARK, sourcesColumn, UNKNOWN_SOURCE } from '../sequelize/tracking/sources.js'
import { differsVisibly } from '../sequelize/tracking/visible-change.js'
import { findObjects, isOwnTrigger, moveObjects } from './move-objects.js'
import type { ChangePrimaryLanguageOptions, MigrationTable } from './options.js'
import { requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

const TEXT: ValueType = { kind: 'text' }

/**
 * Makes the first of `languages` a field's primary language in place of `from`. What was required of the old one is
 * then required of the new one, and translations are tracked against it. It can be run again.
 *
 * @example
 * await changePrimaryLanguage(queryInterface, 'posts', 'title', { languages: ['de', 'en'], from: 'en' })
 */
export async function changePrimaryLanguage(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: ChangePrimaryLanguageOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, ['storage', 'from'])
  const sql = step.documentSql(options.storage)
  const [to] = step.languages
  const from = exactLanguage(String(options.from), step.languages.slice(1))
  if (!from) {
    const example = `{ languages: ['de', 'en'], from: 'en' }`
    throw new ConfigurationError(
      step.place,
      `"from" must be one of "languages", but not the first, as in ${example}.`,
    )
  }

  await step.run(async () => {
    const { table: stored } = step
    if (sql) await requireDocumentColumn(step, options.storage, sql)
    const read = (language: string): string => {
      if (sql) return new StoredDocument(stored, sql, column).value(language, TEXT)
      return stored.dialect.nonEmpty(
        stored.dialect.asText(stored.dialect.quote(requireColumn(step, language).name)),
      )
    }

    // Where the new language is required already, all languages are, and nothing moves.
    const check = { isDocument: Boolean(sql), kind: 'required' } as const
    const isChecked = async (language: string): Promise<boolean> =>
      (await findObjects(step, language, check)).size > 0
    const movesCheck = (await isChecked(from)) && !(await isChecked(to))
    const columns = sql ? [] : swapDefinitions(requireColumn(step, from), requireColumn(step, to))
    const [missing = 0] = await stored.count([stored.dialect.isMissing(read(to))])
    if (missing > 0 && (movesCheck || columns[1]?.notNull)) {
      throw step.refusal(
        `${missing} row(s) have no value in ${to}, which would be required. Fill them first.`,
      )
    }

    const { drop, create } = movesCheck
      ? await moveObjects(step, { ...check, from, to })
      : { drop: [], create: [] }
    const tracking = step.find(sourcesColumn(column)) ? await planTracking(step, read(from)) : []
    return [
      ...tracking,
      ...(columns.length > 0 ? await stored.redefine(columns) : []),
      ...create,
      ...drop.map(atFinish),
    ]
  })
}

function requireColumn(step: Step, language: string): TableColumn {
  const column = step.find(step.getColumn(language))
  if (!column) throw step.absent(step.getColumn(language))
  return column
}

function atFinish({ sql }: TableStatement): TableStatement {
  return { phase: 'finish', sql }
}

/** The two columns with each other's NOT NULL and default. None if the new primary language has them already. */
function swapDefinitions(from: TableColumn, to: TableColumn): TableColumn[] {
  const isStricter = (from.notNull && !to.notNull) || (from.default !== undefined && to.default === undefined)
  if (!isStricter) return []
  return [
    { ...from, notNull: from.notNull && to.notNull, default: to.default && from.default },
    { ...to, notNull: from.notNull || to.notNull, default: to.default ?? from.default },
  ]
}

/**
 * A translation is current afterwards if it was written against the same text as the new primary language.
 * `source` is SQL for the old primary language's text.
 */
function planTracking({ table, name, languages }: Step, source: string): Promise<TableStatement[]> {
  const { dialect } = table
  const { json } = dialect
  const sources = new StoredDocument(table, json, sourcesColumn(name))
  const [primary, ...others] = languages
  const current = dialect.joined([dialect.escape(SOURCE_MARK), dialect.firstPresent([source, `''`], TEXT)])
  const basis = (language: string): string =>
    dialect.firstPresent([sources.value(language, TEXT), current], TEXT)
  const unknown = dialect.escape(UNKNOWN_SOURCE)
  const entries = others.map((language) => {
    const isOutdated = dialect.anyOf([
      differsVisibly(dialect, basis(language), basis(primary), false),
      `${basis(language)} = ${unknown}`,
    ])
    return json.entry(language, dialect.onlyIf(isOutdated, unknown), TEXT)
  })
  return table.update(
    sources.name,
    json.union([sources.without(languages), ...entries]),
    sources.hasAny(languages),
    isOwnTrigger,
  )
}
