import type { Page } from '@playwright/test'
import { logIn, progress, startDemoWithLogin, workOn } from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.beforeAll(async () => {
  demo = await startDemoWithLogin()
})
test.afterAll(() => demo?.stop())

const ENDED = 'Your login has ended.'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const panel = (page: Page) => page.getByRole('dialog')

async function openAsTranslator(page: Page) {
  await logIn(page, demo, 'translator')
  await expect(progress(page, 'Words left', 'de')).toHaveText(/\d/, { timeout: 60_000 })
}

test('a translator is offered no work in another language', async ({ page }) => {
  await openAsTranslator(page)
  await progress(page, 'All resources', 'fr').getByRole('button').click()
  await expect(panel(page).getByRole('button')).toHaveCount(1)
})

test('a translator’s drawer offers only her language', async ({ page }) => {
  await openAsTranslator(page)
  await page.goto(`${demo.url}/resources/Questions/actions/translateMissing?filters.translations=missing:fr`)
  await page.locator('[data-css=translations-job]').getByLabel('Language').press('ArrowDown')
  await expect(page.locator('[id^=react-select][id*=-option-]')).toHaveText([/German/])
})

test('a translator’s export starts with her language alone', async ({ page }) => {
  await openAsTranslator(page)
  await button(page, 'Export').click()
  await expect(panel(page)).toContainText('German')
  await expect(panel(page)).not.toContainText('French')
})

test('a zip of languages that a translator may not edit gives one reason', async ({ page }) => {
  await openAsTranslator(page)
  const query = 'resources=Questions,Countries&format=csv&source=en&target=de,fr,ja'
  const zip = await page.request.get(
    `${demo.url}/api/resources/Questions/actions/exportTranslations?${query}`,
  )
  await button(page, 'Import').click()
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'all.zip', mimeType: 'application/zip', buffer: await zip.body() })
  await expect(page.getByRole('region', { name: 'Errors' }).getByRole('listitem')).toHaveText([
    /^Rows: \d+You may not change these texts in fr, ja\./,
  ])
})

test('a job whose login has ended says so, and goes on after a new one', async ({ page, context }) => {
  await openAsTranslator(page)
  await workOn(page, 'Questions', 'de', 'Translate missing')
  await expect(button(page, 'Translate')).toBeEnabled()
  await context.clearCookies()
  await button(page, 'Translate').click()
  await expect(panel(page)).toContainText(ENDED)
  await expect(panel(page).getByRole('link', { name: 'Log in' })).toHaveAttribute('href', /\/login$/)

  await logIn(await context.newPage(), demo, 'translator')
  await panel(page).getByRole('button', { name: 'Try again' }).click()
  await expect(panel(page)).toContainText('Finished.')
})

test('a count whose login has ended says so', async ({ page, context }) => {
  await openAsTranslator(page)
  await context.clearCookies()
  await button(page, 'Export').click()
  await expect(panel(page)).toContainText(ENDED)
})

test('an import whose login has ended says so, and so does the page behind it', async ({ page, context }) => {
  await openAsTranslator(page)
  await button(page, 'Import').click()
  await context.clearCookies()
  const file = { name: 'texts.csv', mimeType: 'text/csv', buffer: Buffer.from('id,field,de\n1,question,Neu') }
  await page.locator('input[type=file]').setInputFiles(file)
  await expect(panel(page)).toContainText(ENDED)
  await page.keyboard.press('Escape')
  await expect(page.getByRole('alert').filter({ hasText: ENDED })).toBeVisible()
})
