import { AdminPage, expect, test } from './apps/admin-page.js'

test('switching reorders columns and rows without a page load', async ({ admin, page }) => {
  await admin.open('articles')
  await expect(admin.cells('title').nth(1)).toHaveText('Goat')
  let loads = 0
  page.on('load', () => (loads += 1))

  await admin.switchTo('sv')
  await expect(admin.headings().nth(1)).toHaveText('Title [sv]')
  await expect(admin.cells('title').first()).toHaveText('Get')
  expect(loads).toBe(0)
})

test('the language survives paging, filtering and a reload', async ({ admin, page }) => {
  await admin.open('articles')
  await admin.switchTo('de')
  await page.getByTestId('page-2').click()
  await expect(admin.cells('title')).toHaveText(['Notiz 8', 'Notiz 9', 'Ziege'])

  await page.getByText('Filter', { exact: true }).click()
  await page.locator('[name=filter-title]').fill('zie')
  await page.getByRole('button', { name: 'Apply changes' }).click()
  await expect(admin.cells('title')).toHaveText(['Ziege'])
  await page.reload()
  await expect(admin.cells('title')).toHaveText(['Ziege'])
})

test('a link’s language is adopted, and does not overrule the switcher', async ({ admin, page }) => {
  await admin.open('articles?lang=PT_br&direction=asc')
  await expect(admin.headings().nth(1)).toHaveText('Title [pt-BR]')
  await expect(page).toHaveURL(/articles\?direction=asc$/)
  await admin.switchTo('sv')
  await expect(admin.cells('title').first()).toHaveText('Get')
})

test('a cookie that the app has set is adopted', async ({ admin, context }) => {
  await context.addCookies([{ name: 'content_language', value: 'sv', domain: '127.0.0.1', path: '/admin' }])
  await admin.open('articles')
  await expect(admin.cells('title').first()).toHaveText('Get')
})

test('typing survives a switch there and back, and stays in its language', async ({ admin }) => {
  await admin.open('kinds/records/1/edit')
  await admin.input('Line [en]').fill('Typed')
  await admin.input('Rich [en]').fill('Richer')
  await admin.switchTo('de')
  await expect(admin.row('Line [de]')).toHaveAttribute('aria-current', 'true')
  await expect(admin.input('Line [de]')).toHaveValue('')
  await admin.switchTo('en')
  await admin.save()
  expect(await admin.stored('kinds', 1)).toMatchObject({
    line_en: 'Typed',
    line_de: null,
    rich_en: expect.stringContaining('Richer'),
    rich_de: null,
  })
})

test('references show, search and sort in the content language', async ({ admin, page }) => {
  await admin.open('articles/records/2/show')
  await expect(page.getByRole('link', { name: 'Animals' })).toBeVisible()
  await admin.switchTo('de')
  await expect(page.getByRole('link', { name: 'Tiere' })).toBeVisible()

  await admin.open('articles/records/2/edit?lang=en')
  const category = page.getByTestId('property-edit-categoryId')
  await expect(category).toContainText('Animals')
  await admin.switchTo('de')
  await expect(category).toContainText('Tiere')
  await category.getByRole('combobox').press('ArrowDown')
  await expect(admin.options()).toHaveText(['Pflanzen', 'Tiere'])
  await page.keyboard.type('pfl')
  await expect(admin.options()).toHaveText(['Pflanzen'])
})

test('a reference’s filter follows a switch', async ({ admin, page }) => {
  await admin.open('articles')
  await admin.switchTo('de')
  await page.getByText('Filter', { exact: true }).click()
  await page.locator('[data-css=articles-filter-drawer] [data-css$=categoryId] input').press('ArrowDown')
  await expect(admin.options()).toHaveText(['Pflanzen', 'Tiere'])
})

test('two tabs keep a language each', async ({ admin, context, page }) => {
  await admin.open('articles?lang=de')
  await expect(admin.cells('title').first()).toHaveText('Apfel')
  const second = new AdminPage(await context.newPage(), admin.url)
  await second.open('articles?lang=sv')
  await expect(second.cells('title').first()).toHaveText('Get')

  await page.getByTestId('page-2').click()
  await expect(admin.cells('title').last()).toHaveText('Ziege')
  await page.reload()
  await expect(admin.cells('title').last()).toHaveText('Ziege')
})

test('a resource without the picked language uses its own, and the pick is kept', async ({ admin }) => {
  await admin.open('articles?lang=sv')
  await expect(admin.headings().nth(1)).toHaveText('Title [sv]')
  await admin.open('kinds')
  await expect(admin.headings().first()).toHaveText('Line [en]')
  await admin.open('articles')
  await expect(admin.headings().nth(1)).toHaveText('Title [sv]')
})
