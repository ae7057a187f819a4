import { spawn, type ChildProcessByStdio } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { freePort } from '../../scripts/free-port.js'
import { root } from '../../scripts/project.js'

export interface Server {
  /** The first loopback URL that the app printed, without a closing slash. */
  url: string
  /** All that the app has printed so far. */
  output(): string
  stop(): Promise<void>
}

/** A variable set to `undefined` is left out of the app's environment. */
type Environment = Record<string, string | undefined>

function printedUrl(app: ChildProcessByStdio<null, Readable, Readable>, output: () => string) {
  return new Promise<string>((resolve, reject) => {
    const fail = (reason: string) => reject(new Error(`The app ${reason}. It printed:\n${output()}`))
    setTimeout(() => fail('printed no URL in time'), 100_000).unref()
    app.once('error', reject).once('close', () => fail('ended'))
    app.stdout.on('data', () => {
      const url = /http:\/\/(?:127\.0\.0\.1|localhost):\d+\S*(?=\s)/.exec(output())?.[0]
      if (url) resolve(url.replace(/\/$/, ''))
    })
  })
}

/** Runs Node with `args` in `folder`, on a free `PORT`, until the app has printed its URL. */
export async function startNode(args: string[], folder: string, env: Environment = {}): Promise<Server> {
  const app = spawn(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, PORT: String(await freePort()), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let printed = ''
  const output = () => printed
  for (const stream of [app.stdout, app.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (printed += text))
  }

  // A test that times out never reaches its own `stop`.
  const kill = () => app.kill()
  process.once('exit', kill)
  async function stop() {
    process.off('exit', kill)
    if (kill()) await once(app, 'exit')
  }

  try {
    return { url: await printedUrl(app, output), output, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

/**
 * Runs a TypeScript app, given by its URL or its path from the project's root. It gets a temporary
 * working folder, which holds its AdminJS bundle and the SQLite file that `DATABASE_URL` names.
 */
export async function startServer(
  script: string | URL,
  env: Environment = {},
  args: string[] = [],
): Promise<Server> {
  const file = script instanceof URL ? fileURLToPath(script) : path.resolve(root, script)
  const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-app-'))
  const removeFolder = () => rmSync(folder, { recursive: true, force: true })
  try {
    // AdminJS's bundler looks for a Babel plugin from the working folder.
    symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction')
    const server = await startNode(['--import', import.meta.resolve('tsx'), file, ...args], folder, {
      ADMIN_JS_TMP_DIR: path.join(folder, 'adminjs'),
      DATABASE_URL: `sqlite:${path.join(folder, 'app.sqlite')}`,
      ...env,
    })
    return { ...server, stop: () => server.stop().finally(removeFolder) }
  } catch (error) {
    removeFolder()
    throw error
  }
}
