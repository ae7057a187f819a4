// Follows docs/tutorial.md from top to bottom: saves each file, runs each command, and compares its output with the page.
import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, it, onTestFinished } from 'vitest'
import { type Server, startNode } from '../e2e/support/server.js'
import { root } from '../scripts/project.js'
import { mapEntryPoints } from './support/entry-points.js'

const PAGE_ORIGIN = 'http://127.0.0.1:3000'
const LOADER = ['--import', import.meta.resolve('tsx')]

/** An empty app, in which the package's name leads to its sources. */
function createFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-tutorial-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction')
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ type: 'module' }))
  const compilerOptions = { target: 'es2022', paths: mapEntryPoints() }
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  return folder
}

it('works as the tutorial says', async () => {
  const folder = createFolder()
  let server: Server | undefined
  onTestFinished(() => server?.stop())
  const request = (url) => fetch(url.replace(PAGE_ORIGIN, new URL(server.url).origin))

  async function startServer() {
    server = await startNode([...LOADER, 'server.js'], folder, { ADMIN_JS_SKIP_BUNDLE: 'true' })
    // What the page says that a browser shows.
    const { resources } = await (await request(`${PAGE_ORIGIN}/admin/api/pages/translations`)).json()
    expect(resources[0].languages).toMatchObject([{ missing: 0 }, { missing: 1 }, { missing: 3 }])
    return server.url.replace(new URL(server.url).origin, PAGE_ORIGIN)
  }

  async function run(command) {
    const [program, argument] = command.replaceAll('"', '').split(' ')
    if (command === 'node server.js') return startServer()
    if (program === 'curl') return (await request(argument)).text()
    if (program === 'cat') return readFileSync(path.join(folder, argument), 'utf8').replaceAll('\r', '')
    expect(program).toBe('node')
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [...LOADER, argument], {
      cwd: folder,
    })
    return stdout + stderr
  }

  const page = readFileSync(path.join(root, 'docs/tutorial.md'), 'utf8')
  const commands = []
  for (const [, kind, code] of page.matchAll(/^```(\w*)\n(.*?)^```/gms)) {
    if (kind === 'js') writeFileSync(path.join(folder, /^\/\/ (\S+)\n/.exec(code)[1]), code)
    else if (kind === 'csv') writeFileSync(path.join(folder, 'posts.de.csv'), code)
    else {
      expect(kind).toBe('console')
      for (const step of code.split(/^\$ /m).slice(1)) {
        const [command, ...output] = step.trim().split('\n')
        expect((await run(command)).trim(), command).toBe(output.join('\n'))
        commands.push(command)
      }
    }
  }
  expect(commands.at(-1)).toBe('node rollback.js')
})
