import { chooseLanguage, editFirstQuestion, input, openList, rows, save, startDemo } from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.afterEach(({ stopAfterPages }) => stopAfterPages(demo))

test('in Swedish, Österrike comes after Zimbabwe', async ({ page }) => {
  demo = await startDemo()
  await openList(page, demo, 'Countries')
  await chooseLanguage(page, 'sv')
  await expect(page.locator('thead')).toHaveText(/^\s*Name \[sv\]/)
  await page.getByTestId('last').click()

  await expect(rows(page).filter({ hasText: /Zimbabwe|Åland|Österrike/ })).toHaveText([
    /Zimbabwe/,
    /Åland/,
    /Österrike/,
  ])
})

test('a question edited in two windows in two languages keeps both edits', async ({ page, otherPage }) => {
  demo = await startDemo()
  await editFirstQuestion(page, demo)
  await editFirstQuestion(otherPage, demo)

  await input(page, 'Question [de]').fill('Versenden Sie weltweit?')
  await input(otherPage, 'Question [fr]').fill('Livrez-vous partout ?')
  await save(page)
  await save(otherPage)

  await editFirstQuestion(page, demo)
  await expect(input(page, 'Question [de]')).toHaveValue('Versenden Sie weltweit?')
  await expect(input(page, 'Question [fr]')).toHaveValue('Livrez-vous partout ?')
})

test('a language that is added in the admin takes writes at once, without a page load', async ({ page }) => {
  demo = await startDemo()
  await openList(page, demo, 'Languages')
  await page.getByRole('link', { name: 'Create new' }).click()
  await page.locator('input#tag').fill('it')
  await save(page)

  await page.setViewportSize({ width: 1500, height: 900 })
  await page.getByText('Questions', { exact: true }).click()
  await page.getByRole('link', { name: 'Create new' }).click()
  await input(page, 'Question [en]').fill('Anyone there?')
  await input(page, 'Question [it]').fill('C’è qualcuno?')
  await save(page)
  await chooseLanguage(page, 'it')
  await expect(rows(page).filter({ hasText: 'C’è qualcuno?' })).toHaveCount(1)
})

test('edits survive a restart, which seeds nothing again', async ({ page }, testInfo) => {
  const env = { DATABASE_URL: `sqlite:${testInfo.outputPath('demo.sqlite')}` }
  demo = await startDemo(env)
  await editFirstQuestion(page, demo)
  await input(page, 'Question [sv]').fill('Levererar ni till hela världen?')
  await save(page)

  await demo.stop()
  demo = await startDemo(env)

  await editFirstQuestion(page, demo)
  await expect(input(page, 'Question [sv]')).toHaveValue('Levererar ni till hela världen?')
  await openList(page, demo, 'Questions')
  await expect(rows(page)).toHaveCount(6)
})
