/** The columns in which options keep their state. */
import type { QueryInterface } from 'sequelize'
import type { Dialect } from '../sequelize/dialect/dialect.js'
import { historyColumn } from '../sequelize/tracking/history.js'
import { sourcesColumn } from '../sequelize/tracking/sources.js'
import { planChange } from './change.js'
import type { MigrationTable, StepOptions } from './options.js'
import { Step } from './step.js'

type StateStep = (
  queryInterface: QueryInterface,
  table: MigrationTable,
  column: string,
  options: StepOptions,
) => Promise<void>

function addColumn(step: Step, name: string, getType: (dialect: Dialect) => string): Promise<void> {
  return step.run(async () => {
    if (!step.find(step.name) && step.languageColumns().length === 0) throw step.absent(step.name)
    if (step.find(name)) return []
    step.expectFree([name])
    return planChange(step, { add: [{ name, type: getType(step.table.dialect) }] })
  })
}

function dropColumn(step: Step, name: string): Promise<void> {
  return step.run(async () => {
    const stored = step.find(name)
    return stored ? planChange(step, { drop: [stored] }) : []
  })
}

/**
 * Adds the column that `trackChanges` needs. The translations that are there start as current.
 * It can be run again.
 *
 * @example
 * await addTracking(queryInterface, 'posts', 'title', { languages: ['en', 'de'] })
 */
export const addTracking: StateStep = async (queryInterface, table, column, options) =>
  addColumn(
    new Step(queryInterface, table, column, options, []),
    sourcesColumn(column),
    ({ json }) => json.columnType,
  )

/** The reverse of `addTracking`. It forgets which translations are outdated, and keeps them all. */
export const removeTracking: StateStep = async (queryInterface, table, column, options) =>
  dropColumn(new Step(queryInterface, table, column, options, []), sourcesColumn(column))

/**
 * Adds the column that a slug's `history` needs. It can be run again.
 *
 * @example
 * await addSlugHistory(queryInterface, 'posts', 'slug', { languages: ['en', 'de'] })
 */
export const addSlugHistory: StateStep = async (queryInterface, table, column, options) =>
  addColumn(
    new Step(queryInterface, table, column, options, []),
    historyColumn(column),
    ({ longTextType }) => longTextType,
  )

/** The reverse of `addSlugHistory`. Former slugs lead nowhere afterwards. */
export const removeSlugHistory: StateStep = async (queryInterface, table, column, options) =>
  dropColumn(new Step(queryInterface, table, column, options, []), historyColumn(column))
