import { chooseLanguage, input, openList, rows, save, startDemo, submit } from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server

test.afterEach(({ stopAfterPages }) => stopAfterPages(demo))

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='
const image = (name: string) => ({ name, mimeType: 'image/png', buffer: Buffer.from(PIXEL, 'base64') })
const text = (name: string, content: string) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
})

test('an article gets slugs, rich text and a file per language, which can be replaced and removed', async ({
  page,
}) => {
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  const link = (name: string) => page.getByRole('link', { name, exact: true })
  const hrefOf = async (name: string) => new URL((await link(name).getAttribute('href')) ?? '', demo.url).href
  async function choose(name: string, file: ReturnType<typeof text>) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(name).click()])
    await chooser.setFiles(file)
  }

  demo = await startDemo()
  await openList(page, demo, 'Articles')
  await page.getByRole('link', { name: 'Create new' }).click()
  await input(page, 'Title [de]').fill('Stiefel für den Winter')
  await input(page, 'Body [de]').fill('Warm und trocken.')
  await choose('Choose a file: Attachment [en]', text('page.html', '<p>'))
  await expect(page.getByRole('alert')).toContainText('page.html must be a file of one of these types')
  await choose('Choose a file: Attachment [en]', image('Boots.png'))
  await expect(page.locator('[data-language=en] img')).toHaveJSProperty('naturalWidth', 1)
  await choose('Choose a file: Attachment [de]', text('Größen.txt', 'erste Fassung'))

  await submit(page)
  await expect(page.getByRole('alert').filter({ hasText: 'Title [en] is required' })).toBeVisible()
  await input(page, 'Title [en]').fill('Boots for winter')
  await save(page)

  await chooseLanguage(page, 'de')
  const row = rows(page).filter({ hasText: 'Stiefel für den Winter' })
  await expect(row).toContainText(/stiefel-für-den-winter.*Warm und trocken\..*Größen\.txt/)
  const first = await hrefOf('Größen.txt')
  expect(await (await page.request.get(first)).text()).toBe('erste Fassung')

  await page.goto(`${demo.url}/resources/Articles/records/4/edit`)
  await expect(page.locator('[data-language=en] img')).toHaveJSProperty('naturalWidth', 1)
  await button('Remove: Attachment [de]').click()
  await button('Undo: Attachment [de]').click()
  await expect(link('Größen.txt')).toBeVisible()
  await choose('Replace: Attachment [de]', text('Maße.txt', 'zweite Fassung'))
  await button('Remove: Attachment [en]').click()
  await choose('Choose a file: Attachment [ar]', text('دليل المقاسات.txt', 'مقاسات'))
  await save(page)

  await page.goto(`${demo.url}/resources/Articles/records/4/show`)
  expect(await (await page.request.get(await hrefOf('Maße.txt'))).text()).toBe('zweite Fassung')
  await expect(link('دليل المقاسات.txt')).toBeVisible()
  await expect(link('Boots.png')).toHaveCount(0)
  expect((await page.request.get(first)).status()).toBe(404)
})
