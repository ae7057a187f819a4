// `npm run tour`: one story on a freshly seeded demo. It also makes the pictures of the README and the manual.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import type { Page } from '@playwright/test'
import { root } from '../scripts/project.js'
import {
  addLanguage,
  editFirstQuestion,
  input,
  openCoverage,
  openList,
  progress,
  rows,
  save,
  startDemo,
  submit,
  workOn,
} from './support/demo.js'
import type { Server } from './support/server.js'
import { expect, test } from './support/test.js'

const SECONDS_PER_FRAME = 2.5

let demo: Server

test.beforeEach(async () => {
  demo = await startDemo({ NODE_ENV: 'production' })
})
test.afterEach(({ stopAfterPages }) => stopAfterPages(demo))

const toImage = (name: string) => path.join(root, 'docs', 'images', name)
const screenshot = (page: Page, file: string) => page.screenshot({ path: file, animations: 'disabled' })
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

function showCaption(page: Page, text: string) {
  return page.evaluate((textContent) => {
    const caption = Object.assign(document.createElement('div'), { id: 'caption', textContent })
    caption.style.cssText = `position: fixed; z-index: 999; left: 64px; top: 8px; padding: 10px 20px;
      border-radius: 8px; background: #0c1e29; color: white; font: 500 24px Roboto, sans-serif`
    document.body.append(caption)
  }, text)
}

test('add a language, translate it in bulk, review it, publish it and see the site', async ({
  page,
  headless,
}, testInfo) => {
  let frames = 0
  async function showScene(caption: string, act: () => Promise<void>) {
    await test.step(caption, act)
    await expect(page.getByText('Successfully')).toHaveCount(0)
    await showCaption(page, caption)
    await screenshot(page, testInfo.outputPath(`frame-${frames++}.png`))
    if (!headless) await page.waitForTimeout(SECONDS_PER_FRAME * 1000)
    await page.locator('#caption').evaluate((element) => element.remove())
  }
  const closePanel = () => page.keyboard.press('Escape')

  await showScene('1. Add a language: Italian', () => addLanguage(page, demo, 'it'))
  await showScene('The dashboard shows what it lacks', async () => {
    await save(page)
    await page.goto(demo.url)
    await expect(progress(page, 'Words left', 'it')).toHaveText(/\d/)
  })
  await showScene('2. Translate in bulk: first the count', async () => {
    await workOn(page, 'All resources', 'it', 'Translate missing')
    await expect(button(page, 'Translate')).toBeEnabled()
  })
  await showScene('The demo has only a pseudo-translator', async () => {
    await button(page, 'Translate').click()
    await expect(page.getByText('Finished.')).toBeVisible()
  })
  await showScene('3. Review each text beside its source', async () => {
    await closePanel()
    await expect(progress(page, 'Questions', 'it').getByRole('link', { name: '6 unreviewed' })).toBeVisible()
    await workOn(page, 'Questions', 'it', 'Review')
    await expect(input(page, 'Question [it]')).toBeFocused()
  })
  await showScene('Edit it, or confirm it with Alt+Enter', async () => {
    await input(page, 'Question [it]').fill('Spedite all’estero?')
    await input(page, 'Answer [it]').fill('Sì, nella maggior parte dei paesi.')
  })
  await showScene('4. Publish: until now, visitors saw none of it', async () => {
    for (let id = 1; id <= 6; id++) {
      await expect(page).toHaveURL(new RegExp(`records/${id}/translate`))
      await expect(page.locator('[data-target] :focus')).toBeVisible()
      if (id > 1) await expect(input(page, 'Question [it]')).toHaveValue(/pseudo/)
      await page.keyboard.press('Alt+Enter')
    }
    await button(page, 'Back to the translations').click()
    await expect(progress(page, 'Questions', 'it')).toContainText('100%')
    await workOn(page, 'Questions', 'it', 'Publish')
    await expect(button(page, 'Publish')).toBeEnabled()
  })
  await showScene('5. The site is at /it/help', async () => {
    await button(page, 'Publish').click()
    await expect(page.getByText('Finished.')).toBeVisible()
    await page.goto(new URL('/it/help', demo.url).href)
    await expect(page.getByText('Spedite all’estero?')).toBeVisible()
  })

  const palette =
    'split[frames][copy];[copy]palettegen=stats_mode=single[colors];[frames][colors]paletteuse=new=1:dither=none'
  const from = ['-framerate', `1/${SECONDS_PER_FRAME}`, '-i', testInfo.outputPath('frame-%d.png')]
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...from, '-vf', palette, toImage('tour.gif')])
})

test('the pictures of the manual', async ({ page, otherPage: colleague }) => {
  await openCoverage(page, demo)
  await expect(progress(page, 'Words left', 'en')).toHaveText('0')
  await screenshot(page, toImage('coverage.png'))

  await workOn(page, 'Questions', 'fr', 'Translate into')
  await expect(input(page, 'Question [fr]')).toBeFocused()
  await expect(page.getByText('parcel → colis')).toBeVisible()
  await screenshot(page, toImage('translate.png'))

  await openList(page, demo, 'Questions?lang=de')
  await expect(rows(page).last()).toContainText('Wo ist mein Paket?')
  await screenshot(page, toImage('list.png'))

  for (const each of [page, colleague]) await editFirstQuestion(each, demo)
  await screenshot(page, toImage('edit.png'))
  await input(colleague, 'Question [de]').fill('Liefern Sie auch ins Ausland?')
  await save(colleague)
  await input(page, 'Question [de]').fill('Versenden Sie weltweit?')
  await submit(page)
  await expect(page.getByTestId('conflict')).toContainText('Liefern Sie auch ins Ausland?')
  await page.getByRole('link', { name: 'Question [de] was changed' }).click()
  await screenshot(page, toImage('conflict.png'))
})
