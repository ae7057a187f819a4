// The packed package: what is in it, and whether Node, bundlers and TypeScript can use that.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import path from 'node:path'
import ts from 'typescript'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { manifest, pack } from '../../scripts/pack.js'
import { root, runTool } from '../../scripts/project.js'

let folder: string
let tarball: string
let files: string[]

beforeAll(async () => {
  folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-tarball-'))
  tarball = await pack(folder)
  const tar = (flags: string) =>
    execFileSync('tar', [flags, path.basename(tarball)], { cwd: folder, encoding: 'utf8' })
  tar('-xzf')
  files = tar('-tzf')
    .trim()
    .replaceAll(/^package\//gm, '')
    .split(/\r?\n/)
}, 600_000)

afterAll(() => rmSync(folder, { recursive: true, force: true }))

it('holds compiled code, the types of src/, the manual without its images, the recipes and three files about the package', () => {
  const isCode = (file: string) => /^dist\/(?:src\/.+\.(?:js|d\.ts)|components\/.+\.js)$/.test(file)
  const list = (name: string) => readdirSync(path.join(root, name)).map((file) => `${name}/${file}`)
  const pages = list('docs').filter((file) => file !== 'docs/images')
  expect(files.filter((file) => !isCode(file)).sort()).toEqual(
    ['LICENSE', 'README.md', 'package.json', ...pages, ...list('examples')].sort(),
  )
})

it("holds what its pages link to, except for images and the repository's own code", () => {
  const targets = files
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(path.join(folder, 'package', page), 'utf8').matchAll(/\]\(([\w./-]+)[#)]/g)].map(
        ([, target]) => path.posix.join(path.posix.dirname(page), target),
      ),
    )
  const isLeftOut = (file: string) =>
    /^(?:docs\/images|bench|components|demo|e2e|scripts|src|test)\//.test(file)
  expect(targets).toEqual(expect.arrayContaining(['docs/tutorial.md', 'examples/deepl.ts']))
  expect(targets.filter((file) => !files.includes(file) && !isLeftOut(file))).toEqual([])
})

it('passes publint', () => runTool('publint', 'publint', ['run', tarball, '--strict']))

it('passes Are the Types Wrong', () =>
  runTool('@arethetypeswrong/cli', 'attw', [
    tarball,
    '--profile=esm-only',
    '--no-definitely-typed',
    '--format=ascii',
  ]))

it('declares each package that its code or its types import', () => {
  const imported = files
    .filter((file) => file.startsWith('dist/'))
    .flatMap(
      (file) => ts.preProcessFile(readFileSync(path.join(folder, 'package', file), 'utf8')).importedFiles,
    )
    .map(({ fileName }) => fileName)
    .filter((name) => !name.startsWith('.') && !isBuiltin(name))
    .map((name) => name.split('/', name.startsWith('@') ? 2 : 1).join('/'))
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies }
  expect(imported).toContain('adminjs')
  expect([...new Set(imported)].filter((name) => !(name in declared))).toEqual([])
})

it('forces no peer on an app, as no entry point needs them all', () => {
  const isForced = (name: string) => !manifest.peerDependenciesMeta[name]?.optional
  expect(Object.keys(manifest.peerDependencies).filter(isForced)).toEqual([])
})
