import type { Page } from '@playwright/test'
import { startServer, type Server } from '../support/server.js'
import { expect, test as base } from '../support/test.js'

export { expect }

/** An admin's pages and API, as the specs speak of them. */
export class AdminPage {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  async open(path: string) {
    await this.page.goto(`${this.url}/resources/${path}`)
  }

  input(label: string) {
    return this.page.getByLabel(label, { exact: true })
  }

  /** An input or a value with its label, badge and note. */
  row(label: string) {
    return this.page.locator('[data-language]').filter({ has: this.page.getByText(label, { exact: true }) })
  }

  /** A language's tab in the section of a field. */
  tab(field: string, language: string) {
    return this.page.getByRole('tablist', { name: field }).getByRole('tab', { name: `[${language}]` })
  }

  headings() {
    return this.page.locator('thead td').filter({ hasText: /./ })
  }

  cells(property: string) {
    return this.page.locator(`td[data-property-name="${property}"]`)
  }

  options() {
    return this.page.locator('[id^=react-select][id*=-option-]')
  }

  async choose(label: string, option: string | RegExp) {
    await this.input(label).focus()
    await this.page.keyboard.press('ArrowDown')
    await this.options().filter({ hasText: option }).click()
  }

  async switchTo(language: string) {
    await this.choose('Content language', `[${language}]`)
  }

  async submit() {
    await this.page.getByTestId('button-save').click()
  }

  async save() {
    await this.submit()
    await expect(this.page).not.toHaveURL(/\/(edit|new)$/)
  }

  /** Why the form was not saved. */
  summary() {
    return this.page.getByRole('group', { name: 'The record was not saved' })
  }

  async keepMine(label: string) {
    await this.input(`Keep mine: ${label}`).click()
  }

  async stored(resource: string, id: number) {
    const response = await this.page.request.get(`${this.url}/api/resources/${resource}/records/${id}/show`)
    return (await response.json()).record.params
  }

  /** Saves some values as a colleague would, behind the open page's back. */
  async store(resource: string, id: number, multipart: Record<string, string>) {
    const url = `${this.url}/api/resources/${resource}/records/${id}/edit`
    const response = await this.page.request.post(url, { multipart })
    expect((await response.json()).record.errors).toEqual({})
  }
}

/** A `test` whose `admin` shows an app. The app starts once for a worker, and is seeded anew for each test. */
function testOn(app: string, mode: string) {
  return base.extend<{ admin: AdminPage }, { server: Server }>({
    server: [
      async ({}, use) => {
        const server = await startServer(new URL(app, import.meta.url), { NODE_ENV: mode })
        await use(server)
        await server.stop()
      },
      { scope: 'worker', timeout: 120_000 },
    ],
    admin: async ({ page, server }, use) => {
      await page.request.post(new URL('/reset', server.url).href, { failOnStatusCode: true })
      await use(new AdminPage(page, server.url))
    },
  })
}

// Production pages load much sooner. The smaller app shows that development works too.
export const test = testOn('pages.ts', 'production')
export const featureTest = testOn('feature.ts', 'development')
export const customisedTest = testOn('customised.ts', 'production')
export const outcomesTest = testOn('outcomes.ts', 'production')
