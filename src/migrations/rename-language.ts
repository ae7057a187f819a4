import type { QueryInterface } from 'sequelize'
import { ConfigurationError } from '../field/errors.js'
import { isTag } from '../language/tag.js'
import type { DocumentSql } from '../sequelize/dialect/documents/document-sql.js'
import { findOwnObjectName } from '../sequelize/dialect/object-names.js'
import type { TableStatement } from '../sequelize/dialect/tables/column.js'
import { StoredDocument } from '../sequelize/dialect/tables/conversion.js'
import { historyColumn, toEntryStart } from '../sequelize/tracking/history.js'
import { listTrackingKeys, sourcesColumn } from '../sequelize/tracking/sources.js'
import { describeCounts, planChange } from './change.js'
import { findObjects, isOwnTrigger, moveObjects } from './move-objects.js'
import type { MigrationTable, RenameLanguageOptions } from './options.js'
import { requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

/**
 * Gives a language of a translated field another tag, with its values, constraints, indexes, tracking state and former slugs.
 * It can be run again.
 *
 * @example
 * await renameLanguage(queryInterface, 'posts', 'title', { from: 'de', to: 'de-AT' })
 */
export async function renameLanguage(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: RenameLanguageOptions,
): Promise<void> {
  const { from, to } = options ?? {}
  if (!isTag(from) || !isTag(to) || from === to) {
    throw new ConfigurationError(column, `give two different tags, such as { from: 'de', to: 'de-AT' }.`)
  }
  const given = { ...options, languages: options.languages ?? [to] }
  const step = new Step(queryInterface, table, column, given, ['storage', 'from', 'to'])
  const sql = step.documentSql(options.storage)

  await step.run(async () => {
    if (sql) await requireDocumentColumn(step, options.storage, sql)
    const change = sql ? await renameKey(step, sql, from, to) : await renameColumn(step, from, to)
    const { drop, create } = await moveObjects(step, { from, to, isDocument: Boolean(sql) })
    const { json } = step.table.dialect
    const sources = sourcesColumn(column)
    const tracking: TableStatement[] = []
    for (const [at, key] of (step.find(sources) ? listTrackingKeys(from) : []).entries()) {
      const document = new StoredDocument(step.table, json, sources)
      tracking.push(...(await moveKey(step, document, key, listTrackingKeys(to)[at] ?? to, isOwnTrigger)))
    }
    const history = historyColumn(column)
    if (step.find(history)) {
      const { dialect } = step.table
      const renamed = dialect.replaceText(dialect.quote(history), toEntryStart(from), toEntryStart(to))
      tracking.push(
        ...(await step.table.update(
          history,
          renamed,
          dialect.anyPresent([dialect.quote(history)]),
          isOwnTrigger,
        )),
      )
    }
    return change.length > 0 ? [...tracking, ...drop, ...change, ...create] : tracking
  })
}

async function renameColumn(step: Step, from: string, to: string): Promise<TableStatement[]> {
  const rename = { from: step.getColumn(from), to: step.getColumn(to) }
  if (!step.find(rename.from)) {
    if (step.find(rename.to)) return []
    throw step.absent(rename.from)
  }
  if (rename.from === rename.to) return []
  step.expectFree([rename.to])
  return planChange(step, { rename }, { keepsRules: true })
}

async function renameKey(step: Step, sql: DocumentSql, from: string, to: string): Promise<TableStatement[]> {
  const stored = await step.table.countKeys(step.name, sql)
  if (stored.get(from) && stored.get(to)) {
    const remedy = `Remove one of the two with removeLanguage first.`
    throw step.refusal(
      `both languages have values (${describeCounts([from, to].map((key) => [key, stored.get(key) ?? 0]))}). ${remedy}`,
    )
  }
  // The objects that are being moved are gone by then.
  const moved = await findObjects(step, from, { isDocument: true })
  const isIdle = (trigger: string): boolean =>
    isOwnTrigger(trigger) && !moved.has(findOwnObjectName(trigger) ?? '')
  return moveKey(step, new StoredDocument(step.table, sql, step.name), from, to, isIdle)
}

function moveKey(
  { table }: Step,
  document: StoredDocument,
  from: string,
  to: string,
  isIdle: (trigger: string) => boolean,
): Promise<TableStatement[]> {
  const { sql, name } = document
  const moved = sql.union([
    document.without([from, to]),
    sql.copy(sql.orEmpty(table.dialect.quote(name)), from, to),
  ])
  return table.update(name, moved, table.dialect.anyPresent([document.value(from, { kind: 'text' })]), isIdle)
}
