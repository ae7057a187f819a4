import type { QueryInterface } from 'sequelize'
import { exactLanguage } from '../language/tag.js'
import { type DocumentSql, ORIGINAL_KEY } from '../sequelize/dialect/documents/document-sql.js'
import { countDocuments } from '../sequelize/dialect/tables/conversion.js'
import { listSimilarColumns, planChange } from './change.js'
import { moveIntoDocument } from './into-document.js'
import type { MigrationTable, TranslateColumnOptions } from './options.js'
import { Step } from './step.js'

/**
 * Makes a plain column a translated field, with its values as one language's. It can be run again.
 *
 * @example
 * await translateColumn(queryInterface, 'posts', 'title', { languages: ['en', 'de'], storage: 'json' })
 */
export async function translateColumn(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: TranslateColumnOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, ['storage', 'language'])
  const sql = step.documentSql(options.storage)
  const language = step.language(options.language)

  await step.run(async () => {
    const plain = step.find(column)
    const target = step.getColumn(language)
    if (!plain) {
      const renamed = step.find(target)
      if (!renamed) throw step.absent(column)
      if (sql) throw step.refusal('it already has a column per language. Use changeStorage.')
      const lacking = step.languages.filter((each) => !step.find(step.getColumn(each)))
      return planChange(step, { add: await listSimilarColumns(step, renamed, lacking), after: target })
    }
    if (plain.origin) {
      if (plain.holds === options.storage) return []
      throw step.refusal(`it is already translated, in the storage '${plain.holds}'. Use changeStorage.`)
    }
    if (sql) {
      const mayBeDone = plain.holds === undefined || plain.holds === options.storage
      if (mayBeDone && (await holdsTranslations(step, sql))) return []
      if (plain.holds !== options.storage) return moveIntoDocument(step, sql, [{ language, column: plain }])
      throw step.refusal(
        `the column is already ${plain.type}. If its keys are languages, it needs no migration. ` +
          `Otherwise use the storage 'columns'.`,
      )
    }
    step.expectFree([target])
    const add = await listSimilarColumns(
      step,
      plain,
      step.languages.filter((each) => each !== language),
    )
    return planChange(step, { rename: { from: column, to: target }, add, after: target })
  })
}

/** A document that `sync()` has created or rebuilt has no note of a migration, and is known only by its values. */
async function holdsTranslations(step: Step, sql: DocumentSql): Promise<boolean> {
  const { values, documents } = await countDocuments(step.table, sql, step.name)
  if (documents === 0) return false
  const keys = [...(await step.table.countKeys(step.name, sql)).keys()].filter((key) => key !== ORIGINAL_KEY)
  if (keys.length > 0 && !keys.some((key) => exactLanguage(key, step.languages))) return false
  if (documents === values) return true
  if (keys.length === 0) return false
  throw step.refusal(
    `${documents} of its ${values} values are already translations. Fix the other rows by hand.`,
  )
}
