import assert from 'node:assert/strict'
import { loadDrafts } from '../data/load.js'
import { namesInOrder } from '../data/rows.js'
import { PUBLIC_PAGE } from '../server/jobs.js'
import type { Measurement } from './measurement.js'

export const publicPage: Measurement = {
  name: 'public-page',
  title: 'A public first page with publishing, without a count',
  baseline: 'the same page of a translated model without publishing, in the same process',
  appliesTo: ({ database }) => database === 'postgres',
  ignoresSize: true,
  isWithinPlugin: true,
  target: () => 1.25,

  async prepare(app, place, side) {
    if (side === 'plugin') await loadDrafts(place.url, place)
    const names = namesInOrder(place.size, 0, PUBLIC_PAGE)
    return {
      async round() {
        const { ms, answer } = await app.job(side === 'plugin' ? 'publishedPage' : 'publicPage')
        assert.deepEqual(answer, names)
        return ms
      },
    }
  },
}
