// What a user gets: the packed package, outside the checkout, running the README's app in production.
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { root, runNpm } from '../scripts/project.js'
import { startNode, type Server } from './support/server.js'
import { expect, test } from './support/test.js'

const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8')
const manifest = JSON.parse(read('package.json'))

const hostPackages = [
  'adminjs',
  '@adminjs/express',
  '@adminjs/sequelize',
  'express',
  'express-formidable',
  'express-session',
  'sequelize',
  'tslib',
]

async function installPackage(app: string) {
  await runNpm(['pack', '--silent', '--pack-destination', app])
  const dependencies = {
    [manifest.name]: `file:${manifest.name}-${manifest.version}.tgz`,
    ...Object.fromEntries(hostPackages.map((name) => [name, manifest.devDependencies[name]])),
  }
  fs.writeFileSync(path.join(app, 'package.json'), JSON.stringify({ type: 'module', dependencies }))
  // npm takes its versions from this lock, so they are in its cache, and drops what the app does not need.
  fs.writeFileSync(path.join(app, 'package-lock.json'), read('package-lock.json'))
  await runNpm(['install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--loglevel=error'], {
    cwd: app,
  })
  // Compiling sqlite3 again could take minutes.
  const sqlite = path.join('node_modules', 'sqlite3')
  fs.rmSync(path.join(app, sqlite), { recursive: true, force: true })
  fs.symlinkSync(path.join(root, sqlite), path.join(app, sqlite), 'junction')
}

function readmeApp() {
  const code = /^```js\r?\n(.*?)^```/ms.exec(read('README.md'))?.[1]
  if (!code) throw new Error('README.md has no js block.')
  return code
}

let app: string
let server: Server | undefined
let admin: string

test.beforeAll(async () => {
  test.setTimeout(600_000)
  app = fs.mkdtempSync(path.join(tmpdir(), 'translated-fields-package-'))
  fs.writeFileSync(path.join(app, 'app.js'), readmeApp())
  await installPackage(app)
  server = await startNode(['app.js'], app, {
    NODE_ENV: 'production',
    ADMIN_JS_TMP_DIR: undefined,
    DATABASE_URL: undefined,
  })
  admin = new URL('/admin', server.url).href
})

test.afterAll(async () => {
  await server?.stop()
  fs.rmSync(app, { recursive: true, force: true })
})

test('every entry point is in the package, with its types', () => {
  const files = Object.values(manifest.exports).flatMap((target) =>
    typeof target === 'string' ? target : Object.values(target as object),
  )
  const absent = files.filter((file) => !fs.existsSync(path.join(app, 'node_modules', manifest.name, file)))
  expect(absent).toEqual([])
})

test('the README’s app creates, lists, shows and edits a question in production', async ({ page }) => {
  const input = (language: string) => page.getByRole('textbox', { name: `Question [${language}]` })
  const save = () => page.getByRole('button', { name: 'Save' }).click()

  await test.step('new', async () => {
    await page.goto(`${admin}/resources/Questions/actions/new`)
    await input('en').fill('Is it packed?')
    await input('de').fill('Ist es verpackt?')
    await save()
  })

  await test.step('list', async () => {
    await expect(page.getByRole('table')).toContainText('Question [de]')
    await page.getByRole('table').getByText('Ist es verpackt?').click()
  })

  await test.step('show', async () => {
    await expect(page).toHaveURL(/\/show/)
    await expect(page.getByRole('group', { name: 'Question', exact: true })).toContainText('Ist es verpackt?')
    await page.getByRole('link', { name: 'Edit' }).click()
  })

  await test.step('edit', async () => {
    await expect(input('de')).toHaveValue('Ist es verpackt?')
    await expect(input('fr')).toHaveValue('')
    await input('fr').fill('Est-ce emballé ?')
    await save()
    await expect(page.getByRole('row').filter({ hasText: 'Est-ce emballé ?' })).toContainText(
      'Ist es verpackt?',
    )
  })
})
