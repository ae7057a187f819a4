import type { Locator, Page } from '@playwright/test'
import axe from 'axe-core'
import { AdminPage } from './apps/admin-page.js'
import { progress } from './support/demo.js'
import { startServer, type Server } from './support/server.js'
import { expect, test } from './support/test.js'

let server: Server

test.beforeAll(async () => {
  server = await startServer('e2e/apps/accessibility.ts', { NODE_ENV: 'production' })
})
test.afterAll(() => server?.stop())
test.beforeEach(({ request }) => request.post(new URL('/reset', server.url).href, { failOnStatusCode: true }))

const SWITCHER = '[data-testid=content-language]'
const file = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })
const scan = file('A scan of the handout for the winter course, second edition.txt', 'Cut.')

/** Leaves a form with a conflict, an error, an outdated value, a suggestion and a file. */
async function troubledForm(admin: AdminPage, resource: string) {
  const { page } = admin
  const openTab = async (language: string) => resource === 'tabs' && admin.tab('Title', language).click()
  await admin.open(`${resource}/records/1/edit?lang=en`)
  await admin.input('Body [en]').fill('Mine')
  await admin.store(resource, 1, { body_en: 'Cut in late winter, before the buds swell and the sap rises.' })
  await admin.submit()
  await expect(page.getByTestId('conflict')).toBeVisible()
  await admin.row('Scan [en]').locator('[type=file]').setInputFiles(scan)
  await expect(page.getByText('uploaded when you save')).toBeVisible()
  await openTab('pt-BR')
  await admin.input('Suggest: Title [pt-BR]').click()
  await expect(admin.row('Title [pt-BR]')).toContainText('Unsaved suggestion')
  await openTab('en')
  return [SWITCHER, 'form fieldset', 'form div:has(> [role=status])']
}

/** Each opens a page, and gives the selectors of what the plugin draws there. */
const PAGES: Record<string, (admin: AdminPage) => Promise<string[]>> = {
  async list(admin) {
    await admin.open('stacked?lang=de')
    await expect(admin.page.getByRole('link', { name: 'German: missing, outdated' })).toBeVisible()
    return [
      SWITCHER,
      '[role=search]',
      '[data-testid^=list-action]',
      'td[data-property-name=title]',
      'td[data-property-name=translations]',
    ]
  },
  async 'filter drawer'(admin) {
    await admin.open('stacked')
    await expect(admin.cells('title')).toHaveCount(2)
    await admin.page.locator('[data-css$=filter-button]').click()
    await admin.choose('Translations', 'Outdated in German')
    return ['[data-css$=filter-drawer] [data-testid=property-filter-translations]']
  },
  async 'show page'(admin) {
    const url = `${admin.url}/api/resources/stacked/records/1/edit`
    await admin.page.request.post(url, { multipart: { scan_en: scan } })
    await admin.open('stacked/records/1/show')
    await expect(admin.row('Scan [en]').getByRole('link')).toBeVisible()
    return [SWITCHER, 'fieldset']
  },
  'stacked form': (admin) => troubledForm(admin, 'stacked'),
  'form in tabs': (admin) => troubledForm(admin, 'tabs'),
  async 'translate view'(admin) {
    await admin.open('stacked/records/1/translate?from=en&to=ar')
    await expect(admin.input('Title [ar]')).toBeFocused()
    await admin.input('Title [ar]').fill('ط'.repeat(121))
    await admin.page.getByRole('button', { name: 'Save', exact: true }).click()
    await expect(admin.row('Title [ar]')).toContainText('at most 120')
    return ['[data-css=stacked-translate-form]']
  },
  async 'coverage page'({ page, url }) {
    await page.goto(`${url}/pages/translations`)
    await expect(progress(page, 'Words left', 'en')).toHaveText('0')
    return ['[data-css=translations-page]']
  },
  async 'panel of a language'({ page, url }) {
    await page.goto(`${url}/pages/translations`)
    await progress(page, 'Tabs', 'de').getByRole('button').click()
    await expect(page.getByRole('button', { name: 'Discard unreviewed' })).toBeInViewport({ ratio: 1 })
    return ['[role=dialog]']
  },
  async 'job drawer'(admin) {
    await admin.open('stacked/actions/publishLanguage?lang=de')
    await expect(admin.page.getByText('nobody has reviewed')).toBeInViewport({ ratio: 1 })
    return ['[data-css=translations-job]']
  },
  async 'export of all resources'({ page, url }) {
    await page.goto(`${url}/pages/translations`)
    await page.getByRole('button', { name: 'Export' }).click()
    await expect(page.getByText(/Values: \d+/)).toBeVisible()
    return ['[role=dialog]']
  },
  async 'export drawer'(admin) {
    await admin.open('stacked/actions/exportTranslations')
    await expect(admin.page.getByRole('button', { name: 'Download' })).toBeInViewport({ ratio: 1 })
    return ['[data-css=translations-export]']
  },
  async 'import preview'(admin) {
    await admin.open('stacked/actions/importTranslations')
    const rows = ['id,field,ar', '2,title,بذر البذور في الربيع (مبكرا)', '2,body,نص', '99,title,لا أحد']
    await admin.page.locator('[type=file]').setInputFiles(file('texts.csv', rows.join('\n')))
    await expect(admin.page.getByRole('region', { name: 'Errors' })).toBeVisible()
    return ['[data-css=translations-import]']
  },
}

