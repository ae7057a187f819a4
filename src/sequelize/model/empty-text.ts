/** Hand-written columns that are `NOT NULL DEFAULT ''`, as Django makes them. There a missing value is `''`. */
import { literal } from 'sequelize'

import type { Row } from '../../field/row.js'
import type { ModelFields } from '../fields/registry.js'
import type { Definition } from '../host/types.js'

/** With `notEmpty` the model asks for a value after all. */
export function keepsEmptyText({ allowNull, defaultValue, validate }: Definition): boolean {
  return allowNull === false && defaultValue === '' && !validate?.notEmpty
}

/** Has the model's statements write `''` to these columns in place of NULL. */
export function writeEmptyText(fields: ModelFields, columns: readonly string[]): void {
  // As SQL, since the statement would make NULL of empty text again.
  const empty = literal(fields.dialect.escape(''))
  const filled = (row: Row, names: readonly string[]): Row => ({
    ...row,
    ...Object.fromEntries(names.map((name) => [name, row[name] ?? empty])),
  })
  // The default may be the model's alone, so a new row names every column.
  const inserted = (row: Row): Row => filled(row, columns)
  const updated = (row: Row): Row =>
    filled(
      row,
      columns.filter((name) => row[name] === null),
    )

  fields.middleware.push((inner) => ({
    insert: (record, table, row, ...rest) => inner.insert(record, table, inserted(row), ...rest),
    bulkInsert: (table, rows, ...rest) => inner.bulkInsert(table, rows.map(inserted), ...rest),
    update: (record, table, row, ...rest) => inner.update(record, table, updated(row), ...rest),
    bulkUpdate: (table, row, ...rest) => inner.bulkUpdate(table, updated(row), ...rest),
  }))
}
