/** `Model.sync()` on a connection with translations. It adds the plugin's objects, and never drops a translation. */
import { ConfigurationError, warn } from '../../field/errors.js'
import { wrap } from '../../wrap.js'
import { getDialect } from '../dialect/index.js'
import type { TableColumn } from '../dialect/tables/column.js'
import { looksPlain } from '../dialect/tables/conversion.js'
import { createTableSql } from '../dialect/tables/index.js'
import type { TableSql } from '../dialect/tables/table-sql.js'
import { getFields, type ModelFields } from '../fields/registry.js'
import type { ModelClass } from '../host/types.js'
import { alterSafely } from './alter.js'
import { adviseOnColumnType, adviseOnMissingColumn, explainLimit } from './missing-migration.js'
import { hasColumn } from './obstacles.js'
import { describeStoredTable } from './stored-table.js'
import { listFieldsOnTable, syncObjects } from './sync-objects.js'

/** Every model gets this, since one without translated fields may be on a table that has some. */
export function wrapSync(model: ModelClass): void {
  wrap(model, 'sync', (inner) => {
    return async function (this: ModelClass, options = {}) {
      // A subclass that is a model of its own has been wrapped too.
      if (this.rawAttributes !== model.rawAttributes) return inner.call(this, options)
      const fields = getFields(this)
      if (!fields && !options.alter) return inner.call(this, options)

      const dialect = getDialect(this.sequelize)
      await dialect.identifyServer(options)
      const hasSchema = typeof this.getTableName() !== 'string'
      const target = options.schema && !hasSchema ? this.schema(String(options.schema)) : this
      const table = createTableSql(this.sequelize, target.getTableName(), options)
      const columns = options.force ? [] : await table.columns()
      const unmigrated = fields && (await findUnmigratedField(fields, table, columns))
      if (unmigrated && options.alter) throw unmigrated

      for (const statement of new Set(
        fields?.documents.flatMap(({ storage }) => storage.sql.prerequisites),
      )) {
        await dialect.run(statement, options)
      }
      const stored = describeStoredTable(this, { hasColumns: !unmigrated })
      const run = options.alter
        ? () => alterSafely(stored, table, columns, (guarded) => inner.call(guarded, options))
        : () => inner.call(stored, options)
      await run().catch((error: unknown) => {
        throw fields ? explainLimit(error, dialect, fields.all.map(({ place }) => place).join(', ')) : error
      })
      if (listFieldsOnTable(target).length > 0) {
        // An app must still start when its rows break a rule, because the admin is where they get fixed.
        for (const problem of (await syncObjects(target, options)).problems) warn(this.name, problem)
      }
      return this
    }
  })
}

/** The error to throw if a field's values are still in a plain column, or in another storage. */
async function findUnmigratedField(
  fields: ModelFields,
  table: TableSql,
  columns: readonly TableColumn[],
): Promise<Error | undefined> {
  const names = columns.map(({ name }) => name)
  for (const field of fields.all) {
    const { field: name } = field.definition
    const column = columns.find((each) => hasColumn([each.name], name))
    let advice: string | undefined
    if (!field.isDocument()) {
      if (column && !field.languages.some((language) => hasColumn(names, field.storage.column(language)))) {
        advice = `${field.place}: ${adviseOnMissingColumn(field, field.primary)}`
      }
    } else if (column) {
      const holds =
        column.holds ?? ((await looksPlain(table, field.storage.sql, name)) ? 'values' : field.storageName)
      if (holds !== field.storageName) advice = adviseOnColumnType(field)
    } else if (field.languages.some((language) => hasColumn(names, field.getDefinition(language).field))) {
      advice = `${field.place}: ${adviseOnMissingColumn(field, field.primary)}`
    }
    if (advice)
      return new ConfigurationError(`${fields.model.name}.sync()`, `it would lose stored text. ${advice}`)
  }
  return undefined
}
