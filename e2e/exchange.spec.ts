import { readFile } from 'node:fs/promises'
import type { Page } from '@playwright/test'
import { logIn, openCoverage, openList, progress, rows, startDemoWithLogin } from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.beforeAll(async () => {
  demo = await startDemoWithLogin()
})
test.afterAll(() => demo?.stop())

const action = (page: Page, name: string) => page.getByTestId(`list-action-${name}Translations`)
const section = (page: Page, name: string) => page.getByRole('region', { name })
const saveTexts = (page: Page) => page.getByRole('button', { name: /^Save texts/ })

async function choose(page: Page, label: string, value: string) {
  await page.getByLabel(label).fill(value)
  await page.getByLabel(label).press('Enter')
}

async function downloadCsv(page: Page) {
  await choose(page, 'Format', 'CSV')
  const downloading = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download' }).click()
  const download = await downloading
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') }
}

async function upload(page: Page, content: string | Buffer) {
  await page.goto(`${demo.url}/resources/Questions/actions/importTranslations`)
  const file = { name: 'texts.csv', mimeType: 'text/csv', buffer: Buffer.from(content) }
  await page.locator('input[type=file]').setInputFiles(file)
}

test('a translator exports the missing German texts, imports them filled in, and the coverage rises', async ({
  page,
}) => {
  await logIn(page, demo, 'translator')
  await openCoverage(page, demo)
  await expect(progress(page, 'Questions', 'de')).toContainText('83%')

  await openList(page, demo, 'Questions')
  await action(page, 'export').click()
  await page.getByText('Only missing, outdated or unreviewed texts').click()
  await expect(page.getByText('Values: 2 · Words: 11')).toBeVisible()
  const { name, text } = await downloadCsv(page)
  expect(name).toBe('Questions-en-de.csv')

  await upload(page, text.replace(/,(?:"")?,(?="?missing)/g, ',Übersetzt,'))
  await expect(section(page, 'New').getByRole('listitem')).toHaveText([/Übersetzt/, /Übersetzt/])
  await saveTexts(page).click()
  await expect(page.getByText('Texts saved: 2')).toBeVisible()
  await page.getByRole('button', { name: 'Back to the list' }).click()
  await expect(rows(page).first()).toBeVisible()

  await openCoverage(page, demo)
  await expect(progress(page, 'Questions', 'de')).toContainText('100%')

  await upload(page, 'id,field,fr\n1,question,Interdit')
  await expect(section(page, 'Errors')).toContainText('Question [fr] cannot be changed.')
  await expect(saveTexts(page)).toHaveCount(0)
})

test('a filtered export comes back with a conflict and an error, and each takes a choice', async ({
  page,
}) => {
  await logIn(page, demo, 'admin')
  await openList(page, demo, 'Questions?filters.question=abroad')
  await action(page, 'export').click()
  const { text } = await downloadCsv(page)
  expect(text.match(/^"?\d+"?,"?question/gm)).toHaveLength(1)

  const edit = `${demo.url}/api/resources/Questions/records/1/edit`
  const { record } = await (await page.request.get(edit)).json()
  await page.request.post(edit, { multipart: { question_de: 'Inzwischen' } })
  await upload(page, `${text.replace(record.params.question_de, 'Aus der Datei')}999,question,,Niemand,,\r\n`)
  await expect(section(page, 'Conflicts')).toContainText(/Inzwischen.*Aus der Datei/)
  await expect(section(page, 'Errors')).toContainText('999')

  await page.getByText('Overwrite all conflicts').click()
  await expect(saveTexts(page)).toBeDisabled()
  await page.getByText('Skip the rows with errors').click()
  await saveTexts(page).click()
  await expect(page.getByText('Texts saved: 1')).toBeVisible()
})

test('Export and Import stand with the list’s actions, and on no record’s page', async ({ page }) => {
  await logIn(page, demo, 'admin')
  await openList(page, demo, 'Questions')
  const [own, create] = [action(page, 'export'), page.getByTestId('action-new')]
  expect(Math.abs((await own.boundingBox())!.y - (await create.boundingBox())!.y)).toBeLessThan(4)
  await expect(page.getByRole('link', { name: 'Export' })).toHaveCount(1)
  await page.goto(`${demo.url}/resources/Questions/records/1/show`)
  await expect(page.locator('.adminjs_ActionHeader').getByLabel('Content language')).toBeVisible()
  await expect(page.getByRole('link', { name: /Export|Import/ })).toHaveCount(0)
})

test('the coverage page exports one zip for all resources, and takes it back', async ({ page }) => {
  await logIn(page, demo, 'admin')
  await openCoverage(page, demo)
  await page.getByRole('button', { name: 'Export' }).click()
  await choose(page, 'Format', 'XLIFF 2.0')
  await expect(page.getByText(/Values: [\d,]+ · Words/)).toBeVisible()
  const downloading = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download' }).click()
  const download = await downloading
  expect(download.suggestedFilename()).toMatch(/^translations-en-de-.*\.zip$/)

  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: 'Import' }).click()
  await page.locator('input[type=file]').setInputFiles(await download.path())
  await expect(page.getByText('This file has nothing to save.')).toBeVisible()
})

test('the preview warns of a lost number, and still lets the text be saved', async ({ page }) => {
  await logIn(page, demo, 'admin')
  await page.request.post(`${demo.url}/api/resources/Questions/records/2/edit`, {
    multipart: { answer_en: 'Within 14 days.' },
  })
  await upload(page, 'id,field,fr\n2,answer,Sous peu.')
  await expect(section(page, 'Warnings')).toContainText('14')
  await expect(saveTexts(page)).toBeEnabled()
})

test('a file in a legacy code page asks for its encoding', async ({ page }) => {
  await logIn(page, demo, 'admin')
  await upload(page, Buffer.from('id,field,uk\n1,question,\xcf\xf0\xe8\xe2\xb3\xf2', 'latin1'))
  await choose(page, 'Encoding', '1251')
  await expect(page.getByText('Привіт')).toBeVisible()
})
