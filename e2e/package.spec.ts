// What a user gets: the packed package, outside the checkout, running the README's app.
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { Page } from '@playwright/test'
import { root } from '../scripts/project.js'
import { installWithNpm, installWithPnpm } from './package-install.js'
import { startNode, type Server } from './support/server.js'
import { expect, test } from './support/test.js'

let app: string
let server: Server | undefined

test.beforeEach(() => {
  test.setTimeout(900_000)
  app = fs.mkdtempSync(path.join(tmpdir(), 'translated fields package '))
})

test.afterEach(async () => {
  await server?.stop()
  fs.rmSync(app, { recursive: true, force: true })
})

async function startReadmeApp(page: Page, mode: string) {
  const code = /^```js\r?\n(.*?)^```/ms.exec(fs.readFileSync(path.join(root, 'README.md'), 'utf8'))?.[1]
  if (!code) throw new Error('README.md has no js block.')
  fs.writeFileSync(path.join(app, 'app.js'), code)
  server = await startNode(['app.js'], app, {
    NODE_ENV: mode,
    NODE_PATH: undefined,
    ADMIN_JS_TMP_DIR: undefined,
    DATABASE_URL: undefined,
  })
  const admin = new URL('/admin', server.url).href
  const bundle = await page.request.get(`${admin}/frontend/assets/components.bundle.js`, { timeout: 300_000 })
  expect(bundle.status(), server.output()).toBe(200)
  return admin
}

async function createAndEditQuestion(page: Page, admin: string) {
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
}

test('the README’s app runs under npm with Express 5, in production', async ({ page }) => {
  await installWithNpm(app)
  await createAndEditQuestion(page, await startReadmeApp(page, 'production'))
})

test('the README’s app runs under pnpm with Express 4, in development, over an old bundle', async ({
  page,
}) => {
  await installWithPnpm(app, { express: '4.22.3' })
  fs.mkdirSync(path.join(app, '.adminjs'))
  fs.writeFileSync(path.join(app, '.adminjs', 'bundle.js'), 'AdminJS.UserComponents = {}')
  await createAndEditQuestion(page, await startReadmeApp(page, 'development'))
})
