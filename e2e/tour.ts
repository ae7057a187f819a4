// `npm run tour`: a walk through a freshly seeded demo, which also takes the README's screenshots.
import path from 'node:path'
import type { Page } from '@playwright/test'
import { root } from '../scripts/project.js'
import {
  chooseLanguage,
  editFirstQuestion,
  input,
  openCoverage,
  openList,
  progress,
  rows,
  save,
  startDemo,
  submit,
} from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.beforeAll(async () => {
  demo = await startDemo()
})

test.afterAll(() => demo?.stop())

const screenshot = (page: Page, name: string) =>
  page.screenshot({ path: path.join(root, 'docs', 'images', `${name}.png`), animations: 'disabled' })

test('a tour of the demo', async ({ page, otherPage: colleague, headless }) => {
  async function stage(title: string, walk: () => Promise<void>) {
    await test.step(title, walk)
    if (!headless) await page.waitForTimeout(3000)
  }

  await stage('list the questions', async () => {
    await page.bringToFront()
    await openList(page, demo, 'Questions')
  })

  await stage('switch to German, which reorders columns and rows', async () => {
    await chooseLanguage(page, 'de')
    await expect(rows(page).last()).toContainText('Wo ist mein Paket?')
    await expect(rows(page).first()).toContainText('Do prices include tax?')
    await screenshot(page, 'list')
  })

  await stage('edit a question', async () => {
    await editFirstQuestion(page, demo)
    await input(page, 'Question [de]').fill('Versenden Sie weltweit?')
    await screenshot(page, 'edit')
  })

  await stage('meanwhile, a colleague saves the same translation', async () => {
    await colleague.bringToFront()
    await editFirstQuestion(colleague, demo)
    await input(colleague, 'Question [de]').fill('Liefern Sie auch ins Ausland?')
    await save(colleague)
  })

  await stage('meet the conflict, with both texts in view', async () => {
    await page.bringToFront()
    await submit(page)
    await expect(page.getByText('Liefern Sie auch ins Ausland?')).toBeVisible()
    await expect(input(page, 'Question [de]')).toHaveValue('Versenden Sie weltweit?')
    await screenshot(page, 'conflict')
  })

  await stage('save again on purpose', async () => {
    await save(page)
    await expect(rows(page).filter({ hasText: 'Versenden Sie weltweit?' })).toBeVisible()
  })

  await stage('change an English answer, which makes its translations outdated', async () => {
    await editFirstQuestion(page, demo)
    await input(page, 'Answer [en]').fill('Yes, to most countries. Customs duties are not included.')
    await save(page)
  })

  await stage('see what needs translating', async () => {
    await openCoverage(page, demo)
    await expect(progress(page, 'Questions', 'de')).toContainText('1 outdated')
    await screenshot(page, 'coverage')
  })

  await stage('translate beside the source', async () => {
    await progress(page, 'Questions', 'de').getByRole('button').click()
    await expect(input(page, 'Answer [de]')).toBeFocused()
    await screenshot(page, 'translate')
    await input(page, 'Answer [de]').fill('Ja, in die meisten Länder. Zölle sind nicht enthalten.')
  })

  await stage('save and go on, until German is complete', async () => {
    await page.getByRole('button', { name: 'Save and next' }).click()
    await expect(input(page, 'Question [de]')).toHaveValue('')
    await input(page, 'Question [de]').fill('Sind Steuern im Preis enthalten?')
    await input(page, 'Answer [de]').fill('Ja, immer.')
    await page.getByRole('button', { name: 'Save and next' }).click()
    await page.getByRole('button', { name: 'Back to the translations' }).click()
    await expect(progress(page, 'Questions', 'de')).toContainText('100%')
  })
})
