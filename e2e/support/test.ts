import { test as base, expect, type BrowserContext, type Page } from '@playwright/test'
import type { Server } from './server.js'

export { expect }

const leavesLoopback = (url: URL) => !['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname)

async function guard(context: BrowserContext, pageErrors: string[]) {
  // Every AdminJS page asks Google for a font.
  await context.route(leavesLoopback, (route) => route.abort())
  context.on('weberror', (event) => pageErrors.push(event.error().stack || event.error().message))
  // Playwright starts to catch file choosers a moment after their first listener is added. If
  // that were a test's `waitForEvent`, a key press could open the chooser before it is caught.
  context.on('page', (page) => page.on('filechooser', () => {}))
}

interface Fixtures {
  /** Uncaught errors of the test's pages. The test fails unless this ends empty. */
  pageErrors: string[]
  /** Stops a server once the test's pages are closed. Any sooner, a request on its way would throw in its page. */
  stopAfterPages(server: Server | undefined): void
  /** A colleague's window: a page with its own cookies and storage. */
  otherPage: Page
}

/** Playwright's `test`, with pages that stay on this machine and must not throw. */
export const test = base.extend<Fixtures>({
  // An automatic fixture is set up first, and so torn down last.
  stopAfterPages: [
    async ({}, use) => {
      const servers: (Server | undefined)[] = []
      await use((server) => servers.push(server))
      for (const server of servers) await server?.stop()
    },
    { auto: true },
  ],
  pageErrors: async ({}, use) => {
    const errors: string[] = []
    await use(errors)
    expect(errors, 'uncaught errors in the page').toEqual([])
  },
  context: async ({ context, pageErrors }, use) => {
    await guard(context, pageErrors)
    await use(context)
  },
  otherPage: async ({ browser, pageErrors }, use) => {
    const context = await browser.newContext()
    await guard(context, pageErrors)
    await use(await context.newPage())
    await context.close()
  },
})