async function violations(page: Page, include: string[]) {
  const found = await page.evaluate(
    (context) => window.axe.run(context, { resultTypes: ['violations'], preload: false }),
    { include },
  )
  return found.violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message ?? ''}`),
  )
}

/** The elements that reach past the screen's edge, unless they are clipped on purpose or in AdminJS's table. */
function overflowing(page: Page, selectors: string[]) {
  return page.locator(selectors.join()).evaluateAll((roots) => {
    const isOutside = (element: Element) => {
      const { left, right, width } = element.getBoundingClientRect()
      return width > 1 && (left < -1 || right > window.innerWidth + 1)
    }
    return roots
      .flatMap((root) => [root, ...root.querySelectorAll('*')])
      .filter((element) => !element.closest('table') && isOutside(element))
      .map((element) => element.outerHTML.slice(0, 200))
  })
}

for (const [name, open] of Object.entries(PAGES)) {
  for (const [theme, text] of Object.entries({ light: '#0C1E29', dark: '#fff' })) {
    test(`the ${name} passes axe and fits a phone, in the ${theme} theme`, async ({ page, context }) => {
      await context.addCookies([{ name: 'theme', value: theme, url: new URL(server.url).origin }])
      const own = await open(new AdminPage(page, server.url))
      expect(await page.evaluate(() => window.THEME.colors.text)).toBe(text)
      for (const selector of own) await expect(page.locator(selector).first()).toBeVisible()

      await page.evaluate(axe.source)
      await page.mouse.move(0, 0)
      // Colours and drawers may still be in transition.
      await expect.poll(() => violations(page, own), { timeout: 60_000 }).toEqual([])
      await page.setViewportSize({ width: 375, height: 800 })
      await expect.poll(() => overflowing(page, own)).toEqual([])
    })
  }
}

/** Presses Tab until the target has the focus, which must change how it or its frame looks. */
async function tabTo(target: Locator, frame = target) {
  const look = () =>
    frame.evaluate((element) => {
      const { outlineStyle, boxShadow, borderColor } = getComputedStyle(element)
      return [outlineStyle, boxShadow, borderColor].join()
    })
  const before = await look()
  for (let presses = 0; presses < 80; presses += 1) {
    await target.page().keyboard.press('Tab')
    if (await target.evaluate((element) => element === document.activeElement)) break
  }
  await expect(target).toBeFocused()
  await expect.poll(look).not.toBe(before)
}

test('the switcher, badges, tabs and buttons work by keyboard, and show the focus', async ({ page }) => {
  const admin = new AdminPage(page, server.url)
  const { keyboard } = page
  await admin.open('tabs')
  await tabTo(admin.input('Content language'), page.locator(`${SWITCHER} [class*=control]`))
  await keyboard.type('[ar]')
  await keyboard.press('Enter')
  await expect(admin.cells('title').filter({ hasText: 'البذر' })).toBeVisible()

  await tabTo(page.getByRole('link', { name: 'German: missing, outdated' }))
  await keyboard.press('Enter')
  await tabTo(page.getByRole('button', { name: 'Suggest missing German texts' }))
  await keyboard.press('Enter')
  await expect(admin.row('Body [de]')).toContainText('Unsaved suggestion')

  await tabTo(admin.tab('Title', 'de'))
  await keyboard.press('ArrowRight')
  await tabTo(admin.input('Still correct: Title [ar]'))
  await keyboard.press('Space')
  await expect(admin.input('Undo: Title [ar]')).toBeFocused()

  await tabTo(page.getByRole('button', { name: 'Choose a file: Scan [ar]' }))
  await Promise.all([page.waitForEvent('filechooser'), keyboard.press('Enter')])
})
