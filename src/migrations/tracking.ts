import type { QueryInterface } from 'sequelize'

import { sourcesColumn } from '../sequelize/tracking/sources.js'
import { planChange } from './change.js'
import type { MigrationTable, StepOptions } from './options.js'
import { Step } from './step.js'

/**
 * Adds the column that `trackChanges` needs. The translations that are there start as current.
 * It can be run again.
 *
 * @example
 * await addTracking(queryInterface, 'posts', 'title', { languages: ['en', 'de'] })
 */
export async function addTracking(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: StepOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, [])
  const name = sourcesColumn(column)
  await step.run(async () => {
    if (!step.find(column) && step.languageColumns().length === 0) throw step.absent(column)
    if (step.find(name)) return []
    step.expectFree([name])
    return planChange(step, { add: [{ name, type: step.table.dialect.json.columnType }] })
  })
}

/** The reverse of `addTracking`. It forgets which translations are outdated, and keeps them all. */
export async function removeTracking(
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: StepOptions,
): Promise<void> {
  const step = new Step(queryInterface, table, column, options, [])
  await step.run(async () => {
    const stored = step.find(sourcesColumn(column))
    return stored ? planChange(step, { drop: [stored] }) : []
  })
}
