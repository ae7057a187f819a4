import type { Page } from '@playwright/test'
import { type AdminPage, expect, outcomesTest as test } from './apps/admin-page.js'

const IMPORT = '**/api/resources/notes/actions/importTranslations*'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const saveTexts = (page: Page) => page.getByRole('button', { name: /^Save texts/ })
const conflicts = (page: Page) => page.getByRole('region', { name: 'Conflicts' }).getByRole('listitem')
const status = (page: Page) => page.locator('[data-css=translations-import]').getByRole('status')
const german = async (admin: AdminPage, id: number) => (await admin.stored('notes', id)).title_de

/** An export of the notes, in which a translator has changed the first few. */
async function translateExport({ page, url }: AdminPage, count: number) {
  const address = `${url}/api/resources/notes/actions/exportTranslations?format=csv&source=en&target=de`
  const csv = await (await page.request.get(address)).text()
  return csv.replace(/Notiz (\d+)/g, (text, id) => (id <= count ? `Datei ${id}` : text))
}

async function upload(admin: AdminPage, csv: string) {
  await admin.open('notes/actions/importTranslations')
  const file = { name: 'texts.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) }
  await admin.page.locator('input[type=file]').setInputFiles(file)
  await expect(saveTexts(admin.page)).toBeVisible()
}

/** Previews three texts, of which a colleague has changed the first and emptied the second. */
async function previewConflicts(admin: AdminPage) {
  const csv = await translateExport(admin, 3)
  await admin.store('notes', 1, { title_de: 'Kollegin 1' })
  await admin.store('notes', 2, { title_de: '' })
  await upload(admin, csv)
}

function countRequests(page: Page) {
  const requests = { count: 0 }
  page.on('request', (request) => request.url().includes('/api/') && requests.count++)
  return requests
}

test('a conflict shows the stored text, the file’s text and the reason', async ({ admin, page }) => {
  await previewConflicts(admin)
  await expect(conflicts(page)).toContainText([
    'StoredKollegin 1In the fileDatei 1Somebody has changed this text since the export.',
    'StoredNo textIn the fileDatei 2',
  ])
})

test('a row names its record by title, with a link that leaves the preview open', async ({ admin, page }) => {
  await previewConflicts(admin)
  const opening = page.context().waitForEvent('page')
  await conflicts(page).getByRole('link', { name: 'Note 2' }).click()
  await expect(await opening).toHaveURL(/notes\/records\/2\/show/)
  await expect(saveTexts(page)).toBeVisible()
})

test('choosing conflicts changes the number on Save without a request', async ({ admin, page }) => {
  await previewConflicts(admin)
  const requests = countRequests(page)
  await expect(saveTexts(page)).toHaveText('Save texts (1)')
  await page.getByText('Overwrite all conflicts (2)').click()
  await expect(saveTexts(page)).toHaveText('Save texts (3)')
  await page.getByRole('checkbox', { name: 'Overwrite: Note 1 ' }).press('Space')
  await expect(saveTexts(page)).toHaveText('Save texts (2)')
  await expect(page.getByRole('checkbox', { name: 'Overwrite all' })).not.toBeChecked()
  expect(requests.count).toBe(0)
})

test('only the chosen conflict is overwritten, and the other can be checked again', async ({
  admin,
  page,
}) => {
  await previewConflicts(admin)
  await conflicts(page).nth(1).getByText('Overwrite', { exact: true }).click()
  await saveTexts(page).click()
  await expect(status(page)).toHaveText('Texts saved: 2Not saved because of conflicts: 1')
  expect([await german(admin, 1), await german(admin, 2)]).toEqual(['Kollegin 1', 'Datei 2'])

  await button(page, 'Check the file again').click()
  await expect(conflicts(page).getByRole('checkbox')).toHaveCount(1)
  await expect(saveTexts(page)).toBeDisabled()
})

test('overwriting all spares a text that a colleague saves after the preview', async ({ admin, page }) => {
  await previewConflicts(admin)
  await page.getByText('Overwrite all conflicts').click()
  await admin.store('notes', 3, { title_de: 'Später' })
  await saveTexts(page).click()
  await expect(conflicts(page)).toContainText(['Später'])
  expect(await german(admin, 3)).toBe('Später')
})

test('overwriting all reaches the conflicts that are not listed, and says so', async ({ admin, page }) => {
  const csv = await translateExport(admin, 103)
  await upload(admin, csv.replaceAll('Datei', 'Kollegin'))
  await saveTexts(page).click()
  await expect(status(page)).toHaveText('Texts saved: 103')

  await upload(admin, csv)
  await page.getByText('Overwrite all conflicts (103), also those that are not listed (3)').click()
  await saveTexts(page).click()
  await expect(status(page)).toHaveText('Texts saved: 103')
  expect(await german(admin, 103)).toBe('Datei 103')
})

test('a row that comes back as it was exported is no conflict', async ({ admin, page }) => {
  const csv = await translateExport(admin, 1)
  await admin.store('notes', 2, { title_de: 'Kollegin 2' })
  await upload(admin, csv)
  await expect(page.locator('dl')).toContainText('Unchanged102Conflicts0')
})

test('a double click on Save sends one request', async ({ admin, page }) => {
  await upload(admin, await translateExport(admin, 2))
  const requests = countRequests(page)
  await saveTexts(page).dblclick()
  await expect(status(page)).toHaveText('Texts saved: 2')
  expect(requests.count).toBe(1)
})

/** Sends the next request from the page itself, because Playwright is not told the content of its files. */
function sendNextSave(page: Page, fate: 'lost' | 'repeated') {
  return page.evaluate((fate) => {
    const { fetch } = globalThis
    globalThis.fetch = async (...request) => {
      globalThis.fetch = fetch
      await (await fetch(...request)).text()
      if (fate === 'lost') throw new TypeError('Failed to fetch')
      return fetch(...request)
    }
  }, fate)
}

test('a lost answer to Save says that texts may have been saved, and offers a check', async ({
  admin,
  page,
}) => {
  await upload(admin, await translateExport(admin, 2))
  await sendNextSave(page, 'lost')
  await saveTexts(page).click()
  await expect(status(page)).toContainText('texts may have been saved')
  await button(page, 'Check the file again').click()
  await expect(status(page)).toHaveText('This file has nothing to save.')
})

test('a Save that the network repeats does not claim that nothing was saved', async ({ admin, page }) => {
  await upload(admin, await translateExport(admin, 2))
  await sendNextSave(page, 'repeated')
  await saveTexts(page).click()
  await expect(status(page)).toHaveText('Texts that were saved already: 2')
})

test('a check that the network cuts can be repeated', async ({ admin, page }) => {
  await page.route(IMPORT, (route) => route.abort(), { times: 1 })
  await page.addLocatorHandler(button(page, 'Check the file again'), (again) => again.click())
  await upload(admin, await translateExport(admin, 1))
  await expect(saveTexts(page)).toHaveText('Save texts (1)')
})

test('after a refused Save the editor can go on, with the same choices', async ({ admin, page }) => {
  await previewConflicts(admin)
  await page.getByText('Overwrite all conflicts').click()
  await page.request.post(`${admin.url}/api/resources/notes/records/3/delete`)
  await saveTexts(page).click()
  await expect(status(page)).toContainText('Nothing was saved')

  await button(page, 'Check the file again').click()
  await page.getByText('Skip the rows with errors').click()
  await saveTexts(page).click()
  await expect(status(page)).toHaveText('Texts saved: 2Errors that kept texts from being saved: 1')
})
