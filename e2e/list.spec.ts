import { expect, test } from './apps/admin-page.js'

test('each field has three columns, the content language first', async ({ admin }) => {
  await admin.open('articles?lang=sv')
  await expect(admin.headings()).toHaveText([
    'Id',
    ...['Title [sv]', 'Title [en]', 'Title [de]'],
    ...['Body [sv]', 'Body [en]', 'Body [de]'],
    'Translations',
    'Category Id',
  ])
})

test('a fallback is marked with its language, and an exact column has none', async ({ admin, page }) => {
  await admin.open('articles?lang=he&sortBy=id')
  const [own, fallback] = [admin.cells('title').nth(0), admin.cells('title').nth(1)]
  await expect(own.locator('[lang=he][dir=rtl]')).toHaveText('תפוח')
  await expect(own.getByRole('img')).toHaveCount(0)
  await expect(fallback.locator('[lang=en][dir=ltr]')).toHaveText('Mouse')
  await expect(fallback.getByRole('img', { name: 'Not translated, shown in English' })).toHaveText('en')
  await expect(page.locator('tr[data-id="2"] [data-property-name=title_de]')).toHaveText('—')
})

test('badges tell the languages that a record has from those that it lacks', async ({ admin }) => {
  await admin.open('articles?sortBy=id')
  const badges = admin.cells('translations')
  await expect(badges.nth(0).getByRole('link', { name: ': complete' })).toHaveText([
    'en',
    'de',
    'fr',
    'ar',
    'he',
  ])
  await expect(badges.nth(0).getByRole('link', { name: ': missing' })).toHaveText(['sv', 'pt-BR', 'ja'])
  // This record has no body at all, which is nothing to translate.
  await expect(badges.nth(2).getByRole('link', { name: ': complete' })).toHaveText(['en', 'de', 'sv'])
})

test('the badges of thirty languages stay compact', async ({ admin }) => {
  await admin.open('wides')
  await expect(admin.cells('aText')).toHaveText('Wide')
  await expect(admin.cells('translations').locator('[data-status]')).toHaveCount(12)
  await expect(admin.cells('translations')).toContainText('+19')
})

test('rows sort by the shown value, and every language’s heading sorts', async ({ admin, page }) => {
  await admin.open('articles?lang=de')
  await expect(admin.cells('title').nth(0)).toHaveText('Apfel')
  await expect(admin.cells('title').nth(1)).toContainText('Mouse')

  await page.getByRole('link', { name: 'Title [de]' }).click()
  await expect(admin.cells('title').first()).toHaveText('Ziege')
  await page.getByRole('link', { name: 'Title [en]' }).click()
  await expect(admin.cells('title_en').nth(1)).toHaveText('Goat')
})

test('a field’s filter finds the shown value, whatever its case and accents', async ({ admin, page }) => {
  await admin.open('articles?lang=sv')
  await page.getByText('Filter', { exact: true }).click()
  await page.locator('[name=filter-title]').fill('APPL')
  await page.getByRole('button', { name: 'Apply changes' }).click()
  await expect(admin.cells('title')).toHaveText(['Äpple'])
})

test('the filter offers the records that lack a language', async ({ admin, page }) => {
  await admin.open('articles')
  await page.getByText('Filter', { exact: true }).click()
  await admin.choose('Translations', 'Missing in German')
  await page.getByRole('button', { name: 'Apply changes' }).click()
  await expect(admin.cells('title')).toHaveText(['Mouse'])
})

test('stored markup stays text in the list and in hints', async ({ admin, page }) => {
  const markup = '<img src="/none" onerror="document.title = \'ran\'">'
  await admin.store('kinds', 1, { line_en: markup, rich_en: `<p>Words${markup}</p>` })
  await admin.open('kinds?lang=de')
  await expect(admin.cells('line')).toContainText(markup)
  await expect(admin.cells('rich')).toContainText('Words')
  expect(await page.title()).not.toBe('ran')

  await admin.open('kinds/records/1/show')
  await expect(admin.row('Line [de]')).toContainText(markup)
  await expect(admin.row('Rich [de]')).toContainText('Falls back to English: Words')
  expect(await page.title()).not.toBe('ran')
})

for (const width of [1280, 375]) {
  test(`two fields in eight languages fit into ${width} px`, async ({ admin, page }) => {
    await page.setViewportSize({ width, height: 800 })
    await admin.store('articles', 1, { body_en: 'Unbroken'.repeat(60) })
    for (const path of ['articles', 'articles/records/1/edit', 'articles/records/1/show']) {
      await admin.open(`${path}?lang=de`)
      const boxes = page.locator('table, fieldset')
      await expect(boxes.locator('[lang=de]').first()).toBeVisible()
      const edges = await boxes.evaluateAll((all) => all.map((box) => box.getBoundingClientRect().right))
      expect(Math.max(...edges), path).toBeLessThanOrEqual(width)
    }
  })
}
