import { expect, test } from './apps/admin-page.js'

test('each value has its label, badge, language and direction', async ({ admin, page }) => {
  await admin.open('articles/records/1/show')
  await expect(page.locator('legend')).toHaveText(['Title', 'Body'])
  await expect(admin.row('Title [he]').locator('.tf-badge')).toHaveText('Hebrew')
  await expect(admin.row('Title [he]').locator('div[lang=he][dir=rtl]')).toContainText('תפוח')
  await expect(admin.row('Body [ar]').locator('div[lang=ar][dir=rtl]')).toContainText('فاكهة')
})

test('a missing value shows its fallback as one', async ({ admin }) => {
  await admin.open('articles/records/2/show')
  await expect(admin.row('Title [ar]')).toContainText('Arabic · missing')
  await expect(admin.row('Title [ar]')).toContainText('Falls back to English: Mouse')
  await expect(admin.row('Title [ar]').getByText('Mouse')).toHaveAttribute('dir', 'ltr')
})

test('every kind of value is drawn as AdminJS draws it, zero and no included', async ({ admin }) => {
  await admin.store('kinds', 1, { count_de: '0', active_de: 'false' })
  await admin.open('kinds/records/1/show')
  await expect(admin.row('Rich [en]').locator('strong')).toHaveText('text')
  await expect(admin.row('Rich [ar]').locator('div[dir=rtl] p')).toHaveText('نص منسق')
  await expect(admin.row('Topic [en]').getByRole('link')).toHaveText('Animals')
  await expect(admin.row('Count [de]').locator('div[lang=de]')).toHaveText('0', { useInnerText: true })
  await expect(admin.row('Active [de]').locator('div[lang=de]')).toHaveText('No', { useInnerText: true })
})

test('centred text is centred', async ({ admin }) => {
  await admin.store('kinds', 1, { rich_en: '<p style="text-align: center">Middle</p>' })
  await admin.open('kinds/records/1/show')
  await expect(admin.row('Rich [en]').getByText('Middle')).toHaveCSS('text-align', 'center')
})
