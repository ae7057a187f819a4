import type { Locator, Page } from '@playwright/test'
import { expect, test } from './apps/admin-page.js'

const PHONE = { width: 375, height: 800 }
const searchBox = (page: Page) => page.getByRole('searchbox')
const filterButton = (page: Page) => page.getByRole('button', { name: /^Filter/ })
const notices = (page: Page) => page.getByTestId('notice-wrapper').locator('> *')
const edges = (all: Locator) =>
  all.evaluateAll((elements) => elements.map((each) => each.getBoundingClientRect().toJSON() as DOMRect))

test.describe('the search box', () => {
  test('keeps a letter that is typed just as the search starts', async ({ admin, page }) => {
    await admin.open('articles')
    await searchBox(page).evaluate((input) => {
      const push = history.pushState.bind(history)
      history.pushState = (...parts) => {
        push(...parts)
        input.focus()
        queueMicrotask(() => document.execCommand('insertText', false, 'u'))
      }
    })
    await searchBox(page).fill('mo')
    await expect(page).toHaveURL(/=mou$/)
    await expect(searchBox(page)).toHaveValue('mou')
  })

  test('waits until an input method has finished its word', async ({ admin, context, page }) => {
    await page.clock.install()
    await admin.open('articles?lang=ja')
    await searchBox(page).focus()
    const session = await context.newCDPSession(page)
    await session.send('Input.imeSetComposition', { text: 'りn', selectionStart: 2, selectionEnd: 2 })
    await page.clock.runFor(1000)
    expect(page.url()).not.toContain('filters')
    await session.send('Input.insertText', { text: 'りんご' })
    await expect(admin.cells('title')).toHaveText(['りんご'])
    await expect(searchBox(page)).toHaveValue('りんご')
  })

  test('stays cleared when a filter is applied', async ({ admin, page }) => {
    await admin.open('articles')
    await searchBox(page).fill('goat')
    await expect(admin.cells('title')).toHaveText(['Goat'])
    await searchBox(page).fill('')
    await expect(admin.cells('title')).toHaveCount(10)
    await filterButton(page).click()
    await admin.choose('Translations', 'Missing in German')
    await page.getByRole('button', { name: 'Apply changes' }).click()
    await expect(admin.cells('title')).toHaveText(['Mouse'])
    await expect(searchBox(page)).toHaveValue('')
  })

  test('follows the Back button', async ({ admin, page }) => {
    await admin.open('articles')
    await searchBox(page).fill('goat')
    await expect(admin.cells('title')).toHaveText(['Goat'])
    await page.goBack()
    await expect(searchBox(page)).toHaveValue('')
  })

  test('says when nothing matches', async ({ admin, page }) => {
    await admin.open('articles')
    await searchBox(page).fill('zebra')
    await expect(page).toHaveURL(/zebra/)
    await expect(page.getByText('Nothing matches.')).toBeVisible()
    await expect(page.getByText('There are no records')).toBeHidden()
    await searchBox(page).fill('goat')
    await expect(admin.cells('title')).toHaveText(['Goat'])
    await expect(page.getByText('Nothing matches.')).toBeHidden()
  })
})

test.describe('the address', () => {
  test('goes to the first page in another language', async ({ admin, page }) => {
    await admin.open('articles?page=2')
    await expect(admin.cells('title')).toHaveCount(3)
    await admin.switchTo('de')
    await expect(admin.cells('title').first()).toHaveText('Apfel')
    await expect(page).not.toHaveURL(/page=/)
  })

  test('goes to the first page from a page past the end', async ({ admin }) => {
    await admin.open('articles?filters.title=goat&page=2')
    await expect(admin.cells('title')).toHaveText(['Goat'])
  })

  test('sorts by a visible column when the sorted one is gone', async ({ admin, page }) => {
    await admin.open('articles')
    await page.getByRole('link', { name: 'Title [fr]' }).click()
    await admin.switchTo('sv')
    await expect(admin.cells('title').first()).toHaveText('Get')
    await expect(page.getByRole('link', { name: 'Title [sv]' }).locator('svg')).toBeVisible()
  })

  test('is the same after a save', async ({ admin, page }) => {
    await admin.open('articles?filters.title=o&sortBy=id&direction=desc&page=2')
    const list = page.url()
    await admin.cells('title').first().click()
    await page.getByTestId('action-edit').click()
    await admin.save()
    await expect(page).toHaveURL(list)
    await expect(admin.cells('title')).toHaveText(['Goat', 'Mouse'])
  })

  test('is forgotten once the editor has left the resource', async ({ admin, page }) => {
    await admin.open('kinds')
    await admin.cells('topic').getByRole('link').click()
    await page.getByRole('link', { name: 'Categories' }).click()
    await searchBox(page).fill('plants')
    await expect(admin.cells('name')).toHaveText(['Plants'])
    await page.evaluate('history.go(-3)')
    await admin.cells('topic').getByRole('link').click()
    await page.getByTestId('action-edit').click()
    await admin.save()
    await expect(admin.cells('name')).toHaveText(['Animals', 'Plants'])
  })
})

