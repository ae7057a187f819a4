// The checkout and the programs run in it. Uses Node alone: it runs before anything is installed.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/** Whether the module at `url` is the one that Node was asked to run. */
export const isMain = (url) =>
  Boolean(process.argv[1]) &&
  existsSync(process.argv[1]) &&
  realpathSync(process.argv[1]) === fileURLToPath(url)

/** The first of `names` on PATH or in `otherFolders` that `accept` takes, as a full path. */
export function findProgram(names, otherFolders = [], accept = () => true) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter).filter(Boolean), ...otherFolders]
  const suffix = process.platform === 'win32' ? '.exe' : ''
  return names
    .flatMap((name) => folders.map((folder) => path.join(folder, name + suffix)))
    .find((file) => existsSync(file) && accept(file))
}

/** Runs a program on this terminal, and rejects unless it succeeds. */
export async function run(program, args, { env, name = path.basename(program), ...options } = {}) {
  const child = spawn(program, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
    ...options,
  })
  // Passing a signal on, instead of dying of it, lets the caller clean up and leaves no orphan.
  const forward = (signal) => child.kill(signal)
  process.on('SIGINT', forward).on('SIGTERM', forward)
  try {
    const [code, signal] = await once(child, 'exit')
    if (code !== 0) throw new Error(`${name} ended with ${signal ?? `exit code ${code}`}.`)
  } finally {
    process.off('SIGINT', forward).off('SIGTERM', forward)
  }
}

/** Runs an installed package's command through Node, which needs neither a shell nor `.bin`. */
export function runTool(packageName, command, args, options) {
  const folder = path.join(root, 'node_modules', packageName)
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'))
  const script = path.join(folder, typeof bin === 'string' ? bin : bin[command])
  return run(process.execPath, [script, ...args], { name: command, ...options })
}

/** Runs the npm that started this script, or else the one on PATH. */
export function runNpm(args, options) {
  const cli = process.env.npm_execpath
  return cli?.endsWith('npm-cli.js')
    ? run(process.execPath, [cli, ...args], { name: 'npm', ...options })
    : run('npm', args, { shell: process.platform === 'win32', ...options })
}

/** Runs a script's work. A failed step has printed its own details, so a stack would only hide them. */
export async function main(work) {
  try {
    await work()
  } catch (error) {
    console.error(`\n${error.message}`)
    process.exitCode = 1
  }
}
