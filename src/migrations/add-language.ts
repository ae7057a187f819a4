import type { QueryInterface } from 'sequelize'
import { checkLanguages } from '../field/options.js'
import { exactLanguage } from '../language/tag.js'
import { listSimilarColumns, planChange } from './change.js'
import type { AddLanguageOptions, MigrationTable } from './options.js'
import { requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

/**
 * Gives a translated field an empty column for another language. JSON and hstore need none, and stay as they
 * are. It can be run again.
 *
 * @example
 * await addLanguage(queryInterface, 'posts', 'title', { languages: ['en', 'de', 'fr'], language: 'fr' })
 */
export async function addLanguage(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: AddLanguageOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, ['storage', 'language'])
  const sql = step.documentSql(options.storage)
  const wanted = options.language === undefined ? step.languages : [options.language]
  checkLanguages(step.place, wanted)

  await step.run(async () => {
    if (sql) {
      await requireDocumentColumn(step, options.storage, sql)
      return []
    }
    const present = step.languageColumns()
    const model = (present.find(({ language }) => !exactLanguage(language, wanted)) ?? present[0])?.column
    if (!model) {
      if (!step.find(column)) throw step.absent(step.getColumn(step.languages[0]))
      throw step.refusal('it has no column per language. Pass its "storage", or use translateColumn first.')
    }
    // A column of that name and another kind belongs to something else, as category_id does.
    const { kind } = step.table.valueType(model)
    const lacking = wanted.filter((language) => {
      const existing = step.find(step.getColumn(language))
      return !existing || step.table.valueType(existing).kind !== kind
    })
    const after = (present.at(-1)?.column ?? model).name
    return planChange(step, { add: await listSimilarColumns(step, model, lacking), after })
  })
}
