import { startDemo } from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server
const url = (path: string) => new URL(path, demo.url).href

test.beforeAll(async () => {
  demo = await startDemo()
})
test.afterAll(() => demo?.stop())

test.describe('in a Swiss German browser', () => {
  test.use({ locale: 'de-CH' })

  test('the page follows the browser, then remembers the link that was followed', async ({ page }) => {
    await page.goto(url('/help?lang=xx'))
    await expect(page).toHaveURL(url('/help?lang=de'))
    await expect(page.getByText('Liefern Sie ins Ausland?')).toBeVisible()

    await page.getByRole('link', { name: 'svenska' }).click()
    await expect(page.getByText('Skickar ni utomlands?')).toBeVisible()
    await page.goto(url('/help'))
    await expect(page.locator('html')).toHaveAttribute('lang', 'sv')
    await expect(page.locator('[aria-current=true]')).toHaveText('svenska')
  })
})

test('Arabic fits a phone, and a fallback keeps its own language and direction', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 })
  await page.goto(url('/help?lang=ar'))
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl')
  await expect(page.locator('dt', { hasText: 'Where is my parcel?' }).locator('small')).toHaveText('English')
  await expect(page.getByText('Where is my parcel?')).toHaveAttribute('lang', 'en')
  await expect(page.getByText('Where is my parcel?')).toHaveCSS('direction', 'ltr')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)

  await page.getByRole('link', { name: 'Without fallback' }).click()
  await expect(page.getByText('No translation in Arabic').first()).toBeVisible()
  await expect(page.getByText('Where is my parcel?')).toHaveCount(0)
})

test('the API gives one value per field', async ({ request }) => {
  const response = await request.get(url('/api/questions'), { headers: { 'X-Content-Language': 'de' } })
  expect(response.headers()['content-language']).toBe('de')
  expect(await response.json()).toContainEqual({
    id: 1,
    question: 'Liefern Sie ins Ausland?',
    answer: 'Ja, in die meisten Länder.',
    categoryId: 1,
    Category: { id: 1, name: 'Lieferung' },
  })
  for (const path of ['/api/questions?lang=xx', '/api/questions/999', '/api/questions/one']) {
    expect((await request.get(url(path))).status(), path).toBe(404)
  }
})

test('a PATCH takes text or a map, and the page shows it as text', async ({ page, request }) => {
  const question = '<img src=x> & "colis" ?'
  const response = await request.patch(url('/api/questions/3?lang=fr'), {
    data: { question, answer: { sv: 'Följ länken.', uk: null } },
  })
  const saved = await response.json()
  expect(saved).toMatchObject({ question, shownIn: { question: 'fr', answer: 'en' } })
  expect(Object.keys(saved.translations.answer).sort()).toEqual(['de', 'en', 'sv'])

  await page.goto(url('/help?lang=fr'))
  await expect(page.getByText(question)).toBeVisible()
  await expect(page.locator('img')).toHaveCount(0)
})

test('a wrong PATCH is refused and writes nothing', async ({ request }) => {
  const address = url('/api/questions/2')
  const before = await (await request.get(address)).json()

  const response = await request.patch(address, { data: { question: 'New', answer: { de: 5, xx: 'x' } } })
  expect(response.status()).toBe(422)
  expect(Object.keys((await response.json()).errors)).toEqual(['answer_de', 'answer_xx'])
  expect((await request.patch(address, { data: { question: null } })).status()).toBe(422)
  for (const data of [{ id: 9 }, [], 'text', undefined]) {
    expect((await request.patch(address, { data })).status()).toBe(400)
  }
  expect(await (await request.get(address)).json()).toEqual(before)
})
