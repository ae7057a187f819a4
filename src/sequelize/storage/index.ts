import { ConfigurationError } from '../../field/errors.js'
import type { Dialect } from '../dialect/dialect.js'
import { Columns } from './columns.js'
import { Document } from './document.js'
import type { Storage, StoredField } from './storage.js'

export type StorageName = 'columns' | 'json' | 'hstore'

type Create = (field: StoredField, dialect: Dialect) => Storage

/** How to make each storage on a dialect, unless that lacks it. */
function listStorages({ json, hstore }: Dialect): Record<StorageName, Create | undefined> {
  return {
    columns: (field, dialect) => new Columns(field, dialect),
    json: (field, dialect) => new Document(field, dialect, json),
    hstore: hstore && ((field, dialect) => new Document(field, dialect, hstore)),
  }
}

/** Refuses a name that is unknown, or that the database has no column type for. */
export function requireStorage(place: string, name: unknown, dialect: Dialect): Create {
  const storages = listStorages(dialect)
  if (typeof name !== 'string' || !Object.hasOwn(storages, name)) {
    const names = Object.keys(storages).join(', ')
    throw new ConfigurationError(place, `unknown storage "${String(name)}". Use one of ${names}.`)
  }
  const create = storages[name as StorageName]
  if (!create) throw new ConfigurationError(place, `the storage "${name}" needs PostgreSQL. Use 'json' here.`)
  return create
}
