import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

import { read } from '../../src/exchange/xliff/read.js'
import { write12, write20 } from '../../src/exchange/xliff/write.js'

const vocabulary = {
  resources: ['Post'],
  languages: ['en', 'de', 'pt_BR', 'de_informally'],
  key: 'id',
  fields: [],
}
const unit = (changes = {}) => ({
  resource: 'Post',
  id: '1',
  field: 'title',
  source: 'Hello',
  target: 'Hallo',
  status: 'translated',
  revision: 'de.abc.def',
  maxLength: undefined,
  isHtml: false,
  ...changes,
})

async function written(write, units, job = {}) {
  let xml = ''
  for await (const chunk of write({ resources: ['Post'], source: 'en', target: 'de', units, ...job }))
    xml += chunk
  return xml
}
const reread = (xml, resource = 'Post') =>
  read(Buffer.from(xml), { ...vocabulary, resources: [resource] }, {})

describe.each([
  ['1.2', write12],
  ['2.0', write20],
])('XLIFF %s', (_, write) => {
  it('brings any text and any id back as they were', async () => {
    const awkward = fc.constantFrom(...'\r\n\t \0\v\u0085\u2028\uFFFE&<>"\':_x', '\uD800', ']]>', '_x0041_')
    const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 2 })) })
    await fc.assert(
      fc.asyncProperty(
        fc.record({ id: text, source: text, target: text }),
        async ({ id, source, target }) => {
          const xml = await written(write, [unit({ id, source, target })])
          expect(xml).toMatch(/unit id="[\w.:-]+"/)
          expect(await reread(xml)).toMatchObject({
            entries: [{ id, field: 'title', language: 'de', source, text: target, revision: 'de.abc.def' }],
            problems: [],
          })
        },
      ),
      { seed: 1, numRuns: 500 },
    )
  })

  it('leaves out fields without any text', async () => {
    const xml = await written(write, [unit({ status: 'empty', source: '', target: '' })])
    expect(await reread(xml)).toEqual({ entries: [], problems: [] })
  })

  it('escapes the name of the model', async () => {
    const resource = 'Q&A "<1>"'
    expect((await reread(await written(write, [unit({ resource })]), resource)).entries[0].id).toBe('1')
  })

  it('writes language tags that XML allows', async () => {
    const xml = await written(write, [unit()], { source: 'pt_BR', target: 'de_informally' })
    expect(xml).toContain('="pt-BR"')
    expect(xml).toContain('="x-de-informal-ly"')
    expect((await reread(xml)).entries[0].language).toBe('de_informally')
  })

  it('writes before the units end, and lets go of them when its reader does', async () => {
    let isClosed = false
    async function* endless() {
      try {
        for (;;) yield unit()
      } finally {
        isClosed = true
      }
    }
    for await (const chunk of write({ resources: ['Post'], source: 'en', target: 'de', units: endless() })) {
      expect(chunk).toContain('Hallo')
      break
    }
    expect(isClosed).toBe(true)
  })
})

const units = [
  unit({ maxLength: 80 }),
  unit({ id: '2', status: 'missing', target: '' }),
  unit({ id: '3', status: 'outdated', isHtml: true }),
]

it('carries state, maximum length and type in 1.2', async () => {
  const xml = await written(write12, units)
  expect(xml.match(/(?<=state=")[^"]+/g)).toEqual(['translated', 'needs-translation', 'needs-adaptation'])
  expect(xml).toContain('resname="1:title" maxwidth="80" size-unit="char" xml:space="preserve"')
  expect(xml).toContain('resname="3:title" datatype="html"')
})

it('carries state, maximum length and type in 2.0', async () => {
  const xml = await written(write20, units)
  expect(xml.match(/(?<=<segment )[^>]+/g)).toEqual([
    'state="translated"',
    'state="initial"',
    'state="initial" subState="tf:outdated"',
  ])
  expect(xml).toContain('name="1:title" slr:sizeRestriction="80" xml:space="preserve"')
  expect(xml).toContain('name="3:title" type="tf:html"')
})

it('gives a 2.0 file without units the group that the schema asks for', async () => {
  expect(await written(write20, [])).toContain('<group id="empty"/>')
})
