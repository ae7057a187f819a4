import type { Page } from '@playwright/test'
import { type AdminPage, expect, outcomesTest as test } from './apps/admin-page.js'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

const PAGES = { 'the form': 'edit', 'the translate view': 'translate?to=de' }

/** Opens a post whose German title and body are outdated. */
async function openOutdated(admin: AdminPage, path: string) {
  await admin.store('posts', 1, { body_en: 'Body', body_de: 'Inhalt' })
  await admin.store('posts', 1, { title_en: 'Ready now', body_en: 'New body' })
  await admin.open(`posts/records/1/${path}`)
  await expect(admin.input('Title [de]')).toHaveValue('Bereit')
}

async function save(page: Page, name = 'Save') {
  await Promise.all([
    page.waitForResponse((each) => each.request().method() === 'POST' && each.url().includes('/edit')),
    button(page, name).click(),
  ])
}

for (const [name, path] of Object.entries(PAGES)) {
  test(`${name} takes a colleague’s texts in place of those that were confirmed`, async ({ admin, page }) => {
    await openOutdated(admin, path)
    for (const field of ['Title', 'Body']) await button(page, `Still correct: ${field} [de]`).click()
    await admin.store('posts', 1, { title_de: 'Jetzt bereit', body_de: '' })
    await save(page)
    await expect(page.getByTestId('conflict')).toHaveText([
      /Nothing was saved or confirmed/,
      'They left it empty.',
    ])
    await expect(admin.input('Title [de]')).toHaveValue('Jetzt bereit')
    await expect(admin.input('Body [de]')).toHaveValue('')

    await admin.store('posts', 1, { title_en: 'Ready at last' })
    await save(page)
    const stored = await admin.stored('posts', 1)
    expect(stored).toMatchObject({ title_de: 'Jetzt bereit', _translatedOutdated: 'title_de' })
    expect(stored.body_de ?? '').toBe('')
  })

  test(`${name} keeps a text that was typed after its confirmation`, async ({ admin, page }) => {
    await openOutdated(admin, path)
    await button(page, 'Still correct: Title [de]').click()
    await admin.input('Title [de]').fill('Meins')
    await admin.store('posts', 1, { title_de: 'Ihres' })
    await save(page)
    await expect(page.getByTestId('conflict')).toContainText('Their version:Ihres')
    await expect(admin.input('Title [de]')).toHaveValue('Meins')
  })

  test(`${name} keeps the typing while the database is busy`, async ({ admin, page }) => {
    const toggleLock = () => page.request.post(`${admin.url}/api/resources/notes/actions/toggleLock`)
    await admin.open(`posts/records/1/${path}`)
    await admin.input('Title [de]').fill('Geduld')
    await toggleLock()
    try {
      await button(page, 'Save').click()
      await expect(page.getByText('The database is busy')).toHaveCount(1, { timeout: 60_000 })
    } finally {
      await toggleLock()
    }
    await expect(admin.input('Title [de]')).toHaveValue('Geduld')
    await save(page)
    expect((await admin.stored('posts', 1)).title_de).toBe('Geduld')
  })
}

test('"Correct, next" stays on each text that a colleague has changed, and shows it', async ({
  admin,
  page,
}) => {
  await openOutdated(admin, 'translate?to=de')
  for (const theirs of ['Erste Fassung', 'Zweite Fassung']) {
    await admin.store('posts', 1, { title_de: theirs })
    await save(page, 'Correct, next')
    await expect(admin.input('Title [de]')).toHaveValue(theirs)
    await expect(admin.summary()).toBeFocused()
  }
  await save(page, 'Correct, next')
  await expect(page).toHaveURL(/records\/2\/translate/)
  expect((await admin.stored('posts', 1)).title_de).toBe('Zweite Fassung')
})
