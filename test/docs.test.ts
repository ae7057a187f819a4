// Every `ts` block of the docs is a module, checked here against the package's sources.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { root } from '../scripts/project.js'
import { mapEntryPoints } from './support/entry-points.js'

const read = (file) => readFileSync(path.join(root, file), 'utf8')
const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)].filter(
  (file) => file.endsWith('.md'),
)

/** What an example may use without defining it, because the reader's app has it. An example's own name wins. */
const APP_GLOBALS = `
  type AnyModel = import('sequelize').ModelStatic<import('sequelize').Model>
  declare const Author: AnyModel, Category: AnyModel, Post: AnyModel, Product: AnyModel, Question: AnyModel
  declare const post: import('sequelize').Model
  declare const sequelize: import('sequelize').Sequelize
  declare const queryInterface: import('sequelize').QueryInterface
  declare const suggest: import('adminjs-translated-fields/workflow').Suggest
  declare const hash: (password: string) => Promise<string>
  declare const file: Buffer
`

const withoutCode = (markdown) => markdown.replace(/^```.*?^```/gms, '')

/** The anchors that GitHub gives to a page's headings. */
function listAnchors(page) {
  return [...withoutCode(read(page)).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  )
}

function listLinks(page) {
  return [...withoutCode(read(page)).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => {
    const [file, anchor] = link.split('#')
    return { link, anchor, target: file ? path.posix.join(path.posix.dirname(page), file) : page }
  })
}

it('has code examples that compile', { timeout: 300_000 }, () => {
  const examples = new Map(
    pages.flatMap((page) =>
      [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], at) => [
        path.join(root, `${page}.${at + 1}.ts`),
        `${code}\nexport {}`,
      ]),
    ),
  )
  expect(examples.size).toBeGreaterThan(0)
  examples.set(path.join(root, 'docs/app-globals.ts'), APP_GLOBALS)
  const config = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile).config
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
    paths: mapEntryPoints(),
    experimentalDecorators: true,
    // Otherwise the file of globals would be a module too.
    moduleDetection: ts.ModuleDetectionKind.Legacy,
  }
  const host = { ...ts.createCompilerHost(options) }
  const { getSourceFile } = host
  host.getSourceFile = (file, version) =>
    examples.has(file) ? ts.createSourceFile(file, examples.get(file), version) : getSourceFile(file, version)

  const program = ts.createProgram([...examples.keys()], options, host)
  const faults = [...examples.keys()]
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
  expect(ts.formatDiagnostics(faults, host)).toBe('')
})

it.each(pages)('has no link in %s to a file or a heading that does not exist', (page) => {
  const broken = listLinks(page).filter(
    ({ target, anchor }) =>
      !existsSync(path.join(root, target)) || (anchor !== undefined && !listAnchors(target).includes(anchor)),
  )
  expect(broken.map(({ link }) => link)).toEqual([])
})

it('lists every page in the README', () => {
  const listed = ['README.md', ...listLinks('README.md').map(({ target }) => target)]
  expect(pages.filter((page) => !listed.includes(page))).toEqual([])
})

it('names every export in the reference', () => {
  const entryPoints = Object.values(mapEntryPoints()).map(([file]) => readFileSync(file, 'utf8'))
  const lists = entryPoints.flatMap((source) => [...source.matchAll(/^export (?:type )?{(.*?)}/gms)])
  const names = lists.flatMap(([, list]) => list.replaceAll('type ', '').match(/\w+/g))
  expect(names).toContain('translatedResource')
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(read('docs/reference.md')))).toEqual([])
})
