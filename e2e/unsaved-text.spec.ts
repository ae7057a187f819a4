import type { Page } from '@playwright/test'
import { type AdminPage, expect, test } from './apps/admin-page.js'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const save = (page: Page) => button(page, 'Save').click()

const EDIT = '**/api/resources/guides/records/*/edit*'
const TOO_LONG = 'x'.repeat(61)

function countPosts(page: Page) {
  const posts = { count: 0 }
  page.on('request', (request) => {
    if (request.method() === 'POST' && /\/(edit|new)\b/.test(request.url())) posts.count += 1
  })
  return posts
}

const expectStored = (admin: AdminPage, values: Record<string, string>) =>
  expect.poll(() => admin.stored('guides', 1)).toMatchObject(values)

for (const [name, path] of Object.entries({
  'the form': 'edit?lang=de',
  'the translate view': 'translate?to=de',
})) {
  test.describe(name, () => {
    test.beforeEach(async ({ admin }) => {
      await admin.open(`guides/records/1/${path}`)
      await expect(admin.input('Body [de]')).toBeVisible()
    })

    test('is not saved until each conflict has its answer', async ({ admin, page }) => {
      const posts = countPosts(page)
      await admin.input('Title [de]').fill('Meins')
      await admin.input('Body [de]').fill('Mein Text')
      await admin.store('guides', 1, { title_de: 'Ihres', body_de: '<p>Ihr Text</p>' })
      await save(page)
      await expect(admin.summary()).toBeFocused()
      await expect(admin.summary().getByRole('link')).toHaveCount(2)

      await admin.keepMine('Title [de]')
      await expect(admin.input('Title [de]')).toBeFocused()
      await save(page)
      await expect(admin.summary()).toBeFocused()
      expect(posts.count).toBe(1)

      await button(page, 'Take theirs: Body [de]').click()
      await expect(admin.input('Body [de]')).toHaveText('Ihr Text')
      await expect(admin.input('Body [de]')).toBeFocused()
      await save(page)
      await expectStored(admin, { title_de: 'Meins', body_de: '<p>Ihr Text</p>' })
    })

    test('keeps the text and the cursor of somebody who types during a refused save', async ({
      admin,
      page,
    }) => {
      await page.route(EDIT, async (route) => {
        await admin.input('Body [de]').fill('Inzwischen')
        await route.continue()
      })
      await admin.input('Title [de]').fill(TOO_LONG)
      await save(page)
      await expect(admin.summary()).toContainText('Title [de] must have at most 60 characters.')
      await page.keyboard.type(' mehr')
      await expect(admin.input('Body [de]')).toHaveText('Inzwischen mehr')
    })

    test('saves again after a request that failed', async ({ admin, page, pageErrors }) => {
      await page.route(EDIT, (route) => route.abort(), { times: 1 })
      await admin.input('Title [de]').fill('Nochmal')
      await save(page)
      await expect(page.getByText(/error updating record/i)).toBeVisible()
      await save(page)
      await expectStored(admin, { title_de: 'Nochmal' })
      // AdminJS's own form leaves the failure uncaught.
      expect(pageErrors.splice(0)).toHaveLength(name === 'the form' ? 1 : 0)
    })

    test('posts a doubled save once', async ({ admin, page }) => {
      const posts = countPosts(page)
      await admin.input('Title [de]').fill(TOO_LONG)
      await page.locator('form').evaluate(async (form: HTMLFormElement) => {
        form.requestSubmit()
        await Promise.resolve()
        form.requestSubmit()
      })
      await expect(admin.summary()).toBeFocused()
      expect(posts.count).toBe(1)
    })
  })
}

test('the summary’s link opens the closed tab of a conflict', async ({ admin, page }) => {
  await page.setViewportSize({ width: 375, height: 700 })
  await admin.open('guides/records/1/edit?lang=ar')
  await admin.input('Title [ar]').fill('لي')
  await admin.store('guides', 1, { title_ar: 'تقليم أشجار الفاكهة القديمة دون الإضرار بالمحصول' })
  await save(page)
  await expect(admin.summary()).toBeFocused()
  await admin.tab('Title', 'fr').click()
  await admin.summary().getByRole('link').click()
  await expect(admin.input('Title [ar]')).toBeFocused()
})

for (const path of ['records/1/edit', 'actions/new'])
  test(`a link out of ${path} asks before text is lost`, async ({ admin, page }) => {
    await admin.open(`guides/${path}`)
    await admin.input('Title [en]').fill('Unsaved')
    const asked: string[] = []
    page.on('dialog', (dialog) => (asked.push(dialog.message()), dialog.dismiss()))
    await page.getByRole('link', { name: 'Dashboard' }).click()
    await expect(admin.input('Title [en]')).toHaveValue('Unsaved')
    await admin.save()
    expect(asked).toEqual(['Your changes are not saved. Discard them?'])
  })

test('"Use" on an offer from memory moves the focus to its input', async ({ admin, page }) => {
  await admin.store('guides', 1, { title_en: 'Sowing', title_de: '' })
  await admin.open('guides/records/1/translate?to=de')
  await button(page, 'Use: Title [de]').press('Enter')
  await expect(admin.input('Title [de]')).toHaveValue('Säen')
  await expect(admin.input('Title [de]')).toBeFocused()
})

for (const [source, message] of Object.entries({
  Quota: 'There are no suggestions: This month’s quota is used up.',
  Wait: 'Try again in 60 min.',
}))
  test(`"Suggest" says "${message}"`, async ({ admin, page }) => {
    await admin.store('guides', 2, { title_en: source })
    await admin.open('guides/records/2/translate?to=fr')
    await button(page, 'Suggest: Title [fr]').click()
    await expect(admin.row('Title [fr]').getByRole('alert')).toContainText(message)
  })

test('an outdated text warns of its source’s new placeholder', async ({ admin }) => {
  await admin.store('guides', 2, { title_en: 'Sowing {name}' })
  await admin.open('guides/records/2/edit?lang=de')
  await expect(admin.row('Title [de]').locator('[data-check]')).toContainText(['{name}'])
})

test('the number of suggestions to review goes when they are saved', async ({ admin, page }) => {
  await admin.open('guides/records/2/translate?to=fr')
  await button(page, 'Suggest missing French texts').click()
  await expect(page.getByText('Suggestions to review')).toBeVisible()
  await save(page)
  await expect(page.getByText('Suggestions to review')).toBeHidden()
})

test('an empty slug says how it is filled', async ({ admin }) => {
  await admin.open('guides/actions/new')
  await expect(admin.input('Slug [en]')).toHaveAccessibleDescription(/Made automatically when you save/)
})
