import type { Page } from '@playwright/test'
import {
  editFirstQuestion,
  input,
  logIn,
  openCoverage,
  progress,
  rows,
  save,
  startDemo,
  startDemoWithLogin,
  workOn,
} from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.afterAll(() => demo?.stop())

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

test('a translator completes German, and a change to the English makes it outdated', async ({
  page,
  otherPage: admin,
}) => {
  demo = await startDemoWithLogin()
  await logIn(page, demo, 'translator')
  await logIn(admin, demo, 'admin')
  await admin.request.post(`${demo.url}/api/resources/Questions/actions/new`, {
    multipart: { question_en: 'Can I cancel?' },
  })

  await openCoverage(page, demo)
  const german = progress(page, 'Questions', 'de')
  await expect(german).toContainText('71%')
  await progress(page, 'Questions', 'fr').getByRole('button').click()
  await expect(page.getByRole('dialog')).toContainText('Words left')
  await expect(button(page, 'Translate into French')).toHaveCount(0)
  await page.keyboard.press('Escape')

  // From here to 100%, by keyboard alone.
  await german.getByRole('button').press('Enter')
  await page.keyboard.press('Tab')
  await expect(button(page, 'Translate into German')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(input(page, 'Question [de]')).toBeFocused()
  await page.keyboard.type('Sind Steuern enthalten?')
  // Past "Copy from source" and "Suggest".
  for (const key of ['Tab', 'Tab', 'Tab']) await page.keyboard.press(key)
  await page.keyboard.type('Ja, immer.')
  // The next stop is the switch that publishes German.
  for (const key of ['Tab', 'Space', 'Tab']) await page.keyboard.press(key)
  await expect(button(page, 'Save and next')).toBeFocused()
  await page.keyboard.press('Enter')

  await expect(page.locator('[data-source=question_en]')).toContainText('Can I cancel?')
  await expect(input(page, 'Question [de]')).toBeFocused()
  await page.keyboard.type('Kann ich stornieren?')
  await page.keyboard.press('Control+Enter')
  await expect(page.getByText('Nothing is left for you to translate into German')).toBeVisible()
  await expect(button(page, 'Back to the translations')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(german).toContainText('100%')

  await editFirstQuestion(admin, demo)
  await input(admin, 'Question [en]').fill('Do you ship worldwide?')
  await save(admin)
  const changed = rows(admin).filter({ hasText: 'Do you ship worldwide?' })
  await expect(changed.getByRole('link', { name: 'German: outdated' })).toBeVisible()

  await admin.getByText('Filter', { exact: true }).first().click()
  const filter = admin.locator('[data-css="Questions-filter-translations"] input')
  await filter.fill('Outdated in German')
  await filter.press('Enter')
  await button(admin, 'Apply changes').click()
  await expect(rows(admin)).toHaveText([/Do you ship worldwide/])

  await openCoverage(page, demo)
  await expect(german).toContainText('85%')
  await german.getByRole('link', { name: '1 outdated' }).click()
  await expect(rows(page)).toHaveText([/Do you ship worldwide/])

  await page.goBack()
  await workOn(page, 'Questions', 'de', 'Translate into')
  await button(page, 'Still correct: Question [de]').click()
  await button(page, 'Save and next').click()
  await button(page, 'Back to the translations').click()
  await expect(german).toContainText('100%')
  await demo.stop()
})

test.describe('the translate view', () => {
  // Wide enough for the sidebar.
  test.use({ viewport: { width: 1500, height: 900 } })

  test.beforeAll(async () => {
    demo = await startDemo()
  })

  async function open(page: Page, resource: string, id: number, to: string) {
    await page.goto(`${demo.url}/resources/${resource}/records/${id}/translate?to=${to}`, { timeout: 90_000 })
    await expect(page.locator('[data-target] :focus')).toBeVisible({ timeout: 60_000 })
  }

  test('copies text and rich text from the source, and saves them', async ({ page }) => {
    await open(page, 'Articles', 3, 'de')
    await button(page, 'Copy from source: Title [de]').click()
    await expect(input(page, 'Title [de]')).toHaveValue('Our repair service')
    await button(page, 'Copy from source: Body [de]').click()
    await expect(input(page, 'Body [de]')).toBeFocused()
    await button(page, 'Save').click()
    await expect(input(page, 'Slug [de]')).toHaveValue('our-repair-service')
    await page.reload()
    await expect(input(page, 'Body [de]').locator('em')).toHaveText('free of charge')
  })

  test('stays on an error or a conflict, and keeps the typing', async ({ page }) => {
    await open(page, 'Questions', 3, 'fr')
    await input(page, 'Question [fr]').fill('x'.repeat(201))
    await button(page, 'Save and next').click()
    await page.getByRole('link', { name: 'Question [fr] must have at most 200 characters.' }).click()
    await expect(input(page, 'Question [fr]')).toBeFocused()

    await page.request.post(`${demo.url}/api/resources/Questions/records/3/edit`, {
      multipart: { question_fr: 'Où est mon paquet ?' },
    })
    await input(page, 'Question [fr]').fill('Où est mon colis ?')
    await button(page, 'Save and next').click()
    await expect(page.getByTestId('conflict')).toContainText('Où est mon paquet ?')
    await expect(input(page, 'Question [fr]')).toHaveValue('Où est mon colis ?')

    await button(page, 'Keep mine: Question [fr]').click()
    await button(page, 'Save and next').click()
    for (const id of [5, 6]) {
      await expect(page).toHaveURL(new RegExp(`records/${id}/translate`))
      await expect(page.locator('[data-target] :focus')).toBeVisible()
      await button(page, 'Skip').click()
    }
    await button(page, 'Start from the first').click()
    await expect(input(page, 'Question [fr]')).toHaveValue('Où est mon colis ?')
    await expect(input(page, 'Answer [fr]')).toBeFocused()
  })

  test('keeps what is typed while a save is on its way', async ({ page }) => {
    await open(page, 'Questions', 6, 'ja')
    await page.route('**/records/6/edit*', async (route) => {
      await input(page, 'Answer [ja]').fill('はい')
      await route.continue()
    })
    await input(page, 'Question [ja]').fill('返品は無料ですか？')
    await button(page, 'Save').click()
    await expect(page.getByText('Successfully updated')).toBeVisible()
    await expect(input(page, 'Answer [ja]')).toHaveValue('はい')
  })

  test('shows only the notice of the latest save', async ({ page }) => {
    await open(page, 'Questions', 2, 'sv')
    for (const text of ['Ett', 'Två', 'Tre']) {
      await input(page, 'Answer [sv]').fill(text)
      await Promise.all([page.waitForResponse('**/records/2/edit*'), button(page, 'Save').click()])
      await expect(page.getByText('Successfully updated').first()).toBeVisible()
      expect(await page.getByText('Successfully updated').count()).toBe(1)
    }
  })

  test('asks before unsaved text is lost', async ({ page }) => {
    const asked: string[] = []
    let agrees = false
    page.on('dialog', (dialog) => {
      asked.push(dialog.type())
      return agrees ? dialog.accept() : dialog.dismiss()
    })
    async function choose(side: string, language: string) {
      await page.getByRole('combobox', { name: side }).fill(`[${language}]`)
      await page.keyboard.press('Enter')
    }
    await openCoverage(page, demo)
    await workOn(page, 'Questions', 'uk', 'Translate into')
    await input(page, 'Question [uk]').fill('Чернетка')
    await choose('From', 'de')
    await expect(page.locator('[data-source=question_de]')).toContainText('Liefern Sie ins Ausland?')
    expect(asked).toEqual([])

    const exits = [
      () => page.getByRole('link', { name: 'Dashboard' }).click(),
      () => page.getByText('Countries', { exact: true }).click(),
      () => page.evaluate('history.back()'),
      () => choose('Into', 'sv'),
      () => button(page, 'Skip').click(),
      () => button(page, 'Copy from source: Question [uk]').click(),
      () => page.evaluate('location.reload()'),
    ]
    for (const [at, leave] of exits.entries()) {
      await leave()
      await expect.poll(() => asked.length).toBe(at + 1)
      await expect(page).toHaveURL(/translate\?to=uk&from=de$/)
      await expect(input(page, 'Question [uk]')).toHaveValue('Чернетка')
    }
    expect(asked.at(-1)).toBe('beforeunload')

    agrees = true
    await choose('Into', 'sv')
    await expect(input(page, 'Question [sv]')).toBeFocused()
    await choose('Into', 'uk')
    await expect(input(page, 'Question [uk]')).toHaveValue(/^\[pseudo-uk]/)
    await page.goBack()
    await expect(progress(page, 'Questions', 'uk')).toBeVisible()
    expect(asked).toHaveLength(exits.length + 1)
  })
})
