// A cell is one table under test: a database, a storage and a number of rows.
export const DATABASES = { postgres: 'PostgreSQL', mariadb: 'MariaDB', sqlite: 'SQLite' }
export const STORAGES = ['columns', 'json', 'hstore'] as const

export type DatabaseName = keyof typeof DATABASES
export type StorageName = (typeof STORAGES)[number]

export interface Cell {
  database: DatabaseName
  storage: StorageName
  size: number
}

/** `stock` is whatever the plugin is compared with. Its process never loads the plugin. */
export type Side = 'plugin' | 'stock'
