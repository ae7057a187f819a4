import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder that lasts until the test ends, and the texts of all files in it. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'translated-files-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const stored = () =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(path.join(entry.parentPath, entry.name), 'utf8'))
      .sort()
  return { folder, stored }
}

export const file = (text, name = `${text}.txt`) => new File([text], name)
