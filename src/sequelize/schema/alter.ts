/** Changes to a table that Sequelize makes without knowing of translations. They must lose neither text nor rules. */
import type { Sequelize } from 'sequelize'
import { warn } from '../../field/errors.js'
import { toAttribute } from '../../language/tag.js'
import { wrap } from '../../wrap.js'
import { getDialect } from '../dialect/index.js'
import { findOwnObjectName } from '../dialect/object-names.js'
import { Sqlite } from '../dialect/sqlite.js'
import type { TableColumn } from '../dialect/tables/column.js'
import type { TableSql } from '../dialect/tables/table-sql.js'
import { getFields } from '../fields/registry.js'
import { getSettings } from '../fields/settings.js'
import { derive, getQueryInterface } from '../host/access.js'
import type { CallOptions, ModelClass } from '../host/types.js'
import { historyColumn } from '../tracking/history.js'
import { sourcesColumn } from '../tracking/sources.js'
import { listFieldsOnTable, syncObjects } from './sync-objects.js'

/** Runs `sync({ alter })` on a stand-in for the model that leaves the columns of translations alone. */
export async function alterSafely(
  model: ModelClass,
  table: TableSql,
  columns: readonly TableColumn[],
  sync: (model: ModelClass) => Promise<unknown>,
): Promise<void> {
  const { queryInterface: inner } = model
  const { dialect, options } = table
  const others = listFieldsOnTable(model).filter((fields) => fields !== getFields(model))
  const isForeignDocument = (name: unknown): boolean =>
    !getFields(model)?.findColumn(String(name)) &&
    (columns.some((each) => each.name === name && each.origin) ||
      others.some((each) => each.findColumn(String(name))))

  const queryInterface = derive(inner, {
    async removeColumn(from, name, ...rest) {
      if (findOwnObjectName(String(name)) || isForeignDocument(name)) return
      if (!holdsTranslations(model, String(name), columns)) return inner.removeColumn(from, name, ...rest)
      const remedy =
        'To drop it, use a migration: removeLanguage, removeTracking, removeSlugHistory or untranslateColumn.'
      warn(model.name, `sync() keeps the column ${String(name)}, which may hold translations. ${remedy}`)
    },
    async changeColumn(of, name, ...rest) {
      // A document's type is right already, and its comment has the note that a migration needs to go back.
      if (isForeignDocument(name) || columns.some((each) => each.name === name && each.origin)) return
      return inner.changeColumn(of, name, ...rest)
    },
  })
  const run = (): Promise<unknown> =>
    sync(Object.create(model, { queryInterface: { value: queryInterface } }))

  // A column's type cannot change under these objects. The sync creates them again.
  if (listFieldsOnTable(model).length > 0) {
    for (const { name, drop } of await dialect.schemaObjects(table.table, options)) {
      if (findOwnObjectName(name)) await dialect.run(drop, options)
    }
  }
  try {
    await (dialect instanceof Sqlite ? dialect.withoutCascades(table.table, options, run) : run())
  } catch (error) {
    // The table must not stay without its rules. The first error is the one to report.
    if (listFieldsOnTable(model).length > 0) await syncObjects(model, options).catch(() => undefined)
    throw error
  }
}

/** Whether a column that the model lacks is a language, or the tracking state, of a present or former field. */
function holdsTranslations(model: ModelClass, name: string, columns: readonly TableColumn[]): boolean {
  const stems = (getFields(model)?.all ?? []).map(({ definition }) => definition.field.toLowerCase())
  const stem = stems.find((each) => name.toLowerCase() === each || name.toLowerCase().startsWith(`${each}_`))
  if (
    stem !== undefined &&
    /^(_sources|_history|_[a-z]{2,3}(_[a-z0-9]{2,8})*)?$/i.test(name.slice(stem.length))
  )
    return true

  const { languages = [] } = getSettings(model.sequelize) ?? {}
  const suffixes = (typeof languages === 'function' ? languages() : languages).map((tag) =>
    toAttribute('', tag),
  )
  const suffix = [...suffixes, sourcesColumn(''), historyColumn('')].find((each) => name.endsWith(each))
  const sibling = suffix && `${name.slice(0, -suffix.length)}${suffixes[0]}`
  return columns.some((column) => column.name === sibling)
}

/** SQLite's query interface changes a table by copying it, and the copy has neither indexes nor triggers. */
export function keepObjectsThroughRebuilds(sequelize: Sequelize): void {
  const dialect = getDialect(sequelize)
  if (!(dialect instanceof Sqlite)) return
  const queryInterface = getQueryInterface(sequelize)

  for (const method of [
    'removeColumn',
    'changeColumn',
    'renameColumn',
    'addConstraint',
    'removeConstraint',
  ] as const) {
    wrap(queryInterface, method, (inner) => async (table, ...details) => {
      const { transaction, logging } = Object(details.at(-1)) as CallOptions
      const options = { transaction, logging }
      const objects = (await dialect.schemaObjects(table, options)).filter(({ name }) =>
        findOwnObjectName(name),
      )
      // Sequelize would turn the indexes into UNIQUE constraints on single columns.
      for (const { drop } of objects) await dialect.run(drop, options)
      let removed: string | undefined
      try {
        const result = await inner.call(queryInterface, table, ...details)
        if (method === 'removeColumn' || method === 'renameColumn')
          removed = dialect.quote(String(details[0]))
        return result
      } finally {
        for (const { sql } of objects) if (!removed || !sql.includes(removed)) await dialect.run(sql, options)
      }
    })
  }
}
