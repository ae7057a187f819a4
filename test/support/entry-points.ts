import { readFileSync } from 'node:fs'
import path from 'node:path'
import { root } from '../../scripts/project.js'

/** The source file of each public import path, in the form of TypeScript's option `paths`. */
export function mapEntryPoints() {
  const { name, exports } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'))
  const entries = Object.entries(exports).filter(([, target]) => target.default)
  const source = (target) => path.join(root, target.default.replace('./dist/', '').replace(/\.js$/, '.ts'))
  return Object.fromEntries(entries.map(([subpath, target]) => [name + subpath.slice(1), [source(target)]]))
}
