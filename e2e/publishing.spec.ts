import type { Page } from '@playwright/test'
import {
  input,
  openCoverage,
  openList,
  progress,
  rows,
  save,
  startDemo,
  submit,
  workOn,
} from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.beforeEach(async () => {
  demo = await startDemo({ NODE_ENV: 'production' })
})
test.afterEach(({ stopAfterPages }) => stopAfterPages(demo))

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const readSite = async (page: Page, language: string) =>
  (await page.request.get(new URL(`/${language}/help`, demo.url).href)).text()

test('the form publishes one language, warns of unreviewed text, and refuses one without its question', async ({
  page,
}) => {
  await openList(page, demo, 'Questions?filters.translations=draft:uk')
  await expect(rows(page).getByRole('link', { name: 'Ukrainian: unreviewed, draft' })).toHaveCount(3)

  await page.goto(`${demo.url}/resources/Questions/records/6/edit`)
  const [ukrainian, japanese] = ['uk', 'ja'].map((tag) =>
    page.getByRole('switch', { name: `Published [${tag}]` }),
  )
  await ukrainian.check()
  await expect(ukrainian).toHaveAccessibleDescription(/nobody has reviewed/)
  for (const field of ['Question', 'Answer']) await button(page, `Mark as correct: ${field} [uk]`).click()
  await expect(ukrainian).toHaveAccessibleDescription('Ukrainian')

  await japanese.check()
  await submit(page)
  await expect(
    page.getByRole('alert').getByText('Question [ja] is required to publish this language.'),
  ).toBeVisible()
  await japanese.uncheck()
  await save(page)
  expect((await readSite(page, 'uk')).match(/pseudo-uk] Aré/g)).toHaveLength(1)
})

test('a selection is translated, reviewed by keyboard, published and unpublished', async ({ page }) => {
  await openList(page, demo, 'Questions?lang=fr&filters.translations=missing:fr')
  await page.locator('thead .adminjs_Checkbox').click()
  await page.getByTestId('action-translateSelected').click()
  await expect(page.getByText('This demo has a pseudo-translator')).toBeVisible()
  await expect(page.getByText(/By machine\s*3/)).toBeVisible()
  await button(page, 'Translate').click()
  await button(page, 'Close').click()
  await expect(rows(page)).toHaveCount(0)

  await openCoverage(page, demo)
  await workOn(page, 'Questions', 'fr', 'Review')
  await expect(input(page, 'Question [fr]')).toBeFocused()
  await page.getByRole('switch', { name: 'Published [fr]' }).check()
  await page.keyboard.press('Alt+Enter')
  await expect(input(page, 'Answer [fr]')).toBeFocused()
  expect(await readSite(page, 'fr')).toContain('Whéré ís my párcél?')

  await openList(page, demo, 'Questions?lang=fr')
  await page.getByRole('searchbox').fill('parcel')
  await expect(rows(page)).toHaveCount(1)
  await page.getByRole('link', { name: 'Publish' }).click()
  await page.getByText('Unpublish instead').click()
  await button(page, 'Unpublish').click()
  await expect(page.getByText('Finished.')).toBeVisible()
  const site = await readSite(page, 'fr')
  expect([site.includes('párcél'), site.includes('Livrez-vous')]).toEqual([false, true])
})

test('a run can be paused and continued, and then discarded', async ({ page }) => {
  await openCoverage(page, demo)
  await workOn(page, 'All resources', 'sv', 'Translate missing')
  await expect(button(page, 'Translate')).toBeEnabled()
  await page.route('**/Questions/actions/translateMissing*', async (route) => {
    await button(page, 'Pause').click()
    await route.continue()
  })
  await button(page, 'Translate').click()
  await expect(page.getByText('Paused.')).toBeVisible()
  await button(page, 'Continue').click()
  await expect(page.getByText('Finished.')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(progress(page, 'Categories', 'sv').getByRole('link', { name: '1 unreviewed' })).toBeVisible()

  await workOn(page, 'Categories', 'sv', 'Discard unreviewed')
  await button(page, 'Discard').click()
  await expect(page.getByText('Finished.')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(progress(page, 'Categories', 'sv').getByRole('link')).toHaveAccessibleName('1 missing')
})

test('the search box looks in the content language, or in all', async ({ page }) => {
  await openList(page, demo, 'Countries')
  const box = page.getByRole('searchbox')
  await box.pressSequentially('osterreich')
  await expect(rows(page)).toHaveCount(0)
  await page.getByText('In all languages').click()
  await expect(rows(page)).toHaveText([/Austria/])
  await page.reload()
  await expect(box).toHaveValue('osterreich')
  await box.fill('')
  await expect(rows(page)).toHaveCount(10)
  await expect(box).toBeFocused()
})

test('the form shows what changed in a source, the glossary, and what the checks find', async ({ page }) => {
  await page.goto(`${demo.url}/resources/Questions/records/5/edit`, { timeout: 90_000 })
  await expect(page.locator('[data-language=fr] ins')).toHaveText('There are no further fees.')
  await page.goto(`${demo.url}/resources/Questions/records/3/translate?to=de`)
  await expect(page.getByText('parcel → Paket')).toBeVisible()
  await input(page, 'Question [de]').fill('Wo ist meine Sendung?')
  await expect(page.locator('[data-check=glossary]')).toContainText('Paket')
})
