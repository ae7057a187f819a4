import { DataTypes, type QueryInterface } from 'sequelize'
import { ConfigurationError } from '../field/errors.js'
import type { ValueType } from '../field/value-type.js'
import { toAttribute } from '../language/tag.js'
import type { DocumentSql } from '../sequelize/dialect/documents/document-sql.js'
import { isFilled, StoredDocument } from '../sequelize/dialect/tables/conversion.js'
import { inPhase } from '../sequelize/dialect/tables/table-sql.js'
import { normalizeDefinition } from '../sequelize/records.js'
import { describeCounts, planChange } from './change.js'
import type { AddPublishingOptions, MigrationTable, RemovePublishingOptions } from './options.js'
import { requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

const FLAG: ValueType = { kind: 'boolean' }

function checkFieldNames(step: Step, names: unknown): void {
  if (Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === 'string')) return
  throw new ConfigurationError(
    step.place,
    `"fields" must name the table's translated fields, such as ['title', 'body'].`,
  )
}

/** The SQL for a field's document, if the field is one. */
function findDocumentSql(step: Step, name: string): DocumentSql | undefined {
  const column = step.find(name)
  return column && column.holds !== 'values' ? step.documentSql(column.holds ?? 'json') : undefined
}

/** SQL for whether a row has a language in any of these fields. */
function hasText(step: Step, names: readonly string[], language: string): string {
  const { table } = step
  const tests = names.flatMap((name) => {
    if (step.find(name)) {
      const sql = findDocumentSql(step, name)
      if (!sql) throw step.refusal(`the column ${name} is not translated. Use translateColumn first.`)
      return table.dialect.anyPresent([
        new StoredDocument(table, sql, name).value(language, { kind: 'text' }),
      ])
    }
    if (!step.languages.some((each) => step.find(toAttribute(name, each)))) throw step.absent(name)
    const column = step.find(toAttribute(name, language))
    return column ? isFilled(table, { column: column.name, type: table.valueType(column) }) : []
  })
  return table.dialect.anyOf(tests)
}

/** The step's languages, and any other that one of these fields has in its document. */
async function listStoredLanguages(step: Step, names: readonly string[]): Promise<string[]> {
  const keys = new Set(step.languages)
  for (const name of names) {
    const sql = findDocumentSql(step, name)
    for (const [key] of sql ? await step.table.countKeys(name, sql) : [])
      if (!key.startsWith('_')) keys.add(key)
  }
  return [...keys]
}

/**
 * Adds the flags of `publishPerLanguage`, and publishes every language in which a row has text. It can be run again.
 *
 * @example
 * await addPublishing(queryInterface, 'posts', 'published', { languages: ['en', 'de'], fields: ['title', 'body'] })
 */
export async function addPublishing(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: AddPublishingOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, ['storage', 'fields'])
  const sql = step.documentSql(options.storage)
  checkFieldNames(step, options.fields)
  const type = String(normalizeDefinition(queryInterface.sequelize, { type: DataTypes.BOOLEAN }).type)

  await step.run(async () => {
    const getFlag = (language: string): string => hasText(step, options.fields, language)
    const existing = step.find(column)
    if (existing && sql && existing.holds !== 'values') return []
    step.expectFree([column])
    if (sql) {
      const fill = sql.union(step.languages.map((language) => sql.entry(language, getFlag(language), FLAG)))
      const add = [{ name: column, type: sql.columnType, origin: { type }, fill }]
      return [...inPhase('prepare', sql.prerequisites), ...(await planChange(step, { add }))]
    }
    const add = step.languages
      .filter((language) => !step.find(step.getColumn(language)))
      .map((language) => ({
        name: step.getColumn(language),
        type,
        default: step.table.dialect.escape(false),
        fill: getFlag(language),
      }))
    step.expectFree(add.map(({ name }) => name))
    return add.length > 0 ? planChange(step, { add }) : []
  })
}

/** The reverse of `addPublishing`. All text is public afterwards, so with drafts it needs `publishDrafts: true`. */
export async function removePublishing(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: RemovePublishingOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, ['storage', 'fields', 'publishDrafts'])
  const sql = step.documentSql(options.storage)
  checkFieldNames(step, options.fields)

  await step.run(async () => {
    const { dialect } = step.table
    const columns = step.languageColumns()
    if (!step.find(column) && columns.length === 0) return []
    if (!sql && columns.length === 0) throw step.refusal('it has no column per language. Pass its "storage".')
    const drop = sql
      ? [await requireDocumentColumn(step, options.storage, sql)]
      : columns.map((each) => each.column)
    const languages = sql
      ? await listStoredLanguages(step, [column, ...options.fields])
      : columns.map(({ language }) => language)
    const readFlag = (language: string): string =>
      sql
        ? new StoredDocument(step.table, sql, column).value(language, FLAG)
        : dialect.quote(step.getColumn(language))
    const counts = await step.table.count(
      languages.map((language) =>
        dialect.allOf([
          hasText(step, options.fields, language),
          dialect.not(dialect.isTrue(readFlag(language))),
        ]),
      ),
    )
    const drafts = describeCounts(languages.map((language, at) => [language, counts[at] ?? 0]))
    if (drafts && options.publishDrafts !== true)
      throw step.refusal(`this would make drafts public (${drafts}). Pass publishDrafts: true to allow that.`)
    return planChange(step, { drop })
  })
}
