// The demo with `--login`: what its translator, its administrator and a visitor each get.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { Locator } from '@playwright/test'
import { Sequelize, UniqueConstraintError } from 'sequelize'
import { chooseLanguage, input, openList, save, startDemoWithLogin, startSession } from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

let demo: Server
let folder: string
const getDatabaseUrl = () => `sqlite:${path.join(folder, 'demo.sqlite')}`
const url = (address: string) => new URL(address, demo.url).href
const record = (address: string) => `${demo.url}/resources/${address}`
const action = (address: string) => `${demo.url}/api/resources/${address}`

test.beforeAll(async () => {
  folder = mkdtempSync(path.join(tmpdir(), 'translated-fields-demo-'))
  demo = await startDemoWithLogin({ DATABASE_URL: getDatabaseUrl() })
})
test.afterAll(async () => {
  await demo?.stop()
  rmSync(folder, { recursive: true, force: true })
})

/** WCAG's contrast ratio of an element's text, over all the backgrounds behind it. */
const measureContrast = (target: Locator) =>
  target.evaluate((element) => {
    const canvas = document.createElement('canvas').getContext('2d')
    function paint(color: string) {
      canvas.fillStyle = color
      canvas.fillRect(0, 0, 1, 1)
      const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data]
        .map((value) => value / 255)
        .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    }
    const backgrounds = []
    for (let each = element; each; each = each.parentElement)
      backgrounds.unshift(getComputedStyle(each).backgroundColor)
    const behind = ['white', ...backgrounds].map(paint).at(-1)
    const text = paint(getComputedStyle(element).color)
    return Math.max(behind, text) / Math.min(behind, text)
  })

