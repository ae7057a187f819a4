import type { QueryInterface } from 'sequelize'
import { ConfigurationError } from '../field/errors.js'
import { exactLanguage, isTag } from '../language/tag.js'
import type { DocumentSql } from '../sequelize/dialect/documents/document-sql.js'
import { findOwnObjectName } from '../sequelize/dialect/object-names.js'
import type { TableStatement } from '../sequelize/dialect/tables/column.js'
import { StoredDocument } from '../sequelize/dialect/tables/conversion.js'
import { historyColumn } from '../sequelize/tracking/history.js'
import { listTrackingKeys, sourcesColumn } from '../sequelize/tracking/sources.js'
import { dropOwnObjects, expectNoLoss, planChange } from './change.js'
import { countValues } from './columns.js'
import { isOwnTrigger } from './move-objects.js'
import type { MigrationTable, RemoveLanguageOptions } from './options.js'
import { requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

/**
 * Takes a language's column, or its key, away from a translated field. It refuses to drop stored values
 * unless given `discard: true`. It can be run again.
 *
 * @example
 * await removeLanguage(queryInterface, 'posts', 'title', { language: 'fr', discard: true })
 */
export async function removeLanguage(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: RemoveLanguageOptions,
): Promise<void> {
  const language = options?.language
  if (!isTag(language)) {
    throw new ConfigurationError(column, `"language" must be the tag to remove, such as 'fr'.`)
  }
  const given = { ...options, languages: options.languages ?? [language] }
  const step = new Step(queryInterface, table, column, given, ['storage', 'language', 'discard'])
  const sql = step.documentSql(options.storage)

  await step.run(async () => {
    if (sql) {
      await requireDocumentColumn(step, options.storage, sql)
      return [
        ...(await removeKey(step, sql, language, options.discard)),
        ...(await forgetTracking(step, language)),
      ]
    }
    const name = step.getColumn(language)
    const own = step.find(name)
    const noOthers = [name, sourcesColumn(column), historyColumn(column)]
    const hasOthers = step.hasColumn((other) => !noOthers.includes(other) && other.startsWith(`${column}_`))
    if (!own) {
      if (hasOthers && !step.find(column)) return []
      throw step.absent(name)
    }
    if (!hasOthers) throw step.refusal(`${language} is its only language. Use untranslateColumn.`)
    expectNoLoss(step, await countValues(step, [{ language, column: own }]), options.discard)
    return [...(await forgetTracking(step, language)), ...(await planChange(step, { drop: [own] }))]
  })
}

/** The tracking column holds copies of a language's text. */
async function forgetTracking(step: Step, language: string): Promise<TableStatement[]> {
  const { table } = step
  const name = sourcesColumn(step.name)
  if (!step.find(name)) return []
  const stored = [...(await table.countKeys(name, table.dialect.json)).keys()]
  const keys = stored.filter((key) => exactLanguage(key, listTrackingKeys(language)))
  const document = new StoredDocument(table, table.dialect.json, name)
  return keys.length > 0
    ? table.update(name, document.without(keys), document.hasAny(keys), isOwnTrigger)
    : []
}

async function removeKey(
  step: Step,
  sql: DocumentSql,
  language: string,
  discard: unknown,
): Promise<TableStatement[]> {
  const { table, name } = step
  const stored = await table.countKeys(name, sql)
  const spelled = exactLanguage(language, step.languages) ?? language
  const keys = [...new Set([spelled, ...[...stored.keys()].filter((key) => exactLanguage(key, [language]))])]
  expectNoLoss(
    step,
    keys.map((key) => [key, stored.get(key) ?? 0]),
    discard,
  )

  const dependents = await table.dependents(name)
  const rules = dependents.filter(({ definition }) =>
    keys.some((key) => definition.includes(`'${key}'`) || definition.includes(`"${key}"`)),
  )
  const dropped = new Set(rules.map((rule) => findOwnObjectName(rule.name)))
  // The rules of other languages hold as before, and need not be checked again for each row.
  const isIdle = (trigger: string): boolean =>
    isOwnTrigger(trigger) && !dropped.has(findOwnObjectName(trigger))
  const document = new StoredDocument(table, sql, name)
  return [
    ...(await dropOwnObjects(step, rules, 'prepare')),
    ...(await table.update(name, document.without(keys), document.hasAny(keys), isIdle)),
  ]
}
