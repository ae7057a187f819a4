// Installs what a fresh clone lacks, so that `npm start` and `npm test` need no step before them.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { root, runNpm } from './project.js'

const readJson = (...parts) => JSON.parse(readFileSync(path.join(root, ...parts), 'utf8'))

function matchesLockFile() {
  // npm writes this file last, so an interrupted install has none.
  if (!existsSync(path.join(root, 'node_modules', '.package-lock.json'))) return false
  const installed = readJson('node_modules', '.package-lock.json').packages
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, locked]) => folder === '' || locked.optional || installed[folder]?.version === locked.version,
  )
}

const sqliteLoads = () =>
  spawnSync(process.execPath, ['-e', 'require("sqlite3")'], { cwd: root }).status === 0

export async function install() {
  if (!matchesLockFile()) {
    console.log('Installing dependencies. Where sqlite3 has to be compiled, this takes a few minutes.')
    await runNpm(['ci', '--include=dev', '--no-audit', '--no-fund'])
  }
  // An install that was told to run no scripts leaves sqlite3 without its native part.
  if (!sqliteLoads()) {
    console.log('Building sqlite3 …')
    await runNpm(['rebuild', 'sqlite3'])
    if (!sqliteLoads()) {
      throw new Error(
        'sqlite3 does not load. If npm ignores scripts here: npm rebuild sqlite3 --ignore-scripts=false',
      )
    }
  }
}
