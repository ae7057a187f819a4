import { expect, test } from './apps/admin-page.js'

test('the app’s list component, columns, cells and sort take bare names', async ({ admin, page }) => {
  await admin.open('customs')
  await expect(page.getByText('The app’s own list')).toBeVisible()
  await expect(admin.headings()).toHaveText(['Code', 'Slogan [en]', 'Slogan [de]', 'Shiar [ar]', 'Note [de]'])
  await expect(admin.cells('motto')).toHaveText(['BUILD', 'ACT'])
  await admin.switchTo('de')
  await expect(admin.cells('motto')).toHaveText(['ZUPACKEN', 'BAUEN'])
})

test('filters are those that the app lists, by field or by language', async ({ admin, page }) => {
  await admin.open('customs')
  await page.getByText('Filter', { exact: true }).click()
  await expect(page.locator('[data-css=customs-filter-drawer] label')).toHaveText(['Slogan', 'Note [de]'])
  await page.locator('[name=filter-note_de]').fill('notiz')
  await page.getByRole('button', { name: 'Apply changes' }).click()
  await expect(admin.cells('code')).toHaveText(['C1'])
})

test('a layout places sections and single languages', async ({ admin, page }) => {
  await admin.open('customs/records/1/edit')
  await expect(page.locator('form').locator('h3, legend, label')).toHaveText([
    ...['Wording', 'Note [de]', 'Code'],
    ...['Slogan', 'Slogan [en]', 'Slogan [de]', 'Shiar [ar]'],
  ])
})

test('the app’s input edits each language, and sees the whole record', async ({ admin }) => {
  await admin.open('customs/records/1/edit')
  await admin.input('Code').fill('C9')
  await admin.input('Code').blur()
  const input = admin.input('Shiar [ar]')
  await expect(input).toHaveAttribute('data-own', 'C9')
  await expect(input).toHaveCSS('direction', 'rtl')
  await input.pressSequentially('dog')
  await expect(input).toBeFocused()
  await admin.save()
  expect(await admin.stored('customs', 1)).toMatchObject({ motto_ar: 'dog', motto_en: 'Act' })
})

test('the show page has the app’s properties and components', async ({ admin, page }) => {
  await admin.open('customs/records/1/show')
  await expect(admin.row('Note [ar]')).toContainText('ملاحظة')
  await expect(page.getByRole('group', { name: 'Slogan' }).locator('b')).toHaveText(['ACT', 'ZUPACKEN', ''])
})

test('a form in a drawer has its own switcher, and saves', async ({ admin, page }) => {
  await admin.open('customs/actions/new')
  await expect(page.locator('#drawerPortal').getByLabel('Content language')).toBeAttached()
  await admin.input('Note [de]').fill('Neu')
  await admin.save()
  await expect(admin.cells('note_de').filter({ hasText: 'Neu' })).toBeVisible()
})