test.describe('the filters', () => {
  test('are opened, applied and closed with the keyboard', async ({ admin, page }) => {
    await admin.open('articles')
    await expect(filterButton(page)).toBeVisible()
    await page.getByTestId('action-new').first().focus()
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    await expect(page.getByRole('button', { name: 'Close the filters' })).toBeFocused()
    await page.locator('[name=filter-title]').pressSequentially('goat\n')
    await expect(admin.cells('title')).toHaveText(['Goat'])
    await page.keyboard.press('Escape')
    await expect(filterButton(page)).toBeFocused()
    await expect(filterButton(page)).toHaveAttribute('aria-expanded', 'false')
  })

  test('take no focus while they are closed', async ({ admin, page }) => {
    await admin.open('articles')
    await expect(filterButton(page)).toBeVisible()
    await page.locator('[name=filter-title]').focus()
    await expect(page.locator('[name=filter-title]')).not.toBeFocused()
  })
})

test.describe('a notice', () => {
  test.beforeEach(async ({ admin, page }) => {
    await page.setViewportSize(PHONE)
    // Notices expire by an interval.
    await page.addInitScript('window.setInterval = () => 0')
    await admin.open('articles/records/2/edit')
    await admin.input('Title [en]').fill('')
    await admin.submit()
    await expect(notices(page)).toHaveCount(1)
  })

  test('replaces the one before it', async ({ admin, page }) => {
    await admin.input('Title [en]').fill('Rat')
    await admin.save()
    await expect(notices(page)).toHaveText([/Successfully updated/])
  })

  test('fits a phone’s screen', async ({ page }) => {
    const [notice] = await edges(notices(page))
    expect(notice.left).toBeGreaterThanOrEqual(0)
    expect(notice.right).toBeLessThanOrEqual(PHONE.width)
  })
})

for (const width of [1280, 375]) {
  test(`the bar of selected records covers nothing at ${width} px`, async ({ admin, page }) => {
    await page.setViewportSize({ width, height: 800 })
    await admin.open('articles?lang=ar')
    await page.locator('tbody .adminjs_Checkbox').first().click()
    await expect(page.locator('caption')).toContainText('Selected (1)')
    const [search, bar, row] = await edges(page.locator('[role=search], caption, tbody tr'))
    expect(bar.top).toBeGreaterThan(search.bottom)
    expect(bar.bottom).toBeLessThanOrEqual(row.top)
    expect(bar.right).toBeLessThanOrEqual(width)
  })
}

test('the header’s buttons do not touch on a phone', async ({ admin, page }) => {
  await page.setViewportSize(PHONE)
  for (const path of ['articles', 'articles/records/1/show']) {
    await admin.open(path)
    await expect(page.getByText('Apple').first()).toBeVisible()
    const buttons = await edges(page.locator('.adminjs_ActionHeader .adminjs_ButtonGroupItem:visible'))
    const gaps = buttons.flatMap((one, at) =>
      buttons.slice(at + 1).map((other) => Math.max(other.left - one.right, other.top - one.bottom)),
    )
    expect(Math.min(...gaps), path).toBeGreaterThanOrEqual(4)
  }
})
