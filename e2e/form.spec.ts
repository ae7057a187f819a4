import { expect, test } from './apps/admin-page.js'

test('each field is a titled section, in the order of the model', async ({ admin, page }) => {
  await admin.open('kinds/actions/new')
  await expect(page.locator('form legend')).toHaveText(
    'Line Area Rich Count Active Day State Topic Locked Sealed'.split(' '),
  )
  await expect(page.locator('form label').first()).toHaveText('Code')
  const section = page.getByRole('group', { name: 'Line' })
  await expect(section.locator('label')).toHaveText(['Line [en]', 'Line [de]', 'Line [ar]'])
})

test('every kind of input has its label as its accessible name', async ({ admin }) => {
  await admin.open('kinds/actions/new')
  for (const field of ['Line', 'Area', 'Rich', 'Count', 'Active', 'Day', 'State', 'Topic']) {
    await expect(admin.input(`${field} [de]`)).toHaveAccessibleName(`${field} [de]`)
  }
})

test('typing key by key keeps the text and the focus in each kind of input', async ({ admin }) => {
  await admin.open('kinds/records/1/edit')
  for (const field of ['Line', 'Area', 'Rich', 'Count', 'Active', 'State', 'Topic', 'Day']) {
    const input = admin.input(`${field} [de]`)
    const typed = field === 'Day' ? '2025/12/24' : 'dog'
    await input.pressSequentially(typed, { delay: 30 })
    await (field === 'Rich' ? expect(input).toHaveText(typed) : expect(input).toHaveValue(typed))
    await expect(input).toBeFocused()
  }
})

test('each kind of input saves its own language and no other', async ({ admin, page }) => {
  await admin.open('kinds/records/1/edit')
  const before = await admin.stored('kinds', 1)
  await admin.input('Line [de]').fill('Zeile')
  await admin.input('Area [de]').fill('Eins\nZwei')
  await admin.input('Rich [de]').pressSequentially('Reich')
  await admin.input('Count [de]').fill('0')
  await admin.choose('Active [de]', 'No')
  await admin.input('Day [de]').pressSequentially('2025/12/24')
  await page.keyboard.press('Escape')
  await admin.choose('State [de]', 'draft')
  await admin.choose('Topic [de]', 'Plants')
  await admin.save()

  expect(await admin.stored('kinds', 1)).toEqual({
    ...before,
    line_de: 'Zeile',
    area_de: 'Eins\nZwei',
    rich_de: '<p>Reich</p>',
    count_de: 0,
    active_de: false,
    day_de: '2025-12-24',
    state_de: 'draft',
    topic_de: 2,
    updatedAt: expect.any(String),
  })
})

test('each kind of input can be cleared, and is then missing', async ({ admin, page }) => {
  await admin.open('kinds/records/1/edit')
  await expect(admin.row('Topic [en]')).toContainText('Animals')
  const fields = ['Area', 'Rich', 'Count', 'Active', 'Day', 'State', 'Topic']
  for (const field of fields) {
    await admin.input(`${field} [en]`).press('ControlOrMeta+a')
    await page.keyboard.press('Backspace')
    // A gap is work only where another language has a value.
    const status = ['Area', 'Rich'].includes(field) ? 'missing' : 'empty'
    await expect(admin.row(`${field} [en]`)).toHaveAttribute('data-status', status)
  }
  await admin.save()
  const cleared = Object.fromEntries(fields.map((field) => [`${field.toLowerCase()}_en`, null]))
  expect(await admin.stored('kinds', 1)).toMatchObject(cleared)
})

test('badges and hints follow the typing, and nothing moves', async ({ admin }) => {
  await admin.open('articles/actions/new')
  await expect(admin.row('Title [en]')).toContainText('English · required')
  await expect(admin.row('Title [de]').locator('.tf-badge')).toHaveText('German')
  const place = await admin.input('Title [ja]').boundingBox()

  await admin.input('Title [en]').pressSequentially('Pear')
  await expect(admin.row('Title [en]')).toHaveText(/^English\W*Title \[en]\s*$/)
  await expect(admin.input('Title [de]')).toHaveAccessibleDescription(/missing Falls back to English: Pear/)
  expect(await admin.input('Title [ja]').boundingBox()).toEqual(place)
})

