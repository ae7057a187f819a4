// Installs the packed package and its hosts into an app's folder, as a user would.
import fs from 'node:fs'
import path from 'node:path'
import { manifest, pack } from '../scripts/pack.js'
import { root, runNpm, runTool } from '../scripts/project.js'

const HOSTS = [
  'adminjs',
  '@adminjs/express',
  '@adminjs/sequelize',
  'express',
  'express-formidable',
  'express-session',
  'sequelize',
  'tslib',
]

async function describeApp(app: string, versions: Record<string, string> = {}) {
  const dependencies = {
    [manifest.name]: `file:${path.basename(await pack(app))}`,
    ...Object.fromEntries(HOSTS.map((name) => [name, manifest.devDependencies[name]])),
    ...versions,
  }
  fs.writeFileSync(path.join(app, 'package.json'), JSON.stringify({ type: 'module', dependencies }))
  // With this lock's versions, a new release of some package cannot change the result.
  fs.copyFileSync(path.join(root, 'package-lock.json'), path.join(app, 'package-lock.json'))
}

/** Compiling sqlite3 again could take minutes. */
function linkSqlite(app: string) {
  const sqlite = path.join('node_modules', 'sqlite3')
  fs.rmSync(path.join(app, sqlite), { recursive: true, force: true })
  fs.symlinkSync(path.join(root, sqlite), path.join(app, sqlite), 'junction')
}

export async function installWithNpm(app: string) {
  await describeApp(app)
  await runNpm(['install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--loglevel=error'], {
    cwd: app,
  })
  linkSqlite(app)
}

export async function installWithPnpm(app: string, versions: Record<string, string>) {
  await describeApp(app, versions)
  const cache = path.join(root, 'node_modules', '.cache', 'pnpm')
  const settings = {
    storeDir: path.join(cache, 'store'),
    cacheDir: path.join(cache, 'metadata'),
    preferOffline: true,
    ignoreScripts: true,
    updateNotifier: false,
    fetchRetries: 5,
  }
  // JSON is YAML too.
  fs.writeFileSync(path.join(app, 'pnpm-workspace.yaml'), JSON.stringify(settings))
  const pnpm = (...args: string[]) => runTool('pnpm', 'pnpm', [...args, '--loglevel=error'], { cwd: app })
  await pnpm('import')
  await pnpm('install', '--no-frozen-lockfile')
  linkSqlite(app)
}
