// Every `ts` block of the docs is a whole module, checked here against the package's sources.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'

const root = path.join(import.meta.dirname, '..')
const read = (file) => readFileSync(path.join(root, file), 'utf8')
const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)].filter(
  (file) => file.endsWith('.md'),
)

function packagePaths() {
  const { name, exports } = JSON.parse(read('package.json'))
  const entries = Object.entries(exports).filter(([, target]) => target.default)
  const source = (target) => path.join(root, target.default.replace('./dist/', '').replace(/\.js$/, '.ts'))
  return Object.fromEntries(entries.map(([subpath, target]) => [name + subpath.slice(1), [source(target)]]))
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
  const config = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile).config
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
    paths: packagePaths(),
    experimentalDecorators: true,
  }
  const host = { ...ts.createCompilerHost(options) }
  const { getSourceFile } = host
  host.getSourceFile = (file, version) =>
    examples.has(file) ? ts.createSourceFile(file, examples.get(file), version) : getSourceFile(file, version)

  const program = ts.createProgram([...examples.keys()], options, host)
  const faults = [...examples.keys()]
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
  expect(examples.size).toBeGreaterThan(0)
  expect(ts.formatDiagnostics(faults, host)).toBe('')
})

it.each(pages)('has no link in %s to a file that does not exist', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target)
  expect(targets.filter((target) => !existsSync(path.join(root, path.dirname(page), target)))).toEqual([])
})

it('names every export in the reference', () => {
  const entryPoints = Object.values(packagePaths()).map(([file]) => readFileSync(file, 'utf8'))
  const lists = entryPoints.flatMap((source) => [...source.matchAll(/^export (?:type )?{(.*?)}/gms)])
  const names = lists.flatMap(([, list]) => list.replaceAll('type ', '').match(/\w+/g))
  expect(names).toContain('translatedResource')
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(read('docs/reference.md')))).toEqual([])
})
