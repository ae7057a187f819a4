import type { QueryInterface } from 'sequelize'
import { expectNoLoss, planChange } from './change.js'
import { countValues } from './columns.js'
import type { MigrationTable, UntranslateColumnOptions } from './options.js'
import { moveIntoColumns, requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

const OPTIONS = ['storage', 'language', 'discard', 'type', 'allowNull']

/**
 * Makes a translated field a plain column again, with one language's values. It refuses to drop the other
 * languages' unless given `discard: true`. It can be run again.
 *
 * @example
 * await untranslateColumn(queryInterface, 'posts', 'title', { languages: ['en', 'de'], discard: true })
 */
export async function untranslateColumn(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: UntranslateColumnOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, OPTIONS)
  const sql = step.documentSql(options.storage)
  const language = step.language(options.language)
  if (!sql) step.expectNoColumnOptions(options)

  await step.run(async () => {
    const bare = step.find(column)
    if (sql) {
      if (bare?.holds === 'values') return []
      const document = await requireDocumentColumn(step, options.storage, sql)
      return moveIntoColumns(step, sql, document, [{ language, name: column }], options)
    }

    const present = step.languageColumns()
    if (bare && present.length === 0) {
      if (bare.origin) throw step.refusal(`its storage is '${bare.holds}'. Pass that as "storage".`)
      return []
    }
    const kept = step.getColumn(language)
    if (!step.find(kept)) throw step.absent(kept)
    step.expectFree([column])
    const others = present.filter((each) => each.language !== language)
    expectNoLoss(step, await countValues(step, others), options.discard)
    return planChange(step, { drop: others.map((each) => each.column), rename: { from: kept, to: column } })
  })
}
