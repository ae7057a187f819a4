import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

import * as csv from '../../src/exchange/table/csv.js'
import * as xlsx from '../../src/exchange/table/xlsx.js'
import { job, summary, unit, vocabulary, vocabularyOf, written } from './table-fixtures.js'

const AWKWARD = [
  ...`'"=+-@,; \t\r\n\0\x01\x85\ufeff\uffff<&_`,
  '_x000D_',
  '_x000D',
  '#N/A',
  '1.0',
  '1E+3',
  '😀',
]
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 5 }),
)

describe.each(Object.entries({ csv, xlsx }))('%s', (_, { read, write }) => {
  it('gives back any id and any text', { timeout: 30_000 }, async () => {
    const texts = fc.record({ id: text.filter((id) => id !== ''), source: text, target: text })
    const property = fc.asyncProperty(fc.array(texts, { maxLength: 40, size: 'max' }), async (rows) => {
      expect(await read(await written(write, rows.map(unit)), vocabulary, {})).toMatchObject({
        entries: rows.map(({ id, source, target }, index) => ({
          row: index + 2,
          id,
          field: 'title',
          language: 'de',
          text: target,
          source,
          revision: 'de.abc.def',
        })),
        problems: [],
      })
    })
    await fc.assert(property, { seed: 7, numRuns: 50 })
  })

  it('gives back a text longer than a cell of Excel', async () => {
    const [source, target] = ['word '.repeat(7000), `a${'😀'.repeat(40_000)}`]
    const { entries } = await read(await written(write, [unit({ source, target })]), vocabulary, {})
    expect(entries).toMatchObject([{ field: 'title', source, text: target }])
  })

  it('tells Indonesian from the id', async () => {
    const file = await written(write, [unit({ revision: 'id.a.b' })], 'id')
    expect(summary(await read(file, vocabularyOf('en', 'id'), {}))).toEqual(['1 title id Hallo'])
  })

  it('writes before the units end, and releases them when the reader leaves', async () => {
    let isReleased = false
    function* endless() {
      try {
        for (let id = 0; ; id += 1) yield unit({ id: String(id) })
      } finally {
        isReleased = true
      }
    }
    let size = 0
    for await (const chunk of write(job(endless()))) if ((size += chunk.length) > 50_000) break
    expect(isReleased).toBe(true)
  })

  it('fails when the units do', async () => {
    function* failing() {
      yield unit()
      throw new Error('connection lost')
    }
    await expect(written(write, failing())).rejects.toThrow('connection lost')
  })
})
