/** What adapters know of a column, but do not tell through AdminJS's `BaseProperty`. */
import type { BaseProperty } from 'adminjs'

export interface Column {
  /** Its name in the database. */
  name: string
  isNotNull: boolean
  /** Whether a new record is known to need a value for it. */
  needsValue: boolean
}

interface AdapterColumn {
  // TypeORM
  databaseName?: string
  isNullable?: boolean
  default?: unknown
  // Prisma
  dbName?: string | null
  hasDefaultValue?: boolean
}

export function describeColumn(property: BaseProperty): Column {
  const { column = {} } = property as { column?: AdapterColumn }
  // @adminjs/typeorm calls no property required.
  const isNotNull = column.isNullable === false || property.isRequired()
  const lacksDefault = column.databaseName ? column.default === undefined : column.hasDefaultValue === false
  return {
    name: column.databaseName ?? column.dbName ?? property.path(),
    isNotNull,
    needsValue: isNotNull && lacksDefault && property.isEditable(),
  }
}
