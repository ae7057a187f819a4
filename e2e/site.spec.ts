import { logIn, startDemo, startDemoWithLogin } from './support/demo.js'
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
    await page.goto(url('/help'))
    await expect(page).toHaveURL(url('/de/help'))
    await expect(page.getByText('Liefern Sie ins Ausland?')).toBeVisible()

    await page.getByRole('link', { name: 'svenska' }).click()
    await expect(page.getByText('Skickar ni utomlands?')).toBeVisible()

    await page.goto(url('/help'))
    await expect(page).toHaveURL(url('/sv/help'))
    await expect(page.locator('html')).toHaveAttribute('lang', 'sv')
    await expect(page.locator('[aria-current=true]')).toHaveText('svenska')
  })
})

test('Arabic fits a phone, and a fallback keeps its own language and direction', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 })
  await page.goto(url('/ar/help'))
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl')
  await expect(page.locator('dt', { hasText: 'Where is my parcel?' }).locator('small')).toHaveText('English')
  await expect(page.getByText('Where is my parcel?')).toHaveAttribute('lang', 'en')
  await expect(page.getByText('Where is my parcel?')).toHaveCSS('direction', 'ltr')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)

  await page.getByRole('link', { name: 'Without fallback' }).click()
  await expect(page.getByText('No translation in Arabic').first()).toBeVisible()
  await expect(page.getByText('Where is my parcel?')).toHaveCount(0)
})

const listLinks = (page, rel: string) =>
  page
    .locator(`link[rel=${rel}]`)
    .evaluateAll((links) =>
      links.map(({ hreflang, href }) => `${hreflang} ${decodeURI(new URL(href).pathname)}`.trim()),
    )

test('an article has a translated address in each published language', async ({ page }) => {
  await page.goto(url('/en/help'))
  await page.getByRole('link', { name: 'Caring for wool' }).click()
  expect(await listLinks(page, 'alternate')).toEqual([
    'en /en/articles/caring-for-wool',
    'de /de/articles/wolle-richtig-pflegen',
    'ar /ar/articles/العناية-بالصوف',
    'x-default /en/articles/caring-for-wool',
  ])
  await page.getByRole('link', { name: 'Deutsch' }).click()
  await expect(page).toHaveURL(url('/de/articles/wolle-richtig-pflegen'))
  await expect(page.getByRole('heading')).toHaveText('Wolle richtig pflegen')
})

test('a former slug, and that of another language, get one 301', async ({ request }) => {
  for (const slug of ['washing-wool', 'caring-for-wool']) {
    const response = await request.get(url(`/de/articles/${slug}`), { maxRedirects: 0 })
    expect([response.status(), response.headers().location]).toEqual([
      301,
      '/de/articles/wolle-richtig-pflegen',
    ])
  }
})

test('a 301 keeps the query', async ({ request }) => {
  const response = await request.get(url('/de/articles/washing-wool?from=mail'), { maxRedirects: 0 })
  expect(response.headers().location).toBe('/de/articles/wolle-richtig-pflegen?from=mail')
})

test('a draft is in no page, search or sitemap, and its fallback names the canonical page', async ({
  page,
  request,
}) => {
  await page.goto(url('/de/articles/finding-your-size'))
  await expect(page.getByRole('heading')).toContainText('Finding your size')
  expect(await listLinks(page, 'canonical')).toEqual(['/en/articles/finding-your-size'])
  expect((await request.get(url('/de/articles/die-passende-größe-finden'))).status()).toBe(404)

  await page.goto(url('/de/help'))
  await page.getByRole('searchbox').fill('WOLLE selten')
  await page.keyboard.press('Enter')
  await expect(page.locator('main').locator('li, dt')).toHaveText(['Wolle richtig pflegen'])
  await page.goto(url('/de/help?q=grosse'))
  await expect(page.getByText('Nothing was found.')).toBeVisible()

  const sitemap = await (await request.get(url('/sitemap.xml'))).text()
  const listed = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('loc')].map(
        (each) => each.textContent,
      ),
    sitemap,
  )
  expect(listed.filter((each) => each.includes('/de/'))).toEqual([
    url('/de/help'),
    url('/de/articles/wolle-richtig-pflegen'),
  ])
})

test('only an admin can preview a draft and its file', async ({ page, request }) => {
  const guarded = await startDemoWithLogin()
  try {
    const preview = `${guarded.url}/preview/de/help?q=grosse`
    await page.goto(preview, { timeout: 90_000 })
    await expect(page).toHaveURL(/\/login$/)
    await logIn(page, guarded, 'admin')
    await page.goto(preview)
    await page.getByRole('link', { name: 'Die passende Größe finden' }).click()
    await expect(page.getByText('Messen Sie zweierlei')).toBeVisible()
    const file = await page.getByRole('link', { name: 'Größentabelle.svg' }).evaluate((link) => link.href)
    expect((await page.request.get(file)).status()).toBe(200)
    expect((await request.get(file.replace('/admin/preview', ''))).status()).toBe(404)
  } finally {
    await guarded.stop()
  }
})

test('the API gives one value per field', async ({ request }) => {
  const response = await request.get(url('/api/questions'), { headers: { 'X-Content-Language': 'de' } })
  expect(response.headers()['content-language']).toBe('de')
  expect(await response.json()).toContainEqual({
    id: 1,
    question: 'Liefern Sie ins Ausland?',
    answer: 'Ja, in die meisten Länder.',
    published: true,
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
    data: { question, answer: { de: 'Siehe E-Mail.', uk: null }, published: true },
  })
  const saved = await response.json()
  expect(saved).toMatchObject({ question, shownIn: { question: 'fr', answer: 'en' } })
  expect(Object.keys(saved.translations.answer).sort()).toEqual(['de', 'en'])

  await page.goto(url('/fr/help'))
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
