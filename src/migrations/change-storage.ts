import type { QueryInterface } from 'sequelize'
import { ConfigurationError } from '../field/errors.js'
import { moveIntoDocument } from './into-document.js'
import type { ChangeStorageOptions, MigrationTable } from './options.js'
import { moveIntoColumns, moveIntoOtherDocument, requireDocumentColumn } from './out-of-document.js'
import { Step } from './step.js'

/**
 * Moves a translated field's values to another storage. On the way to columns, it refuses to drop keys that
 * are not among `languages` unless given `discard: true`. It can be run again.
 *
 * @example
 * await changeStorage(queryInterface, 'posts', 'title', { languages: ['en', 'de'], from: 'columns', to: 'json' })
 */
export async function changeStorage(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: ChangeStorageOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, [
    'from',
    'to',
    'discard',
    'type',
    'allowNull',
  ])
  if (options.from === undefined || options.to === undefined) {
    throw new ConfigurationError(step.place, `give both storages, such as { from: 'columns', to: 'json' }.`)
  }
  const from = step.documentSql(options.from)
  const to = step.documentSql(options.to)
  if (from === to) return
  if (!from) step.expectNoColumnOptions(options)

  await step.run(async () => {
    const bare = step.find(column)
    const [first, ...others] = step.languageColumns()
    if (to && !from) {
      if (!first) {
        await requireDocumentColumn(step, options.to, to)
        return []
      }
      step.expectFree([column])
      return moveIntoDocument(step, to, [first, ...others])
    }

    const isDone = to ? bare?.holds === options.to : !bare && first
    if (!from || isDone) return []
    const document = await requireDocumentColumn(step, options.from, from)
    if (to) return moveIntoOtherDocument(step, from, to, document, options)
    const targets = step.languages.map((language) => ({ language, name: step.getColumn(language) }))
    step.expectFree(targets.map(({ name }) => name))
    return moveIntoColumns(step, from, document, targets, options)
  })
}
