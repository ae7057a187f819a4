import { AdminPage, expect, test } from './apps/admin-page.js'

test('two editors on different languages both win', async ({ admin, otherPage }) => {
  const colleague = new AdminPage(otherPage, admin.url)
  await admin.open('articles/records/2/edit?lang=de')
  await colleague.open('articles/records/2/edit?lang=fr')
  await admin.input('Title [de]').fill('Maus')
  await colleague.input('Title [fr]').fill('Souris')
  await admin.save()
  await colleague.save()
  expect(await admin.stored('articles', 2)).toMatchObject({ title_de: 'Maus', title_fr: 'Souris' })
})

test('the second editor of a value sees the other text, keeps theirs and can save again', async ({
  admin,
}) => {
  await admin.open('articles/records/1/edit')
  await admin.input('Title [ar]').fill('لي')
  const theirs = 'لهم <b>{{label}}</b> $t(labels.dashboard)'
  await admin.store('articles', 1, { title_ar: theirs })
  await admin.submit()

  const alert = admin.row('Title [ar]').getByRole('alert')
  await expect(alert).toContainText('Title [ar] was changed by someone else in the meantime.')
  await admin.summary().getByRole('link').click()
  await expect(admin.input('Title [ar]')).toBeInViewport()
  await admin.keepMine('Title [ar]')
  await expect(alert).toContainText('Save again to replace it with yours.')
  await expect(alert.getByText(theirs, { exact: true })).toHaveAttribute('dir', 'rtl')
  await expect(admin.input('Title [ar]')).toHaveValue('لي')

  await admin.save()
  expect((await admin.stored('articles', 1)).title_ar).toBe('لي')
})

test('a conflict shows any kind of value in words, also on an untranslated input', async ({
  admin,
  page,
}) => {
  await admin.open('kinds/records/1/edit')
  await admin.input('Code').fill('Mine')
  await admin.input('Rich [de]').pressSequentially('Meins')
  await admin.input('Count [en]').fill('6')
  await admin.choose('Active [de]', 'Yes')
  await admin.choose('Topic [de]', 'Animals')
  const theirs = { code: 'Theirs', rich_de: '<p>Eins</p><p><em>Zwei</em></p>', count_en: '' }
  await admin.store('kinds', 1, { ...theirs, active_de: 'false', topic_de: '2' })
  await admin.submit()

  await expect(page.getByTestId('conflict')).toContainText([
    'Their version:Theirs',
    'Their version:Eins Zwei',
    'They left it empty.',
    'Their version:No',
    'Their version:Plants',
  ])
  await expect(admin.input('Code')).toHaveValue('Mine')
  await expect(admin.input('Rich [de]')).toHaveText('Meins')
})

test('a save that meets a conflict does not undo a colleague’s other changes later', async ({
  admin,
  page,
}) => {
  await admin.open('kinds/records/1/edit')
  await admin.input('Line [en]').fill('Mine')
  await admin.store('kinds', 1, { line_en: 'Theirs', rich_en: '<p>Newer</p>', count_en: '9' })
  await admin.submit()
  await expect(page.getByTestId('conflict')).toHaveCount(1)
  await admin.keepMine('Line [en]')
  await admin.save()
  expect(await admin.stored('kinds', 1)).toMatchObject({
    line_en: 'Mine',
    rich_en: '<p>Newer</p>',
    count_en: 9,
  })
})
