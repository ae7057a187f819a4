// Opens what a release has frozen in its folder.
import { copyFileSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { translationsOf } from 'adminjs-translated-fields/sequelize'
import { expect } from 'vitest'

/** No release has frozen a MySQL database. */
export const FROZEN_BACKENDS = { only: ({ dialect }) => dialect !== 'mysql' }

export function openRelease(folder) {
  const fixture = (name) => path.join(import.meta.dirname, folder, name)
  return {
    fixture,
    readJson: (name) => JSON.parse(readFileSync(fixture(name), 'utf8')),

    /** Fills the backend's empty database with the frozen one. */
    async restore({ dialect, storage, plain }) {
      const loader = await plain({ dialectOptions: { multipleStatements: true } })
      if (dialect === 'sqlite') copyFileSync(fixture(`sqlite-${storage}.sqlite`), loader.options.storage)
      else {
        // MariaDB's dump has values for generated columns, which only a lenient session ignores.
        const lenient = dialect === 'mariadb' ? `SET sql_mode = '';` : ''
        await loader.query(lenient + readFileSync(fixture(`${dialect}-${storage}.sql`), 'utf8'))
      }
    },
  }
}

export const stored = async (model) =>
  (await model.findAll({ order: ['id'] })).map((record) => translationsOf(record, { drafts: true }))

/** An edit that replaces a whole cell or a whole element's text. */
export const replacing = (before, after) => (text) =>
  text.replace(new RegExp(`(?<=[,>])${before}(?=[,<])`, 'g'), after)

/** For `toMatchObject`: every list may have grown, and none may have lost a name. */
export function atLeast(frozen) {
  if (Array.isArray(frozen)) return expect.arrayContaining(frozen)
  return Object.fromEntries(Object.entries(frozen).map(([name, lists]) => [name, atLeast(lists)]))
}
