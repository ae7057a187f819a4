import { expect, test } from './apps/admin-page.js'

test.describe('in a German browser', () => {
  test.use({ locale: 'de' })

  test('the very first list is German, and is fetched once', async ({ admin, page }) => {
    const firstTitles = []
    page.on('response', async (response) => {
      if (response.url().includes('/actions/list')) firstTitles.push((await response.json()).records[0].title)
    })
    await admin.open('articles')
    await expect(admin.headings().nth(1)).toHaveText('Titel [de]')
    await expect.poll(() => firstTitles).toEqual(['Apfel'])
  })

  test('the app’s translations name fields, languages, choices and the plugin’s text', async ({
    admin,
    page,
  }) => {
    await admin.open('articles/records/2/edit')
    await expect(page.locator('legend').first()).toHaveText('Titel')
    await expect(admin.input('Titel [en]')).toHaveValue('Mouse')
    await expect(admin.input('Text auf Französisch')).toHaveAttribute('lang', 'fr')
    await expect(admin.input('Sprache der Texte')).toBeAttached()
    await expect(admin.row('Titel [de]')).toContainText('Ersatzweise Englisch: Mouse')

    await admin.open('kinds/records/1/edit')
    await expect(admin.row('State [en]')).toContainText('Veröffentlicht')
    await expect(admin.row('State [de]')).toContainText('Veröffentlicht')
  })
})

async function useGermanInterface(page) {
  await page.getByText('English', { exact: true }).first().hover()
  await page.getByText('German', { exact: true }).click()
}

test('the content language follows the interface until one is picked', async ({ admin, page }) => {
  await admin.open('articles')
  await expect(admin.headings().nth(1)).toHaveText('Title [en]')
  await useGermanInterface(page)
  await expect(admin.headings().nth(1)).toHaveText('Titel [de]')
  await expect(admin.cells('title').first()).toHaveText('Apfel')
})

test('a picked language and the typing stay when the interface changes', async ({ admin, page }) => {
  await admin.open('articles/records/2/edit?lang=fr')
  await admin.input('Title [fr]').fill('Souris')
  await useGermanInterface(page)
  await expect(admin.input('Titel [fr]')).toHaveValue('Souris')
  await expect(admin.row('Titel [fr]')).toHaveAttribute('aria-current', 'true')
})
