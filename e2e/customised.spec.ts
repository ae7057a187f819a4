import { customisedTest as test, expect } from './apps/admin-page.js'

test.beforeEach(async ({ admin, page }) => {
  await admin.open('animals')
  await page.locator('[name=email]').fill('kim@example.com')
  await page.locator('[name=password]').fill('secret')
  await page.getByRole('button', { name: 'Login' }).click()
  await expect(page).not.toHaveURL(/login$/)
})

test('the app’s own list follows the switcher, from a bundle made ahead of time', async ({ admin, page }) => {
  await admin.open('animals')
  await expect(page.locator('script[src*="/public/components.bundle.js"]')).toHaveCount(1)
  await expect(page.getByText('The app’s own list')).toBeVisible()
  await expect(admin.cells('name')).toHaveText(['Goat', 'Pig'])
  await admin.switchTo('de')
  await expect(admin.cells('name')).toHaveText(['Schwein', 'Ziege'])
})

test('a form in a drawer has the app’s overrides, and detects a conflict', async ({ admin, page }) => {
  await admin.open('animals/records/1/edit')
  const drawer = page.locator('#drawerPortal')
  await expect(drawer.getByText('The app’s own form')).toBeVisible()
  await expect(drawer.getByLabel('Content language', { exact: true })).toHaveCount(1)
  await drawer.locator('[data-overridden=name_de] input').fill('Geiß')
  await admin.store('animals', 1, { name_en: 'Nanny', name_de: 'Zicke' })
  await admin.submit()
  await expect(admin.row('Name [de]')).toContainText('Zicke')
  await admin.keepMine('Name [de]')
  await admin.save()
  expect(await admin.stored('animals', 1)).toMatchObject({ name_en: 'Nanny', name_de: 'Geiß' })
})

test('a record is created in a drawer', async ({ admin }) => {
  await admin.open('animals/actions/new')
  await admin.input('Name [en]').fill('Hen')
  await admin.input('Name [de]').fill('Huhn')
  await admin.save()
  await expect(admin.cells('name')).toHaveText(['Goat', 'Hen', 'Pig'])
})

test('the plugin’s own actions need the login too', async ({ admin, otherPage }) => {
  const url = `${admin.url}/api/resources/animals/actions/exportTranslations`
  const response = await otherPage.request.get(url, { maxRedirects: 0 })
  expect(response.headers().location).toBe('/back/office/login')
})

test('an import says what it cannot foresee, and then what a hook refused', async ({ admin, page }) => {
  await admin.open('animals/actions/importTranslations')
  const buffer = Buffer.from('id,field,de\n1,name,Geiß\n2,name,Tier')
  await page.locator('input[type=file]').setInputFiles({ name: 'texts.csv', mimeType: 'text/csv', buffer })
  await expect(page.getByText('They may still change or refuse a text.')).toBeVisible()
  await page.getByRole('button', { name: 'Save texts (2)' }).click()
  await expect(page.getByText('Texts saved: 1')).toBeVisible()
  await expect(page.getByRole('region', { name: 'Errors' })).toContainText(
    /Row 3.*You cannot perform action edit on animals/,
  )
})

for (const path of ['edit', 'translate?to=de'])
  test(`${path} keeps its text when the login has ended, and saves it after a new one`, async ({
    admin,
    page,
  }) => {
    await admin.open(`animals/records/1/${path}`)
    const input = page.locator('[data-input=name_de] input')
    await expect(input).toBeVisible()
    const login = await page.context().cookies()
    await page.context().clearCookies()
    await input.fill('Geiß')
    const save = page.getByRole('button', { name: 'Save', exact: true })
    await save.click()
    await expect(admin.summary()).toBeFocused()
    await expect(admin.summary().getByRole('link', { name: 'Your login has ended' })).toHaveAttribute(
      'href',
      '/back/office/login',
    )

    await page.context().addCookies(login)
    await save.click()
    await expect.poll(() => admin.stored('animals', 1)).toMatchObject({ name_de: 'Geiß' })
  })
