// The safe saves that the feature gives any adapter. `api` is a client for two animals with a name in en and de.
import { expect } from 'vitest'
import { errorTypes } from '../support/admin.js'

export async function expectSafeSaves(api) {
  const [one, other, third] = [await api.form(2), await api.form(2), await api.form(2)]
  await one.save({ name_de: 'Sau' })
  expect((await other.save({ name_en: 'Hog' })).errors).toEqual({})
  expect((await api.show(2)).params).toMatchObject({ name_en: 'Hog', name_de: 'Sau' })

  const refused = await third.save({ name_de: 'Ferkel', legs_en: '3' })
  expect(errorTypes(refused)).toEqual({ name_de: 'conflict' })
  expect([refused.errors.name_de.options, refused.params.name_de]).toEqual([{ theirs: 'Sau' }, 'Ferkel'])
  const { params } = await api.show(2)
  // Mongoose leaves out a value that was never set.
  expect([params.name_de, params.legs_en ?? null]).toEqual(['Sau', null])

  expect((await third.save()).errors).toEqual({})
  expect((await third.save()).errors).toEqual({})
  expect((await api.show(2)).params).toMatchObject({ name_en: 'Hog', name_de: 'Ferkel', legs_en: 3 })
}
