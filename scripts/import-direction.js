// An ESLint rule for which part of the project may import which.
import path from 'node:path'
import { root } from './project.js'

/** The folders of src/. Each imports only from those before it. */
const layers = ['language', 'field', 'sequelize', 'migrations', 'workflow', 'exchange', 'admin', 'express']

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
]

function findSequelizeRow(file) {
  const row = sequelizeRows.findIndex((folders) =>
    folders.some((name) => file.startsWith(`src/sequelize/${name}/`)),
  )
  return row === -1 ? sequelizeRows.length : row
}

function objectionInSequelize(file, target) {
  if (!target.startsWith('src/sequelize/')) return undefined
  if (!file.startsWith('src/sequelize/')) {
    return target.startsWith('src/sequelize/host/')
      ? "Only src/sequelize/ may rely on Sequelize's internals."
      : undefined
  }
  if (findSequelizeRow(target) <= findSequelizeRow(file)) return undefined
  return `In src/sequelize/, a folder imports only from those before it: ${sequelizeRows.flat().join(', ')}.`
}

const layerOf = (file) => layers.findIndex((layer) => file.startsWith(`src/${layer}/`))
const isSequelize = (target) => /^(sequelize|@adminjs\/sequelize)(\/|$)/.test(target)
const isAdminJS = (target) => /^(adminjs|@adminjs|react|react-[a-z-]+)(\/|$)/.test(target)

const runsInBrowser = (target) =>
  /^src\/(language\/|field\/|admin\/feature\/contract)/.test(target) && target !== 'src/language/active.js'

function objectionInComponents(target, typesOnly) {
  if (typesOnly) return undefined
  if (target.startsWith('src/') && !runsInBrowser(target)) {
    return 'components/ takes from src/ only types, language/ (not active), field/ and admin/feature/contract.'
  }
  if (isSequelize(target) || target.startsWith('node:')) return 'components/ runs in the browser.'
}

function objectionInLayer(file, target) {
  const layer = layers[layerOf(file)]
  if (/^(components|demo|e2e|test|scripts)\//.test(target)) return 'src/ imports only from src/.'
  if (target === 'src/wrap.js') return undefined
  if (target.startsWith('src/') && (layerOf(target) === -1 || layerOf(target) > layerOf(file))) {
    return `src/${layer}/ imports only from the folders before it in: ${layers.join(', ')}.`
  }
  if (layer !== 'admin' && (isAdminJS(target) || target.startsWith('src/admin/'))) {
    return `src/${layer}/ must work without AdminJS and React.`
  }
  if ((layer === 'language' || layer === 'field') && isSequelize(target)) {
    return `src/${layer}/ must work without Sequelize.`
  }
  if (file.startsWith('src/admin/feature/')) {
    const mayLoadSequelize =
      target.startsWith('src/') && !/^src\/(language|field|admin\/feature)\//.test(target)
    if (isSequelize(target) || mayLoadSequelize) return 'src/admin/feature/ must work without Sequelize.'
  }
}

function objection(file, target, typesOnly) {
  if (file.startsWith('components/')) return objectionInComponents(target, typesOnly)
  if (layerOf(file) !== -1) return objectionInLayer(file, target) ?? objectionInSequelize(file, target)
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
