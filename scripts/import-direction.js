// An ESLint rule for which part of the project may import which.
import path from 'node:path'
import { root } from './project.js'

/** The folders of src/. Each imports only from those before it. */
const layers = [
  'language',
  'field',
  'content',
  'sequelize',
  'migrations',
  'workflow',
  'exchange',
  'admin',
  'express',
]

/** The folders of src/sequelize/, in rows. Each imports only from its own row and those before it. */
const sequelizeRows = [
  ['host'],
  ['dialect'],
  ['storage'],
  ['fields'],
  ['sql'],
  ['schema', 'tracking', 'model'],
  ['write'],
  ['kinds'],
  ['store'],
]

/** The same for src/admin/. What is in no row comes last, and wires the rest together. */
const adminRows = [
  ['contract'],
  ['compat', 'locales'],
  ['state', 'run-action', 'context', 'record'],
  ['access'],
  ['merge'],
  ['feature'],
  ['plugin-options', 'language', 'steps'],
  ['list', 'form', 'files', 'workbench', 'exchange', 'jobs'],
]

function objectionInRows(folder, rows, file, target) {
  if (!file.startsWith(folder) || !target.startsWith(folder)) return undefined
  const findRow = (of) => {
    const [name] = of.slice(folder.length).split(/[./]/)
    const row = rows.findIndex((names) => names.includes(name))
    return row === -1 ? rows.length : row
  }
  if (findRow(target) <= findRow(file)) return undefined
  return `In ${folder}, each imports only from those before it: ${rows.flat().join(', ')}.`
}

/** These describe a request and a resource, and so name the types of the folders below them. */
const DESCRIPTIONS = ['src/admin/state.ts', 'src/admin/context.ts']

function objectionInSequelize(file, target) {
  if (!target.startsWith('src/sequelize/')) return undefined
  if (file.startsWith('src/admin/') && target !== 'src/sequelize/api.js') {
    return 'src/admin/ uses src/sequelize/ through api.ts alone.'
  }
  if (!file.startsWith('src/sequelize/')) {
    return target.startsWith('src/sequelize/host/')
      ? "Only src/sequelize/ may rely on Sequelize's internals."
      : undefined
  }
  return objectionInRows('src/sequelize/', sequelizeRows, file, target)
}

const layerOf = (file) => layers.findIndex((layer) => file.startsWith(`src/${layer}/`))
const isSequelize = (target) => /^(sequelize|@adminjs\/sequelize)(\/|$)/.test(target)
const isAdminJS = (target) => /^(adminjs|@adminjs|react|react-[a-z-]+)(\/|$)/.test(target)

/** What `translatedFieldsFeature` is made of. */
const FEATURE = /^src\/admin\/((feature|merge|compat|locales)\/|(state|run-action)\.)/

const runsInBrowser = (target) =>
  /^src\/(language\/|field\/|workflow\/checks\/|admin\/contract)/.test(target) &&
  target !== 'src/language/active.js'

function objectionInComponents(target, typesOnly) {
  if (typesOnly) return undefined
  if (target.startsWith('src/') && !runsInBrowser(target)) {
    return 'components/ takes from src/ only types, language/ (not active), field/, workflow/checks/ and admin/contract.'
  }
  if (isSequelize(target) || target.startsWith('node:')) return 'components/ runs in the browser.'
}

function objectionInLayer(file, target, typesOnly) {
  const layer = layers[layerOf(file)]
  if (/^(components|demo|e2e|test|scripts)\//.test(target)) return 'src/ imports only from src/.'
  if (target === 'src/wrap.js') return undefined
  if (target.startsWith('src/') && (layerOf(target) === -1 || layerOf(target) > layerOf(file))) {
    return `src/${layer}/ imports only from the folders before it in: ${layers.join(', ')}.`
  }
  if (layer !== 'admin' && (isAdminJS(target) || target.startsWith('src/admin/'))) {
    return `src/${layer}/ must work without AdminJS and React.`
  }
  if (['language', 'field', 'content'].includes(layer) && isSequelize(target)) {
    return `src/${layer}/ must work without Sequelize.`
  }
  const isSequelizeLayer = isSequelize(target) || target.startsWith('src/sequelize/')
  if (['workflow', 'exchange'].includes(layer) && isSequelizeLayer && file !== `src/${layer}/index.ts`) {
    return `In src/${layer}/, only index.ts knows Sequelize. The rest works on a ContentStore.`
  }
  if (FEATURE.test(file)) {
    const mayLoadSequelize =
      target.startsWith('src/') &&
      !FEATURE.test(target) &&
      !/^src\/(language\/|field\/|content\/|workflow\/checks\/|admin\/contract)/.test(target)
    if (isSequelize(target) || mayLoadSequelize) return 'The feature must work without Sequelize.'
  }
  if (typesOnly && DESCRIPTIONS.includes(file)) return undefined
  return objectionInRows('src/admin/', adminRows, file, target)
}

function objection(file, target, typesOnly) {
  if (file.startsWith('components/')) return objectionInComponents(target, typesOnly)
  if (layerOf(file) !== -1)
    return objectionInLayer(file, target, typesOnly) ?? objectionInSequelize(file, target)
  if (file.startsWith('demo/') && /^(src|dist|components)\//.test(target)) {
    return 'The demo imports the plugin as a user does, by its package name.'
  }
}

const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/')

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check({ source, importKind, exportKind }) {
      if (typeof source?.value !== 'string') return
      const target = source.value.startsWith('.')
        ? fromRoot(path.resolve(path.dirname(context.filename), source.value))
        : source.value
      const message = objection(fromRoot(context.filename), target, (importKind ?? exportKind) === 'type')
      if (message) context.report({ node: source, message })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}
