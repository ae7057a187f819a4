// The demo and its pages, for its spec and for the tour.
import type { Page } from '@playwright/test'
import { startServer, type Server } from './server.js'
import { expect } from './test.js'

export const startDemo = (env?: Record<string, string>) => startServer('demo/server.ts', env)

export const startDemoWithLogin = (env?: Record<string, string>) =>
  startServer('demo/server.ts', env, ['--login'])

type Account = 'admin' | 'translator'

/** With the password that the demo has printed. */
function getAccount(demo: Server, name: Account) {
  const email = `${name}@example.com`
  const password = new RegExp(`${email}, password (\\S+)`).exec(demo.output())?.[1] ?? ''
  return { email, password }
}

/** Logs in without loading a page. */
export async function startSession(page: Page, demo: Server, name: Account) {
  await page.request.post(`${demo.url}/login`, { form: getAccount(demo, name), maxRedirects: 0 })
}

export async function logIn(page: Page, demo: Server, name: Account) {
  const { email, password } = getAccount(demo, name)
  await page.goto(`${demo.url}/login`, { timeout: 90_000 })
  await page.locator('[name=email]').fill(email)
  await page.locator('[name=password]').fill(password)
  await page.getByRole('button', { name: 'Login' }).click()
  await expect(page.getByText(email)).toBeVisible()
}

export async function openCoverage(page: Page, demo: Server) {
  await page.goto(`${demo.url}/pages/translations`, { timeout: 90_000 })
  await expect(progress(page, 'Articles', 'en')).toBeVisible({ timeout: 60_000 })
}

/** One language of one resource on the coverage page. */
export const progress = (page: Page, resource: string, language: string) =>
  page
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: resource }) })
    .locator(`[data-language="${language}"]`)

/** Opens a cell's panel, and presses one of its buttons. */
export async function workOn(page: Page, resource: string, language: string, action: string) {
  await progress(page, resource, language).getByRole('button').click()
  await page
    .getByRole('dialog')
    .getByRole('button', { name: new RegExp(`^${action}`) })
    .click()
}

export async function addLanguage(page: Page, demo: Server, tag: string) {
  await page.goto(`${demo.url}/resources/Languages/actions/new`)
  await page.locator('input#tag').fill(tag)
}

export const input = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true })

export const rows = (page: Page) => page.locator('tbody tr')

export async function openList(page: Page, demo: Server, resource: string) {
  await page.goto(`${demo.url}/resources/${resource}`)
  // AdminJS bundles the components on the first request for them.
  await expect(rows(page).first()).toBeVisible({ timeout: 60_000 })
}

/** Opens the form of "Do you ship abroad?". */
export async function editFirstQuestion(page: Page, demo: Server) {
  await page.goto(`${demo.url}/resources/Questions/records/1/edit`)
  await expect(input(page, 'Question [en]')).toHaveValue('Do you ship abroad?')
}

export async function chooseLanguage(page: Page, language: string) {
  const switcher = page.getByRole('combobox', { name: 'Content language' })
  await switcher.fill(`[${language}]`)
  await switcher.press('Enter')
}

export const submit = (page: Page) => page.getByRole('button', { name: 'Save' }).click()

/** Saves a form that must be accepted, which leads to the list. */
export async function save(page: Page) {
  await submit(page)
  await expect(rows(page).first()).toBeVisible()
}
