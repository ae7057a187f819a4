import { expect, featureTest as test } from './apps/admin-page.js'

test('the list follows the switcher, and its headings sort both ways', async ({ admin, page }) => {
  await admin.open('animals')
  await expect(admin.cells('name')).toHaveText(['Goat', 'Pig'])
  await admin.switchTo('de')
  await expect(admin.cells('name')).toHaveText(['Schwein', 'Ziege'])
  await page.getByRole('link', { name: 'Name [de]' }).click()
  await expect(admin.cells('name')).toHaveText(['Ziege', 'Schwein'])
})

test('a field’s filter uses the content language, and none is offered for missing ones', async ({
  admin,
  page,
}) => {
  await admin.open('animals?lang=de')
  await page.getByText('Filter', { exact: true }).click()
  await expect(admin.input('Translations')).toHaveCount(0)
  await page.locator('[name=filter-name]').fill('Zie')
  await page.getByRole('button', { name: 'Apply changes' }).click()
  await expect(admin.cells('name')).toHaveText(['Ziege'])
})

test('the form has sections with the app’s editors, and stores emptied inputs as NULL', async ({
  admin,
  page,
}) => {
  await admin.open('animals/records/1/edit')
  await expect(page.locator('legend')).toHaveText(['Name', 'Story', 'Legs'])
  await admin.input('Story [de]').pressSequentially('Klettert')
  await admin.input('Legs [de]').clear()
  await admin.save()
  expect(await admin.stored('animals', 1)).toMatchObject({
    story_de: '<p>Klettert</p>',
    legs_en: 4,
    legs_de: null,
  })
})

test('an untranslated resource’s drop-down is in the picked language', async ({ admin, page }) => {
  await admin.open('animals?lang=de')
  await expect(admin.cells('name')).toHaveCount(2)
  await admin.open('keepers/records/1/edit')
  await page.getByRole('combobox').press('ArrowDown')
  await expect(admin.options()).toHaveText(['Schwein', 'Ziege'])
})

test('a conflict is shown, also on an attribute that has no input', async ({ admin, page }) => {
  await admin.open('animals/records/1/edit')
  await admin.input('Name [de]').fill('Geiß')
  await admin.store('animals', 1, { name_de: 'Zicke', code: 'رمز طويل جدا '.repeat(12) })
  // An app's own component can change any param.
  await page.route('**/records/1/edit', (route) =>
    route.continue({
      postData: route
        .request()
        .postData()
        ?.replace(/(name="code"\r\n\r\n)\w+/, '$1Mine'),
    }),
  )
  await admin.submit()
  await expect(page.getByTestId('conflict')).toContainText(['Their version:Zicke', 'Their version:رمز'])
  await expect(admin.summary()).toContainText('Code was changed by someone else in the meantime.')
  for (const label of ['Name [de]', 'Code']) await admin.keepMine(label)
  await admin.save()
  expect(await admin.stored('animals', 1)).toMatchObject({ name_de: 'Geiß', code: 'Mine' })
})
