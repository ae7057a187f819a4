// Inputs are so long that a pattern with quadratic cost would run into the time-out.
import fc from 'fast-check'
import { it } from 'vitest'
import { UnreadableFile } from '../../src/exchange/format.js'
import { read as readCsv } from '../../src/exchange/table/csv.js'
import { escapeFormula, unescapeFormula } from '../../src/exchange/table/formula.js'
import { guardId, readId } from '../../src/exchange/table/id.js'
import { fillReferences, readFrame } from '../../src/exchange/xliff/html/frame.js'
import { fromUnitId } from '../../src/exchange/xliff/names.js'
import { read as readXliff } from '../../src/exchange/xliff/read.js'
import { escapeXml } from '../../src/exchange/xliff/xml.js'
import { isBlank } from '../../src/field/missing.js'

const LENGTH = 600_000
const OPTIONS = { seed: 21, numRuns: 20 }
const SIGNS = [...` \t\n'"=-.:_#&<>a0é`, '<p ', '</p>', '&amp;', ' alt="[#1', '1.1.t.', '_x00']
const short = fc
  .array(fc.constantFrom(...SIGNS), { minLength: 1, maxLength: 2 })
  .map((signs) => signs.join(''))
const long = fc
  .tuple(short, short, short)
  .map(([start, middle, end]) => start + middle.repeat(LENGTH / middle.length) + end)

it.each(
  Object.entries({
    escapeFormula,
    unescapeFormula,
    guardId,
    readId,
    readFrame,
    fromUnitId,
    escapeXml,
    fillReferences: (text) => fillReferences(text, () => 'a'),
    isBlank: (text) => isBlank(`<p>${text}</p>`),
  }),
)('%s gives a result in proportion to a long text', (_, read) => {
  fc.assert(
    fc.property(long, (text) => JSON.stringify(read(text) ?? '').length < LENGTH * 10),
    OPTIONS,
  )
})

const XLIFF =
  '<xliff version="1.2"><file original="Post" target-language="de"><body><trans-unit id="1:title">'

it.each([
  ['CSV', readCsv, (text) => `id,field,de\n1,title,"${text.replaceAll('"', '""')}"`],
  [
    'XLIFF',
    readXliff,
    (text) =>
      `${XLIFF}<source>a</source><target>${escapeXml(text)}</target></trans-unit></body></file></xliff>`,
  ],
])('%s with a long text is refused, or read without growing', async (_, read, toFile) => {
  const vocabulary = { resources: ['Post'], languages: ['en', 'de'], key: 'id', fields: [] }
  const property = fc.asyncProperty(long, async (text) => {
    const outcome = await read(Buffer.from(toFile(text)), vocabulary, {}).catch((error) => error)
    return (
      outcome instanceof UnreadableFile || outcome.entries.every((entry) => entry.text.length <= text.length)
    )
  })
  await fc.assert(property, { ...OPTIONS, numRuns: 6 })
})