test('a row of one line takes at most 64 px, wide and narrow', async ({ admin, page }) => {
  await admin.open('kinds/records/1/edit')
  for (const width of [1280, 375]) {
    await page.setViewportSize({ width, height: 800 })
    for (const label of ['Line', 'Count', 'Active', 'Day', 'State', 'Topic'].flatMap((field) => [
      `${field} [en]`,
      `${field} [de]`,
    ]))
      expect((await admin.row(label).boundingBox())!.height, `${label} at ${width}`).toBeLessThanOrEqual(64)
  }
})

test('a fallback is a hint in words, never a value, however often the form is saved', async ({ admin }) => {
  for (const code of ['K2', 'K3']) {
    await admin.open('kinds/records/1/edit?lang=de')
    await expect(admin.input('Line [de]')).toHaveValue('')
    const hints = { Line: 'Line', Rich: 'Rich text Second', Active: 'Yes', Day: '2024-03-01', Topic: 'Tiere' }
    for (const [field, hint] of Object.entries(hints)) {
      await expect(admin.row(`${field} [de]`)).toContainText(`Falls back to English: ${hint}`)
    }
    await admin.input('Code').fill(code)
    await admin.save()
    expect(await admin.stored('kinds', 1)).toMatchObject({
      code,
      line_de: null,
      active_de: null,
      count_de: null,
    })
  }
})

test('inputs and hints have their own language and direction', async ({ admin }) => {
  await admin.open('kinds/records/1/edit')
  for (const field of ['Line', 'Area', 'Rich']) {
    await expect(admin.input(`${field} [ar]`)).toHaveAttribute('lang', 'ar')
    await expect(admin.input(`${field} [ar]`)).toHaveAttribute('dir', 'rtl')
    await expect(admin.input(`${field} [de]`)).toHaveAttribute('dir', 'ltr')
  }
  await admin.open('articles/records/2/edit')
  await expect(admin.input('Body [he]')).toHaveAttribute('dir', 'rtl')
  const hint = admin.row('Body [he]').getByText('A small rodent.')
  await expect(hint).toHaveAttribute('lang', 'en')
  await expect(hint).toHaveAttribute('dir', 'ltr')
})

test('a disabled field keeps its labels and takes no input, rich text included', async ({ admin }) => {
  await admin.open('kinds/records/1/edit')
  await expect(admin.input('Locked [de]')).toBeDisabled()
  await expect(admin.input('Sealed [en]')).toHaveAttribute('contenteditable', 'false')
  await expect(admin.row('Sealed [en]').locator('svg:visible')).toHaveCount(0)
})

test('wrong input is an error on its own input, and nothing typed is lost', async ({ admin, page }) => {
  await admin.open('kinds/records/1/edit')
  await admin.input('Count [de]').fill('haha')
  await admin.input('Line [ar]').fill('x'.repeat(300))
  await admin.input('Rich [de]').pressSequentially('Reich')
  await admin.submit()

  await expect(page.locator('form').getByRole('alert').filter({ hasText: /./ })).toHaveText([
    'Line [ar] must have at most 255 characters.',
    'Count [de] must be a number.',
  ])
  await expect(admin.input('Count [de]')).toHaveAttribute('aria-invalid', 'true')
  await expect(admin.input('Count [de]')).toHaveValue('haha')
  await expect(admin.input('Rich [de]')).toHaveText('Reich')
})

