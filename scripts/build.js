// Compiles src/ and components/ to dist/. Also npm's `prepare`, so it keeps stdout clear for `npm pack`.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { isMain, main, root, runTool } from './project.js'
import { shareImports } from './share-imports.js'

const sources = ['src', 'components', 'package.json', 'tsconfig.json', 'tsconfig.build.json']
const dist = path.join(root, 'dist')
const workshop = path.join(root, 'node_modules', '.cache', 'build')
const lock = path.join(workshop, 'lock')

/** Folders count too: their time is the only trace of a deleted or renamed file. */
function lastChange(file) {
  const stats = fs.statSync(file, { throwIfNoEntry: false })
  if (!stats) return 0
  const children = stats.isDirectory() ? fs.readdirSync(file) : []
  return Math.max(stats.mtimeMs, ...children.map((child) => lastChange(path.join(file, child))))
}

function isCurrent() {
  const built = fs.statSync(dist, { throwIfNoEntry: false })?.mtimeMs ?? 0
  return sources.every((source) => lastChange(path.join(root, source)) < built)
}

function lockIsAbandoned() {
  try {
    process.kill(Number(fs.readFileSync(lock, 'utf8')), 0)
    return false
  } catch (error) {
    return error.code === 'ESRCH'
  }
}

async function takeLock() {
  fs.mkdirSync(workshop, { recursive: true })
  for (;;) {
    try {
      return fs.writeFileSync(lock, String(process.pid), { flag: 'wx' })
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
      if (lockIsAbandoned()) fs.rmSync(lock, { force: true })
      else await sleep(200)
    }
  }
}

/** Compiles aside and swaps, so that a running app never finds dist/ half written. */
async function compile() {
  const started = new Date()
  const folder = fs.mkdtempSync(path.join(workshop, 'output-'))
  const output = path.join(folder, 'dist')
  try {
    console.error('Building dist/ …')
    // Checking types is `npm test`'s job, and would be most of the wait for `npm start`.
    await runTool('typescript', 'tsc', ['-p', 'tsconfig.build.json', '--noCheck', '--outDir', output])
    // It needs TypeScript, which is not there yet when `npm start` loads this file.
    const { minifyStyles } = await import('./minify-styles.js')
    minifyStyles(path.join(output, 'components'))
    shareImports(path.join(output, 'components'))
    if (fs.existsSync(dist)) fs.renameSync(dist, path.join(folder, 'previous'))
    fs.renameSync(output, dist)
    // A source saved while tsc ran must count as newer.
    fs.utimesSync(dist, started, started)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

/** Brings dist/ up to date. Of several callers at once, one builds and the others wait for it. */
export async function build() {
  if (isCurrent()) return
  await takeLock()
  try {
    if (!isCurrent()) await compile()
  } finally {
    fs.rmSync(lock, { force: true })
  }
}

if (isMain(import.meta.url)) await main(build)
