// Makes the tarball that users get, for the tests that look at it or install it.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { build } from './build.js'
import { root, runNpm } from './project.js'

export const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'))

/** Packs a current build into `folder`, and returns the tarball's path. */
export async function pack(folder) {
  await build()
  await runNpm(['pack', '--loglevel=error', '--ignore-scripts', '--pack-destination', folder], {
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  return path.join(folder, `${manifest.name}-${manifest.version}.tgz`)
}
