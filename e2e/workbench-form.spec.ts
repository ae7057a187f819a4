import { expect, test } from './apps/admin-page.js'

test('tabs move together, keep typing, follow the arrow keys and are remembered', async ({ admin, page }) => {
  await admin.open('guides/records/2/edit')
  await admin.tab('Title', 'sv').click()
  await expect(admin.tab('Body', 'sv')).toHaveAttribute('aria-selected', 'true')
  await expect(admin.input('Title [en]')).toBeHidden()
  await admin.input('Title [sv]').pressSequentially('Så')
  await admin.input('Body [sv]').pressSequentially('Tidigt')
  await expect(admin.tab('Title', 'sv')).toHaveAccessibleName('Swedish [sv]')

  await admin.tab('Title', 'sv').focus()
  for (const [key, language] of Object.entries({ ArrowLeft: 'fr', End: 'ja', ArrowRight: 'en' })) {
    await page.keyboard.press(key)
    await expect(admin.tab('Title', language)).toBeFocused()
    await expect(admin.input(`Body [${language}]`)).toBeVisible()
  }
  await admin.tab('Body', 'sv').click()
  await expect(admin.input('Body [sv]')).toHaveText('Tidigt')
  await admin.tab('Body', 'he').click()
  await admin.save()
  expect(await admin.stored('guides', 2)).toMatchObject({ title_sv: 'Så', body_sv: '<p>Tidigt</p>' })

  await admin.open('guides/records/1/edit')
  await expect(admin.input('Title [he]')).toBeVisible()
})

test('an error opens its language, and the others’ errors show on their tabs', async ({ admin }) => {
  await admin.open('guides/actions/new?lang=fr')
  await admin.input('Title [fr]').fill('x'.repeat(61))
  await admin.tab('Title', 'de').click()
  await admin.submit()
  await expect(admin.row('Title [en]').getByRole('alert')).toHaveText('Title [en] is required.')
  await expect(admin.tab('Title', 'fr')).toHaveAccessibleName('French [fr]: has an error')
  await admin.input('Title [en]').fill('Weeding')

  await admin.tab('Title', 'de').click()
  await expect(admin.input('Title [de]')).toBeVisible()
  await admin.tab('Title', 'fr').click()
  await admin.input('Title [fr]').fill('Désherber')
  await admin.save()
})

test('thirty tabs fit a phone, and without `suggest` there is no button', async ({ admin, page }) => {
  await page.setViewportSize({ width: 375, height: 700 })
  await admin.open('globes/actions/new')
  await admin.input('Name [en]').fill('Mars')
  await expect(page.getByRole('tab')).toHaveCount(30)
  for (const tab of await page.getByRole('tab').all()) await expect(tab).toBeInViewport({ ratio: 1 })
  await admin.tab('Name', 'hr').click()
  await expect(admin.input('Name [hr]')).toBeVisible()
  await expect(page.getByRole('button', { name: 'Suggest' })).toHaveCount(0)
})

test('an outdated translation is found by filter and badge, then confirmed or edited', async ({
  admin,
  page,
}) => {
  await admin.open('guides/records/1/show')
  await expect(admin.row('Title [de]')).toContainText('German · outdated')

  await admin.open('guides')
  await page.getByText('Filter', { exact: true }).click()
  await admin.choose('Translations', 'Outdated in German')
  await page.getByRole('button', { name: 'Apply changes' }).click()
  await expect(admin.cells('title')).toHaveCount(1)
  await expect(page.getByRole('link', { name: 'French: missing, outdated' })).toBeVisible()
  await page.getByRole('link', { name: 'German: outdated' }).press('Enter')

  await expect(admin.row('Title [de]')).toContainText('English has changed to: Pruning old fruit trees')
  await admin.input('Still correct: Title [de]').click()
  await expect(admin.row('Title [de]')).toContainText('German · still correct')
  await admin.tab('Title', 'ar').click()
  await admin.input('Still correct: Title [ar]').click()
  await admin.input('Undo: Title [ar]').click()
  await admin.tab('Title', 'fr').click()
  await admin.input('Title [fr]').pressSequentially('Bien ')
  await expect(admin.tab('Title', 'fr')).toHaveAccessibleName('French [fr]')
  await admin.save()
  expect(await admin.stored('guides', 1)).toMatchObject({ _translatedOutdated: 'title_ar' })

  await admin.open('globes')
  await page.getByRole('link', { name: 'French: missing' }).click()
  await expect(page).toHaveURL(/records\/1\/show$/)
  await expect(admin.row('Name [fr]')).toHaveAttribute('aria-current', 'true')
})

test('a language that the admin may not edit is read-only in every kind of editor', async ({
  admin,
  page,
}) => {
  for (const path of ['actions/new', 'records/1/edit']) {
    await admin.open(`leaflets/${path}`)
    await expect(admin.row('Line [ar]')).toContainText('read-only')
    await expect(admin.input('Rich [ar]')).toHaveAttribute('contenteditable', 'false')
    const usable = page.locator('[data-language=ar]').locator('input:enabled:visible, button:enabled:visible')
    expect(await usable.evaluateAll((all) => all.map((each) => each.outerHTML))).toEqual([])
    await expect(admin.input('Line [de]')).toBeEditable()
  }
  await page.getByRole('button', { name: 'Suggest missing German texts' }).click()
  await expect(admin.input('Line [de]')).toHaveValue('de: New line')
  await admin.save()
  expect(await admin.stored('leaflets', 1)).toMatchObject({ rich_de: '<p>de: Rich</p>', rich_ar: null })
})

test('suggestions fill empty or chosen inputs for review, and never replace typing', async ({
  admin,
  page,
}) => {
  await admin.open('guides/records/1/edit?lang=sv')
  let release
  const typed = new Promise((resolve) => (release = resolve))
  await page.route('**/suggestTranslations', (route) => typed.then(() => route.continue()))
  await page.getByRole('button', { name: 'Suggest missing Swedish texts' }).click()
  await admin.input('Title [sv]').pressSequentially('Beskära')
  release()
  await expect(admin.input('Body [sv]')).toHaveText('sv: Cut in winter.')
  await expect(admin.input('Body [sv]').locator('strong')).toHaveText('winter')
  await expect(admin.row('Body [sv]')).toContainText('Unsaved suggestion')
  await expect(admin.input('Title [sv]')).toHaveValue('Beskära')
  expect(await admin.stored('guides', 1)).toMatchObject({ body_sv: null })

  await admin.tab('Body', 'de').click()
  await admin.input('Suggest: Body [de]').click()
  await expect(admin.tab('Body', 'de')).toHaveAccessibleName('German [de]: suggested')
  await admin.input('Undo: Body [de]').click()
  await expect(admin.input('Body [de]')).toHaveText('Im Winter schneiden.')
  await admin.save()
  expect(await admin.stored('guides', 1)).toMatchObject({
    body_sv: '<p>sv: Cut in <strong>winter</strong>.</p>',
    body_de: '<p>Im Winter schneiden.</p>',
  })

  await admin.open('guides/actions/new?lang=en')
  const suggestAll = page.getByRole('button', { name: 'Suggest all missing texts' })
  await admin.input('Title [en]').fill('Fail')
  await suggestAll.click()
  await expect(page.locator('form').getByRole('alert')).toContainText('The translation service failed.')
  await admin.input('Title [en]').fill('Digging')
  await suggestAll.click()
  await expect(page.getByRole('tab', { name: 'suggested' })).toHaveCount(7)
})
