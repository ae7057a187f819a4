// What the plugin costs in the browser. It needs none of the databases, so it has its own two apps.
import { setTimeout as sleep } from 'node:timers/promises'
import { type Browser, chromium, type Page } from '@playwright/test'
import { type Server, startServer } from '../e2e/support/server.js'
import { provideBrowser } from '../scripts/browser.js'
import { compare, type Round } from './compare.js'

const INPUTS = 300
const BUNDLE_TARGET_KB = 110

/** Goes to a path as a link in the app does, and gives the milliseconds until it has drawn so many inputs. */
function navigate(page: Page, path: string, inputs: number): Promise<number> {
  // As text, because tsx adds calls to a function that the page does not have.
  return page.evaluate(`(async () => {
    const start = performance.now()
    history.pushState({}, '', ${JSON.stringify(path)})
    dispatchEvent(new PopStateEvent('popstate'))
    do {
      await new Promise(requestAnimationFrame)
      if (performance.now() - start > 30000) throw new Error('The page does not show ${inputs} inputs.')
    } while (document.querySelectorAll('form input[name*=Text_]').length !== ${inputs})
    // A task queued from a frame runs after that frame's layout and paint.
    await new Promise((resolve) => setTimeout(resolve))
    return performance.now() - start
  })()`)
}

/** Opens the form from the dashboard: of a page just loaded, or of one that has shown the form before. */
async function roundOf(browser: Browser, app: Server, isFirst: boolean): Promise<Round> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  // Every AdminJS page asks Google for a font.
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  )
  return async () => {
    if (isFirst || page.url() === 'about:blank') {
      await page.goto(app.url)
      await page.locator('[data-css=sidebar]').waitFor()
    }
    // Lets both pages finish what they were doing.
    await page.waitForTimeout(150)
    const time = await navigate(page, '/admin/resources/wides/records/1/edit', INPUTS)
    const value = await page.locator('[name=jText_de]').inputValue()
    if (value !== 'The text of jText_de') throw new Error(`The form shows "${value}".`)
    await navigate(page, '/admin', 0)
    return time
  }
}

/** Stock AdminJS answers 404 until it has built its bundle. */
async function bundleSize(app: Server): Promise<number> {
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(`${app.url}/frontend/assets/components.bundle.js`)
    if (response.ok) return (await response.arrayBuffer()).byteLength
    if (attempt === 120) throw new Error(`The bundle is an HTTP ${response.status}.`)
    await sleep(500)
  }
}

const verdict = (isMet: boolean) => (isMet ? 'met' : '**missed**')

async function formRow(browser: Browser, apps: [Server, Server], isFirst: boolean, seconds: number) {
  const sides = {
    plugin: await roundOf(browser, apps[0], isFirst),
    stock: await roundOf(browser, apps[1], isFirst),
  }
  const { plugin, stock, rounds } = await compare(sides, seconds)
  const figures = [rounds, plugin.toFixed(0), stock.toFixed(0), `${(plugin / stock).toFixed(2)}x`]
  const opening = isFirst ? 'First after a page load' : 'Again'
  return `| ${[opening, ...figures, '1x', verdict(plugin <= stock)].join(' | ')} |`
}

/** Measures the form and the bundle, and gives the results as Markdown. */
export async function measureBrowser(seconds: number): Promise<string> {
  const stops: (() => Promise<void>)[] = []
  async function start(STOCK?: string) {
    const app = await startServer('bench/browser-app.ts', { NODE_ENV: 'production', STOCK })
    stops.push(app.stop)
    return app
  }
  try {
    const apps: [Server, Server] = [await start(), await start('1')]
    const kB = ((await bundleSize(apps[0])) - (await bundleSize(apps[1]))) / 1000
    const env = { ...process.env, ...(await provideBrowser()) }
    const args = ['--disable-gpu', '--disable-quic']
    const browser = await chromium.launch({ executablePath: env.CHROMIUM_PATH, env, args })
    stops.push(() => browser.close())

    const table = [
      '| Opening | Rounds | Plugin, ms | Stock, ms | Ratio | Target | Result |',
      '| --- | --- | --- | --- | --- | --- | --- |',
      // A round takes far longer than a request does.
      await formRow(browser, apps, true, seconds * 5),
      await formRow(browser, apps, false, seconds * 3),
    ]
    return [
      '### A form of 10 fields in 30 languages',
      `Beside stock AdminJS with the same ${INPUTS} inputs, half of them empty. In production mode and Chromium ` +
        `${browser.version()}, from a navigation inside the app to the end of the first frame with all inputs.`,
      table.join('\n'),
      "### The plugin's share of the production bundle",
      `${kB.toFixed(1)} kB, minified. The target is under ${BUNDLE_TARGET_KB} kB: ${verdict(kB < BUNDLE_TARGET_KB)}.`,
    ].join('\n\n')
  } finally {
    await Promise.all(stops.map((stop) => stop()))
  }
}
