import { progress, rows } from './support/demo.js'
import { type Server, startServer } from './support/server.js'
import { expect, test } from './support/test.js'

let server: Server

test.beforeAll(async () => {
  server = await startServer('e2e/apps/matrix.ts', { NODE_ENV: 'production' })
})
test.afterAll(() => server?.stop())

test('the matrix fills in resource by resource, and one that fails leaves the others', async ({ page }) => {
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route(/dashboard\?resource=shelf3$/, (route) => held.then(() => route.abort()))
  await page.goto(server.url, { timeout: 90_000 })
  const row = (name: string) =>
    page.getByRole('row').filter({ has: page.getByRole('link', { name, exact: true }) })
  await expect(row('Shelf 2')).toContainText('100%')
  await expect(row('Shelf 4')).toContainText('Counting…')
  release()
  await expect(row('Shelf 3')).toContainText('could not be counted')
  await expect(row('Shelf 40').getByRole('button')).toHaveCount(30)
})

test('the arrow keys lead through 1,200 cells, whose names stay in sight and whose counts agree with the list', async ({
  page,
}) => {
  await page.goto(server.url, { timeout: 90_000 })
  await expect(progress(page, 'Words left', 'en')).toHaveText('0', { timeout: 60_000 })
  await progress(page, 'All resources', 'en').getByRole('button').focus()
  for (let step = 0; step < 40; step++) await page.keyboard.press('ArrowDown')
  for (let step = 0; step < 29; step++) await page.keyboard.press('ArrowRight')
  await expect(page.getByRole('button', { name: 'Shelf 40, Croatian: 25%' })).toBeFocused()
  await expect(page.getByRole('columnheader', { name: 'hr', exact: true })).toBeInViewport()
  await expect(page.getByRole('rowheader', { name: 'Shelf 40' })).toBeInViewport()

  await page.keyboard.press('Enter')
  await expect(page.getByRole('dialog')).toContainText('Words left6')
  await page.getByRole('link', { name: '3 missing' }).click()
  await expect(rows(page)).toHaveCount(3)
})

test('a share’s bar fills from where a line starts', async ({ page }) => {
  await page.goto(server.url, { timeout: 90_000 })
  const share = progress(page, 'Shelf 40', 'hr').getByRole('button')
  await expect(share).toHaveCSS('background-position-x', /^0%/, { timeout: 60_000 })
  await page.locator('html').evaluate((html) => html.setAttribute('dir', 'rtl'))
  await expect(share).toHaveCSS('background-position-x', /^100%/)
})

test('a look at a cell’s panel counts nothing again', async ({ page }) => {
  await page.goto(server.url, { timeout: 90_000 })
  await expect(progress(page, 'Words left', 'en')).toHaveText('0', { timeout: 60_000 })
  const requests: string[] = []
  page.on('request', (request) => request.url().includes('/api/') && requests.push(request.url()))
  for (const language of ['de', 'fr']) {
    await progress(page, 'All resources', language).getByRole('button').click()
    await page.keyboard.press('Escape')
    await expect(page.getByRole('dialog')).toHaveCount(0)
  }
  expect(requests).toEqual([])
})

test('the plugin’s share of the production bundle is at most 130 kB', async ({ request }) => {
  const bundle = await (await request.get(`${server.url}/frontend/assets/components.bundle.js`)).body()
  expect(bundle.toString()).toContain('TranslatedFields')
  expect(bundle.length).toBeLessThanOrEqual(130_000)
})
