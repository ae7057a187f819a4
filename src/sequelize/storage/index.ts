import { ConfigurationError } from '../../field/errors.js'
import type { Dialect } from '../dialect/dialect.js'
import { Columns } from './columns.js'
import type { Storage, StoredField } from './storage.js'

const STORAGES = { columns: Columns }

export type StorageName = keyof typeof STORAGES

export function checkStorageName(place: string, name: unknown): asserts name is StorageName {
  if (typeof name !== 'string' || !Object.hasOwn(STORAGES, name)) {
    const names = Object.keys(STORAGES).join(', ')
    throw new ConfigurationError(place, `unknown storage "${String(name)}". Use one of ${names}.`)
  }
}

export function createStorage(name: StorageName, field: StoredField, dialect: Dialect): Storage {
  checkStorageName(field.place, name)
  return new STORAGES[name](field, dialect)
}
