import { defineConfig } from '@playwright/test'
import { installedBrowser } from './scripts/browser.js'

const watched = process.env.TOUR_HEADED === '1'

const launchOptions = { executablePath: installedBrowser(), args: ['--disable-gpu', '--disable-quic'] }

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/build.ts',
  // A spec runs an AdminJS app beside its browser, which is work for two cores.
  workers: '50%',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    locale: 'en-US',
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions,
  },
  projects: [
    { name: 'e2e', testMatch: '**/*.spec.ts' },
    {
      name: 'tour',
      testMatch: 'tour.ts',
      timeout: 300_000,
      use: { headless: !watched, launchOptions: { ...launchOptions, slowMo: watched ? 900 : 0 } },
    },
  ],
})
