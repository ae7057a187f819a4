import type { Page } from '@playwright/test'
import { type AdminPage, expect, outcomesTest as test } from './apps/admin-page.js'
import { progress, workOn } from './support/demo.js'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const panel = (page: Page) => page.getByRole('dialog')
const errors = (page: Page) => page.getByRole('region', { name: 'Errors' })

async function openCoverage({ page, url }: AdminPage) {
  await page.goto(url)
  await expect(progress(page, 'Words left', 'de')).toHaveText(/\d/)
}

async function startHangingJob(admin: AdminPage) {
  const { page } = admin
  await admin.store('posts', 3, { title_en: 'Hang' })
  await openCoverage(admin)
  await workOn(page, 'Posts', 'de', 'Translate missing')
  await Promise.all([
    page.waitForRequest(
      (request) => /translateMissing/.test(request.url()) && !request.postDataJSON().dryRun,
    ),
    button(page, 'Translate').click(),
  ])
}

const release = ({ page, url }: AdminPage) => page.request.post(`${url}/api/resources/notes/actions/release`)

async function upload(admin: AdminPage, resource: string, content: string | Buffer) {
  await admin.open(`${resource}/actions/importTranslations`)
  const file = { name: 'texts', mimeType: 'application/octet-stream', buffer: Buffer.from(content) }
  await admin.page.locator('input[type=file]').setInputFiles(file)
}

async function startReviewOfAll(admin: AdminPage) {
  const { page, url } = admin
  const data = { language: 'de', ids: ['3'] }
  await page.request.post(`${url}/api/resources/posts/actions/translateMissing`, { data })
  await openCoverage(admin)
  await workOn(page, 'All resources', 'de', 'Review')
  await expect(page.locator('[data-source=title_en]')).toContainText('Untouched')
}

test('a walk from "All resources" goes on through all of them', async ({ admin, page }) => {
  await startReviewOfAll(admin)
  await button(page, 'Correct, next').click()
  await expect(page.locator('[data-source=title_en]')).toContainText('Law')
  await button(page, 'Correct, next').click()
  await expect(page.getByText('Nothing is left for you')).toBeVisible()
})

test('a walk’s end leads back to what was skipped in an earlier resource', async ({ admin, page }) => {
  await startReviewOfAll(admin)
  await button(page, 'Skip').click()
  await expect(page.locator('[data-source=title_en]')).toContainText('Law')
  await button(page, 'Correct, next').click()
  await button(page, 'Start from the first').click()
  await expect(page).toHaveURL(/posts\/records\/3\/translate/)
})

test('a click beside a running job asks before it stops the job', async ({ admin, page }) => {
  await startHangingJob(admin)
  const asked: string[] = []
  page.on('dialog', (dialog) => (asked.push(dialog.message()), dialog.dismiss()))
  await page.mouse.click(20, 400)
  await expect.poll(() => asked).toEqual(['Closing this panel stops the work. Close it?'])
  await release(admin)
  await expect(panel(page)).toContainText('Finished.')
})

test('the counts include a step that ends after its panel was closed', async ({ admin, page }) => {
  await startHangingJob(admin)
  page.on('dialog', (dialog) => dialog.accept())
  await page.keyboard.press('Escape')
  await expect(panel(page)).toHaveCount(0)
  await release(admin)
  await expect(progress(page, 'Posts', 'de').getByRole('link', { name: '2 unreviewed' })).toBeVisible()
})

test('Pause shows at once while the service hangs', async ({ admin, page }) => {
  await startHangingJob(admin)
  await button(page, 'Pause').click()
  await expect(panel(page)).toContainText('Paused.')
  await expect(button(page, 'Continue')).toBeFocused()
  await release(admin)
  await expect(panel(page)).toContainText('Finished.')
})

test('a job’s panel keeps the focus, and gives it back to its cell', async ({ admin, page }) => {
  await openCoverage(admin)
  const cell = progress(page, 'Posts', 'de').getByRole('button')
  await cell.press('Enter')
  await button(page, 'Publish').press('Enter')
  await expect(button(page, 'Close')).toBeFocused()
  await expect(button(page, 'Publish')).toBeEnabled()
  await page.keyboard.press('Shift+Tab')
  await expect(button(page, 'Publish')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(button(page, 'Try again')).toBeFocused()
  await page.keyboard.press('Escape')
  await expect(cell).toBeFocused()
})

test('totals that lack a resource are marked until it is counted', async ({ admin, page }) => {
  await page.route(/dashboard\?resource=notes$/, (route) => route.abort(), { times: 1 })
  await openCoverage(admin)
  const totals = page.getByRole('rowheader', { name: 'All resources' })
  await expect(totals).toContainText('Not all counted')
  await progress(page, 'All resources', 'de').getByRole('button').click()
  await expect(panel(page)).toContainText('Not all counted')
  await page.keyboard.press('Escape')
  await button(page, 'Try again').click()
  await expect(totals).toHaveText('All resources')
})

for (const action of ['exportTranslations', 'translateMissing', 'publishLanguage']) {
  test(`${action} opens with the focus, in the language of the list’s filter`, async ({ admin, page }) => {
    await admin.open('posts?filters.translations=missing:ar')
    await page.getByTestId(`list-action-${action}`).click()
    await expect(page.locator('#drawerPortal')).toContainText('Arabic')
    await expect(page.locator('#drawerPortal :focus')).toHaveCount(1)
  })
}

test('an export’s count that fails can be tried again', async ({ admin, page }) => {
  await page.route(/count=true/, (route) => route.abort())
  await admin.open('posts/actions/exportTranslations')
  await expect(page.getByText('Check your connection')).toBeVisible()
  await page.unrouteAll()
  await button(page, 'Try again').click()
  await expect(page.getByText(/^Values: \d/)).toBeVisible()
})

for (const format of ['csv', 'xliff-1.2']) {
  test(`another resource’s ${format} file gives one reason`, async ({ admin, page }) => {
    const address = `${admin.url}/api/resources/notes/actions/exportTranslations?format=${format}&source=en&target=de`
    await upload(admin, 'posts', await (await page.request.get(address)).body())
    await expect(errors(page).getByRole('listitem')).toHaveText([/not exported from posts. Import it where/])
    await expect(errors(page)).not.toContainText('Only the first')
  })
}

test('a table without a language is told how to name it', async ({ admin, page }) => {
  await upload(admin, 'posts', 'id,field,target\n1,title,Hallo')
  await expect(errors(page)).toContainText('Head the column of translations with it')
})

test('an image is called an image', async ({ admin, page }) => {
  await upload(admin, 'posts', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'))
  await expect(errors(page)).toContainText('This is an image or another file without text. Choose an Excel')
})

test('a long list of errors names its records, and says that it is cut', async ({ admin, page }) => {
  const lines = Array.from({ length: 103 }, (_, at) => `${at + 1},title,${'x'.repeat(300)}`)
  await upload(admin, 'notes', ['id,field,de', ...lines].join('\n'))
  await expect(errors(page)).toContainText('Only the first 100 are shown.')
  await expect(errors(page).getByRole('link').first()).toHaveText('Note 1')
})