test.describe('the German translator', () => {
  test.beforeEach(({ page }) => startSession(page, demo, 'translator'))

  test('saves a country’s name, but cannot change its code', async ({ page }) => {
    await page.goto(record('Countries/records/1/edit'))
    await expect(page.locator('input#code')).toBeDisabled()
    await expect(page.getByRole('tab', { selected: true })).toHaveText('de')
    await input(page, 'Name [de]').fill('Anderland')
    await save(page)

    const answer = await page.request.post(action('Countries/records/1/edit'), { multipart: { code: 'XX' } })
    expect((await answer.json()).record.errors).toMatchObject({ code: { type: 'readOnly' } })
  })

  test('cannot change a question’s category', async ({ page }) => {
    await page.goto(record('Questions/records/1/edit'))
    await expect(page.getByTestId('property-edit-categoryId').locator('input').first()).toBeDisabled()
    const answer = await page.request.post(action('Questions/records/1/edit'), {
      multipart: { categoryId: 2 },
    })
    expect((await answer.json()).record.errors).toMatchObject({ categoryId: { type: 'readOnly' } })
  })

  test('can read what she cannot edit', async ({ page }) => {
    await page.goto(record('Questions/records/1/edit'))
    const category = page.getByTestId('property-edit-categoryId').locator('[class*=-singleValue]')
    for (const each of [input(page, 'Question [en]'), input(page, 'Answer [en]'), category])
      expect(await measureContrast(each)).toBeGreaterThanOrEqual(4.5)

    await page.goto(record('Articles/records/1/edit'))
    expect(await measureContrast(input(page, 'Body [en]').locator('p').first())).toBeGreaterThanOrEqual(4.5)
  })

  test('finds a list in German, until she chooses another language', async ({ page }) => {
    await openList(page, demo, 'Countries')
    await expect(page.locator('thead')).toHaveText(/^\s*Name \[de\]/)
    await chooseLanguage(page, 'en')
    await page.goto(record('Countries/records/1/edit'))
    await expect(page.getByRole('tab', { selected: true })).toHaveText('en')
  })

  test('is offered only German as the target of the translate view', async ({ page }) => {
    await page.goto(record('Questions/records/1/translate'))
    await expect(input(page, 'Question [de]')).toBeFocused()
    await page.getByTestId('translate-to').getByRole('combobox').press('ArrowDown')
    await expect(page.getByTestId('translate-to').locator('[id*=-option-]')).toHaveText(['German [de]'])
  })

  test('writes only German through the API', async ({ page }) => {
    const patch = async (data: object) =>
      (await page.request.patch(url('/api/questions/2'), { data })).status()
    expect(await patch({ answer: { de: 'Gewiss.' } })).toBe(200)
    expect(await patch({ answer: 'No.' })).toBe(403)
    expect(await patch({ published: { en: false } })).toBe(403)
  })

  test('gets from a record’s page to its preview in German', async ({ page }) => {
    const link = page.getByRole('link', { name: 'Preview on the site' })
    await page.goto(record('Articles/records/1/show'))
    await expect(page.getByTestId('content-language')).toContainText('[de]')
    await link.click()
    await expect(page).toHaveURL(/\/admin\/preview\/de\/articles\//)
    await expect(page.getByText('Preview: visitors do not see the drafts.')).toBeVisible()

    await page.goto(record('Questions/records/1/show'))
    await expect(page.getByTestId('content-language')).toContainText('[de]')
    await link.click()
    await expect(page.locator(':target')).toHaveText('Liefern Sie ins Ausland?')
  })
})

test('an unknown address and a draft get the site’s 404 page', async ({ page }) => {
  for (const address of ['/de/nothing', '/de/articles/die-passende-größe-finden']) {
    expect((await page.goto(url(address)))?.status()).toBe(404)
    await expect(page.getByRole('heading')).toHaveText('Seite nicht gefunden')
  }
  await page.getByRole('link', { name: 'Fragen und Antworten' }).click()
  await expect(page).toHaveURL(url('/de/help'))
})

test('a bare prefix leads to the help page in that language', async ({ request }) => {
  expect((await request.get(url('/de'), { maxRedirects: 0 })).headers().location).toBe('/de/help')
})

test('the database refuses a second category of one German name from the first start', async () => {
  const sequelize = new Sequelize(getDatabaseUrl(), { logging: false })
  const insert = sequelize.query(`INSERT INTO Categories (name) VALUES ('{"en":"Other","de":"Lieferung"}')`)
  await expect(insert.finally(() => sequelize.close())).rejects.toThrow(UniqueConstraintError)
})

test.describe('after the administrator’s work', () => {
  test.beforeEach(({ page }) => startSession(page, demo, 'admin'))

  test('a visitor can neither read nor publish a draft through the API', async ({ page, request }) => {
    const created = await page.request.post(action('Questions/actions/new'), {
      multipart: { question_en: 'Secret?' },
    })
    const address = url(`/api/questions/${(await created.json()).record.id}`)
    const data = { published: true }
    expect((await request.patch(address, { data })).status()).toBe(401)
    expect((await request.get(address)).status()).toBe(404)

    expect((await page.request.patch(address, { data })).status()).toBe(200)
    expect((await request.get(address)).status()).toBe(200)
  })

  test('a browser asks again for a file, and loses it once it is unpublished', async ({
    page,
    otherPage,
    request,
  }) => {
    const edit = (multipart) => page.request.post(action('Articles/records/1/edit'), { multipart })
    const file = { name: 'Pflege.txt', mimeType: 'text/plain', buffer: Buffer.from('kalt') }
    await edit({ attachment_de: file, published_de: true })
    await otherPage.goto(url('/de/help'))
    await otherPage.getByRole('link', { name: 'Wolle richtig pflegen' }).click()
    const address = await otherPage.getByRole('link', { name: file.name }).evaluate((link) => link.href)

    const first = await request.get(address)
    expect(first.headers()['cache-control']).toBe('private, no-cache')
    const headers = { 'If-None-Match': first.headers().etag }
    expect((await request.get(address, { headers })).status()).toBe(304)
    await edit({ published_de: false })
    expect((await request.get(address, { headers })).status()).toBe(404)
  })

  test('no page links to a language that was deleted', async ({ page, request }) => {
    const { records } = await (await page.request.get(action('Languages/actions/list?filters.tag=ar'))).json()
    await page.request.post(action(`Languages/records/${records[0].id}/delete`), { multipart: {} })
    for (const address of ['/en/help', '/en/articles/caring-for-wool', '/sitemap.xml']) {
      const text = await (await request.get(url(address))).text()
      expect([text.includes('/en/'), text.includes('/ar/')], address).toEqual([true, false])
    }
    expect((await page.goto(url('/ar/help')))?.status()).toBe(404)
  })
})
