/** Columns that are `NOT NULL DEFAULT ''`, as Django makes them. A missing value is `''` there. */
import { literal } from 'sequelize'

import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ModelFields } from '../fields/registry.js'

/** Has the model's statements write `''` to these columns in place of NULL. */
export function writeEmptyText(fields: ModelFields, columns: readonly string[]): void {
  // As SQL, since the statement would make NULL of empty text again.
  const empty = literal(fields.dialect.escape(''))
  const filled = (row: Row, names: readonly string[]): Row => ({
    ...row,
    ...Object.fromEntries(names.map((name) => [name, isMissing(row[name]) ? empty : row[name]])),
  })
  // The default may be the model's alone, so a new row names every column.
  const inserted = (row: Row): Row => filled(row, columns)
  const updated = (row: Row): Row =>
    filled(
      row,
      columns.filter((name) => name in row),
    )

  fields.middleware.push((inner) => ({
    insert: (record, table, row, ...rest) => inner.insert(record, table, inserted(row), ...rest),
    bulkInsert: (table, rows, ...rest) => inner.bulkInsert(table, rows.map(inserted), ...rest),
    upsert: (table, row, ...rest) => inner.upsert(table, inserted(row), ...rest),
    update: (record, table, row, ...rest) => inner.update(record, table, updated(row), ...rest),
    bulkUpdate: (table, row, ...rest) => inner.bulkUpdate(table, updated(row), ...rest),
  }))
}
