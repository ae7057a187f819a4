// An ESLint rule against import circles. Imports of types count too: a reader has to follow those as well.
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'

const imports = new Map()

function resolve(file, specifier) {
  if (!specifier.startsWith('.')) return undefined
  const target = path.resolve(path.dirname(file), specifier)
  return ['.ts', '.tsx'].map((extension) => target.replace(/\.js$/, extension)).find(existsSync)
}

function listImports(file) {
  if (!imports.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'))
    imports.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []),
    )
  }
  return imports.get(file)
}

/** The shortest chain of imports from one file to another, if there is one. */
function findChain(start, goal) {
  const chains = new Map([[start, [start]]])
  for (const [file, chain] of chains) {
    if (file === goal) return chain
    for (const next of listImports(file)) if (!chains.has(next)) chains.set(next, [...chain, next])
  }
}

export const noImportCircle = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check({ source }) {
      const target = typeof source?.value === 'string' && resolve(context.filename, source.value)
      const chain = target && findChain(target, context.filename)
      if (!chain) return
      const names = chain.map((file) => path.relative(path.dirname(context.filename), file))
      context.report({ node: source, message: `This import closes a circle: ${names.join(' → ')}.` })
    }
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check }
  },
}
