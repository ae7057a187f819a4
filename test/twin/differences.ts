// The intended differences from stock Sequelize and AdminJS, read from the page that publishes them.
import { readFileSync } from 'node:fs'

const page = readFileSync(new URL('../../docs/differences.md', import.meta.url), 'utf8')

/** The names in the table under a heading. */
export function listDifferences(heading = '') {
  const section = heading ? page.split(`## ${heading}\n`)[1].split('\n## ')[0] : page
  return [...section.matchAll(/^\| \*\*(.+?)\*\*/gm)].map(([, name]) => name)
}

const NAMES = new Set(listDifferences())

/** Marks the place where a suite allows for a difference. One that is not published is an error. */
export function intended(name, value) {
  if (!NAMES.has(name)) throw new Error(`docs/differences.md does not list "${name}".`)
  return value
}
