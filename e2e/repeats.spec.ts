import { type AdminPage, expect, outcomesTest as test } from './apps/admin-page.js'

const RED = 'Red, with a fine weave that keeps its colour after many washes (size 42).'
const CORRECTED =
  'أحمر، بنسيج ناعم يحافظ على لونه بعد الغسيل المتكرر، ويناسب كل الفصول والمناسبات، ويُصنع من القطن الخالص المزروع دون مبيدات (المقاس 42).'

const press = ({ page }: AdminPage, name: string) => page.getByRole('button', { name, exact: true }).click()

/** The first three posts have the same title, and a machine has translated all four. */
async function correctFirst(admin: AdminPage) {
  for (const id of [1, 2, 3]) await admin.store('posts', id, { title_en: RED })
  await admin.page.request.post(`${admin.url}/api/resources/posts/actions/translateMissing`, {
    data: { language: 'ar' },
  })
  await admin.open('posts/records/1/translate?to=ar')
  await admin.input('Title [ar]').fill(CORRECTED)
  await press(admin, 'Correct, next')
  await expect(
    admin.page.getByRole('heading', { name: 'Other unreviewed texts with this source: 2' }),
  ).toBeFocused()
}

test('a correction is offered for its repeats, and the walk passes those that it settles', async ({
  admin,
  page,
}) => {
  await correctFirst(admin)
  await press(admin, 'Use for all (2)')
  await expect(page.locator('[data-css=translations-repeats] dl > div')).toHaveText(['Reviewed2'])
  expect((await admin.stored('posts', 3)).title_ar).toBe(CORRECTED)

  // The second post still has an unreviewed body, which has no repeats.
  await press(admin, 'Close')
  await expect(admin.input('Body [ar]')).toHaveValue('ar: Text')
  await press(admin, 'Correct, next')
  await expect(page).toHaveURL(/records\/4\/translate/)
})

test('a declined offer changes no other record', async ({ admin, page }) => {
  await correctFirst(admin)
  await press(admin, 'Only this one')
  await expect(page).toHaveURL(/records\/2\/translate/)
  await expect(admin.input('Title [ar]')).toHaveValue(`ar: ${RED}`)
})
