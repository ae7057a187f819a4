import type { Page } from '@playwright/test'
import { type AdminPage, expect, outcomesTest as test } from './apps/admin-page.js'
import { progress, workOn } from './support/demo.js'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const job = (page: Page) => page.locator('[data-css=translations-job]')
const figures = (page: Page) => job(page).locator('dl > div')
const listed = (page: Page) => job(page).getByRole('listitem')
const status = (page: Page) => job(page).locator('> [role=status]')

async function openDrawer(admin: AdminPage, action: string, ids: string) {
  // A `lang` leaves the address once it is adopted, and AdminJS would then open the drawer anew.
  await admin.open('posts?lang=de')
  await expect(admin.page).not.toHaveURL(/lang=/)
  await admin.open(`posts/bulk/${action}?recordIds=${ids}`)
}

async function openFor(admin: AdminPage, action: string, ids: string, start: string) {
  await openDrawer(admin, action, ids)
  await expect(button(admin.page, start)).toBeEnabled()
}

async function openForAll({ page, url }: AdminPage, action: string) {
  await page.goto(url)
  await expect(progress(page, 'Words left', 'de')).toHaveText(/\d/)
  await workOn(page, 'All resources', 'de', action)
}

/** The server takes the next step, but its answer never arrives. */
function loseNextAnswer(page: Page) {
  return page.route('**/api/resources/posts/actions/*', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  })
}

test('publishing accounts for each selected record, before and after', async ({ admin, page }) => {
  await admin.open('posts?lang=de')
  await page.locator('thead .adminjs_Checkbox').click()
  await page.getByTestId('action-publishSelected').click()
  for (const caption of ['To publish', 'Published']) {
    await expect(figures(page)).toHaveText([
      `${caption}1`,
      'Already published1',
      'No text in this language1',
      'Errors1',
    ])
    await expect(listed(page)).toHaveText([
      /^Incomplete.*is required to publish this language/,
      `Bereit${caption}`,
      'ÖffentlichAlready published',
      'UntouchedNo text in this language',
    ])
    await expect(listed(page).getByRole('link')).toHaveCount(4)
    if (caption === 'To publish') await button(page, 'Publish').click()
  }
})

test('a selected record that is deleted meanwhile is accounted for', async ({ admin, page }) => {
  await openFor(admin, 'publishSelected', '1,3,99', 'Publish')
  await page.request.post(`${admin.url}/api/resources/posts/records/3/delete`)
  await button(page, 'Publish').click()
  await expect(listed(page)).toHaveText([
    'BereitPublished',
    'UntouchedDeleted or hidden',
    'Record 99Deleted or hidden',
  ])
  await expect(figures(page)).toHaveText(['Published1', 'Deleted or hidden2'])
})

test('unpublishing does not call a draft published', async ({ admin, page }) => {
  await openFor(admin, 'publishSelected', '1,4', 'Publish')
  await page.getByText('Unpublish instead').click()
  await expect(figures(page)).toHaveText(['To unpublish1', 'Already unpublished1'])
})

test('the progress is measured against all selected records', async ({ admin, page }) => {
  await openFor(admin, 'publishSelected', '1,2,3,4', 'Publish')
  await page.route('**/actions/publishLanguage*', () => {})
  await button(page, 'Publish').click()
  await expect(job(page).getByRole('progressbar')).toHaveAttribute('max', '4')
})

test('a run in which every text fails is a failure, and can be tried again', async ({ admin, page }) => {
  await admin.store('posts', 3, { title_en: 'Fail' })
  await openFor(admin, 'translateSelected', '3', 'Translate')
  await button(page, 'Translate').click()
  await expect(status(page)).toHaveText('The run failed, and nothing was changed.')
  await expect(listed(page).getByRole('link')).toHaveText('Fail')

  await admin.store('posts', 3, { title_en: 'Mended' })
  await button(page, 'Try again').click()
  await expect(status(page)).toHaveText('Finished.')
  expect((await admin.stored('posts', 3)).title_de).toBe('de: Mended')
})

test('a run in which some texts fail ends with a warning', async ({ admin, page }) => {
  await admin.store('posts', 3, { title_en: 'Fail' })
  await openFor(admin, 'translateSelected', '2,3', 'Translate')
  await button(page, 'Translate').click()
  await expect(status(page)).toHaveText('A part of the work failed. The rest is saved.')
  await expect(button(page, 'Try again')).toBeFocused()
})

test('publishing shows no false count after a lost answer', async ({ admin, page }) => {
  await openFor(admin, 'publishSelected', '1', 'Publish')
  await loseNextAnswer(page)
  await button(page, 'Publish').click()
  await button(page, 'Try again').click()
  await expect(figures(page)).toHaveText(['Already published1'])
})

test('translating says that its counts may be too low after a lost answer', async ({ admin, page }) => {
  await openFor(admin, 'translateSelected', '3', 'Translate')
  await loseNextAnswer(page)
  await button(page, 'Translate').click()
  await button(page, 'Try again').click()
  await expect(status(page)).toHaveText(/^Finished\..*may have done more than the numbers show/)
  await expect(figures(page)).toHaveCount(0)
})

test('a count that fails can be tried again', async ({ admin, page }) => {
  await page.route('**/actions/publishLanguage*', (route) => route.abort())
  await openDrawer(admin, 'publishSelected', '1')
  await expect(status(page)).toContainText('Check your connection')
  await page.unrouteAll()
  await button(page, 'Try again').click()
  await expect(figures(page)).toHaveText(['To publish1'])
})

test('a double click starts one run, and does not pause it', async ({ admin, page }) => {
  await openFor(admin, 'publishSelected', '1', 'Publish')
  let release
  const clicked = new Promise((resolve) => (release = resolve))
  let steps = 0
  await page.route('**/actions/publishLanguage*', async (route) => {
    const isFirst = ++steps === 1
    await clicked
    // A first step that is not the last, after which a paused run would stop.
    await (isFirst ? route.fulfill({ json: { counts: {}, errors: [], isDone: false } }) : route.continue())
  })
  await button(page, 'Publish').dblclick()
  release()
  await expect(status(page)).toHaveText('Finished.')
  expect(steps).toBe(2)
})

test('translating all resources names each that is left out, with the reason', async ({ admin, page }) => {
  const reasons = [/^NotesNo translation service/, /^TagsNo text can be marked/, /^LawsYou may not/]
  await openForAll(admin, 'Translate missing')
  const leftOut = page.getByRole('region', { name: 'Left out' }).getByRole('listitem')
  await expect(leftOut).toHaveText(reasons)
  await button(page, 'Translate').click()
  await expect(status(page)).toHaveText('Finished.')
  await expect(leftOut).toHaveText(reasons)
})

test('publishing all resources names those without publishing', async ({ admin, page }) => {
  await openForAll(admin, 'Publish')
  await expect(page.getByRole('region', { name: 'Left out' })).toContainText(
    'Notes, Tags, LawsLanguages are not published',
  )
})

test('discarding in all resources names one that could not be counted', async ({ admin, page }) => {
  await page.route(/dashboard\?resource=notes$/, (route) => route.abort())
  await openForAll(admin, 'Discard unreviewed')
  await expect(listed(page)).toHaveText([/^NotesThe records have not been counted/, /^Tags/])
})