test('a hidden language opens for its error, which names field and language', async ({ admin, page }) => {
  await admin.open('partials/actions/new')
  await expect(page.locator('[data-language] label')).toHaveText(['Name [en]', 'Name [ar]', 'Tagline [de]'])
  await admin.submit()
  await expect(admin.row('Name [de]')).toContainText('Name [de] is required.')
  await expect(admin.row('Tagline [en]')).toContainText('Tagline [en] is required.')

  await admin.input('Name [de]').pressSequentially('Name')
  await admin.input('Tagline [en]').pressSequentially('Tagline')
  await admin.save()
  expect(await admin.stored('partials', 1)).toMatchObject({ name_de: 'Name', tagline_en: 'Tagline' })
})

test('in a form of 300 inputs a key renders only its own section', async ({ admin, page }) => {
  await admin.open('wides/records/1/edit')
  await expect(page.locator('fieldset input')).toHaveCount(300)
  // React gives an element a new props object whenever it renders it.
  const rendered = await page.evaluateHandle(() => {
    const propsOf = (legend) => {
      const [, fiber] = Object.entries(legend).find(([key]) => key.startsWith('__reactFiber'))
      return [fiber, fiber.alternate ?? fiber].map(({ memoizedProps }) => memoizedProps)
    }
    const before = [...document.querySelectorAll('legend')].map((legend) => [legend, propsOf(legend)])
    return () =>
      before
        .filter(([legend, old]) => propsOf(legend).some((props) => !old.includes(props)))
        .map(([legend]) => legend.textContent)
  })
  await admin.input('C Text [en]').pressSequentially('dog')
  await expect(admin.row('C Text [hr]')).toContainText('Falls back to English: dog')
  expect(await rendered.evaluate((sections) => sections())).toEqual(['C Text'])
})

test('a long form lays out its sections as they come into sight, and nothing moves', async ({
  admin,
  page,
}) => {
  await admin.open('wides/records/1/edit')
  await expect(page.locator('fieldset input')).toHaveCount(300)
  const height = () => page.locator('form').evaluate((form) => form.offsetHeight)
  const before = await height()
  await admin.input('J Text [hr]').fill('Zadnji')
  await expect(admin.input('J Text [hr]')).toBeInViewport()
  expect(await height()).toBe(before)
  await admin.save()
  expect(await admin.stored('wides', 1)).toMatchObject({ jText_hr: 'Zadnji' })
})

test('rich text keeps languages and ruby through an edit, and says what a paste loses', async ({
  admin,
  page,
}) => {
  const list =
    '<ul dir="rtl"><li><p>שלום <bdi>Kim</bdi> <span lang="ja"><ruby>漢<rt>かん</rt></ruby></span></p></li></ul>'
  await admin.store('kinds', 1, { rich_de: `${list}<p lang="de">Ende</p>` })
  await admin.open('kinds/records/1/edit')
  const editor = admin.input('Rich [de]')
  await editor.getByText('Ende').click()
  await page.keyboard.press('End')
  await editor.evaluate((element) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/html', '<div>eins</div><div>zwei<img src="data:image/png;base64,AAAA"></div>')
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  })
  await expect(admin.row('Rich [de]').getByRole('alert')).toContainText('This editor cannot keep: img.')
  await admin.save()
  expect((await admin.stored('kinds', 1)).rich_de).toBe(`${list}<p lang="de">Endeeins</p><p>zwei</p>`)

  await admin.open('kinds/records/1/show')
  await expect(admin.row('Rich [de]').locator('ul[dir=rtl] [lang=ja] rt')).toHaveText('かん')
})

test('rich text keeps deletions, insertions and the targets of links through an edit', async ({
  admin,
  page,
}) => {
  const kept =
    '<h2 id="user-content-ship">Versand</h2><p><a name="user-content-price"></a><del>20 €</del> <ins>15 €</ins></p>'
  await admin.store('kinds', 1, { rich_de: `${kept}<p>Ende</p>` })
  await admin.open('kinds/records/1/edit')
  await admin.input('Rich [de]').getByText('Ende').click()
  await page.keyboard.press('End')
  await page.keyboard.type('!')
  await admin.save()
  expect((await admin.stored('kinds', 1)).rich_de).toBe(`${kept}<p>Ende!</p>`)
})
