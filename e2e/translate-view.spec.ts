// The translate view with options that the demo does not have.
import { expect, test } from './apps/admin-page.js'

test('suggestions fill the empty inputs, and are marked until they are saved', async ({ admin, page }) => {
  await admin.open('guides/records/1/translate?to=fr')
  await page.getByRole('button', { name: 'Suggest missing French texts' }).click()
  await expect(admin.input('Body [fr]')).toHaveText('fr: Cut in winter.')
  await expect(admin.input('Title [fr]')).toHaveValue('Tailler')
  await expect(admin.row('Body [fr]')).toHaveAttribute('data-status', 'suggested')

  await page.getByRole('button', { name: 'Save', exact: true }).click()
  await expect(admin.row('Body [fr]')).toHaveAttribute('data-status', 'filled')
  await expect(admin.row('Title [fr]')).toHaveAttribute('data-status', 'outdated')
})

test('a language that this admin may not edit can be read, but not saved', async ({ admin, page }) => {
  await admin.open('leaflets/records/1/translate?to=ar')
  await expect(page.getByText('You may not edit Arabic in this record.')).toBeVisible()
  await expect(admin.input('Line [ar]')).toBeDisabled()
  await expect(page.getByRole('button', { name: /^(Save|Copy from source)/ })).toHaveCount(0)
})
