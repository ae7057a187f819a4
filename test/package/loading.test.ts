// What each entry point costs an app: the packages that a fresh process has loaded after using it.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { beforeAll, expect, it } from 'vitest'
import { build } from '../../scripts/build.js'
import { manifest } from '../../scripts/pack.js'
import { root } from '../../scripts/project.js'

const SANITISER = ['parse5']
const FORMATS = ['csv-parse', 'csv-stringify', 'saxes', 'yauzl', 'yazl']
const COSTLY = ['@adminjs/sequelize', 'adminjs', 'express', 'react', 'sequelize', ...SANITISER, ...FORMATS]

/** The debugger knows every script, whether `import` or `require` loaded it. */
const LIST_SCRIPTS = `
  const session = new (await import('node:inspector')).Session()
  const urls = []
  session.connect()
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url))
  session.post('Debugger.enable')
  console.log(urls.join('\\n'))`

async function loadedBy(code: string) {
  // AWS Lambda runs Node with the first flag, so that no ES module can be required.
  const args = [
    '--no-experimental-require-module',
    '--input-type=module',
    '--eval',
    `${code}\n${LIST_SCRIPTS}`,
  ]
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root, maxBuffer: 2 ** 26 })
  return COSTLY.filter((name) => stdout.includes(`/node_modules/${name}/`))
}

const ALLOWED: Record<string, string[]> = {
  '.': ['@adminjs/sequelize', 'adminjs', 'react', 'sequelize'],
  './feature': ['adminjs', 'react'],
  './sequelize': ['sequelize'],
  './express': ['sequelize'],
  './migrations': ['sequelize'],
  './exchange': ['sequelize'],
  './workflow': ['sequelize'],
}

const withPost = (field: string) => `
  import { DataTypes, Sequelize } from 'sequelize'
  import { exportTranslations } from '${manifest.name}/exchange'
  import { enableTranslations, translated, translatedHtml } from '${manifest.name}/sequelize'
  const sequelize = new Sequelize('sqlite::memory:', { logging: false })
  enableTranslations(sequelize, { languages: ['en', 'de'] })
  const Post = sequelize.define('Post', { body: ${field} })
  await sequelize.sync()
  await Post.create({ body_en: '<p>Hello</p>' })`

beforeAll(build, 600_000)

it.each(Object.keys(manifest.exports).filter((entry) => entry !== './package.json'))(
  'loads no more for the entry point %s than it needs',
  async (entry) => {
    const loaded = await loadedBy(`import '${manifest.name}${entry.slice(1)}'`)
    expect(ALLOWED[entry]).toEqual(expect.arrayContaining(loaded))
  },
)

it('loads the sanitiser when HTML is written', async () => {
  expect(await loadedBy(withPost('translatedHtml()'))).toEqual(['sequelize', ...SANITISER])
})

it.each([
  ['csv', ['csv-parse', 'csv-stringify']],
  ['xlsx', ['saxes', 'yauzl', 'yazl']],
  ['xliff-2.0', ['saxes']],
])('loads no other format’s library for %s', async (format, libraries) => {
  const loaded = await loadedBy(`${withPost('translated(DataTypes.TEXT)')}
    await (await exportTranslations(Post, { format: '${format}', source: 'en', target: 'de' })).toArray()`)
  expect(['sequelize', ...libraries]).toEqual(expect.arrayContaining(loaded))
})
