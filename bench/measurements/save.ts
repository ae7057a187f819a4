import assert from 'node:assert/strict'
import type { Measurement } from './measurement.js'

interface Edit {
  notice?: { type: string }
  record: { params: Record<string, unknown>; errors: object }
}

/** A row that has all its languages. */
const EDIT = 'products/records/2/edit'

export const save: Measurement = {
  name: 'save',
  title: 'Saving an edit form with one value changed',
  baseline: 'stock AdminJS changing an indexed column',
  target: () => 1.5,
  async prepare(app) {
    const input = app.side === 'plugin' ? 'name_de' : 'name'
    const open = async () => (await app.api<Edit>(EDIT)).answer.record.params
    let params = await open()
    if (app.side === 'plugin') assert.ok(params._translatedRevision, 'The form has no revision.')
    const original = String(params[input])
    let count = 0

    async function post(text: string) {
      const form = new FormData()
      for (const [key, value] of Object.entries({ ...params, [input]: text })) {
        form.set(key, value === null ? '__FORM_VALUE_NULL__' : String(value))
      }
      const { ms, answer } = await app.api<Edit>(EDIT, {}, form)
      assert.deepEqual(answer.record.errors, {})
      assert.equal(answer.notice?.type, 'success')
      // Opening the form again shows what was stored, and gives the next revision.
      params = await open()
      assert.equal(params[input], text)
      return ms
    }
    return { round: () => post(`${original} ${++count}`), restore: () => post(original) }
  },
}
