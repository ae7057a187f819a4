import { buffer } from 'node:stream/consumers'
import { constants, deflateRawSync } from 'node:zlib'

import { expect, it } from 'vitest'
import yauzl from 'yauzl'
import { ZipFile } from 'yazl'

import { LIMITS } from '../../src/exchange/format.js'
import { read, write } from '../../src/exchange/table/xlsx.js'
import { summary, unit, vocabulary, written } from './table-fixtures.js'

function zip(parts: Record<string, string | Buffer>): Promise<Buffer> {
  const file = new ZipFile()
  for (const [path, content] of Object.entries(parts))
    file.addBuffer(Buffer.from(content), path, { compress: false })
  file.end()
  return buffer(file.outputStream)
}

function workbook(sheets: string[], strings: string | Buffer = '<sst/>'): Promise<Buffer> {
  const each = (xml: (index: number) => string) => sheets.map((_, index) => xml(index)).join('')
  const link = (type: string, name: string) =>
    `<Relationship Id="${name}" Type="x/${type}" Target="/xl/${name}.xml"/>`
  return zip({
    'xl/workbook.xml': `<workbook>${each((index) => `<sheet name="S${index}" r:id="s${index}"/>`)}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((index) => link('worksheet', `s${index}`))}${link('styles', 'styles')}${link('sharedStrings', 'strings')}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      sheets.map((rows, index) => [`xl/s${index}.xml`, `<worksheet>${rows}</worksheet>`]),
    ),
    'xl/strings.xml': strings,
  })
}

const cell = (text: string) => (text.startsWith('<') ? text : `<c t="inlineStr"><is><t>${text}</t></is></c>`)
const row = (...cells: string[]) => `<row>${cells.map(cell).join('')}</row>`
const HEADER = row('id', 'field', 'de')
const lines = async (file: Promise<Buffer>) => summary(await read(await file, vocabulary, {}))

it('writes text cells under a frozen header, none longer than Excel allows', async () => {
  const file = await yauzl.fromBufferPromise(
    await written(write, [unit({ source: '=1', target: 'a'.repeat(40_000) })]),
  )
  let sheet = ''
  for await (const entry of file.eachEntry()) {
    if (entry.fileName.endsWith('sheet1.xml'))
      sheet = String(await buffer(await file.openReadStreamPromise(entry)))
  }
  expect(sheet).toContain('state="frozen"')
  expect(sheet).toContain('t="inlineStr"><is><t xml:space="preserve">=1<')
  expect(sheet.match(/a{100,}/g)?.map(({ length }) => length)).toEqual([24_000, 16_000])
})

it.each([
  ['styled text', '<c t="s"><v>0</v></c>', 'Guten Tag'],
  ['the result of a function', '<c t="str"><f>TRANSLATE(A1)</f><v>Tag</v></c>', 'Tag'],
  ['a number', '<c><v>0.30000000000000004</v></c>', '0.3'],
])('reads %s', async (_, xml, text) => {
  const strings =
    '<sst><si><r><rPr><b/></rPr><t>Guten </t></r><r><t>Tag</t></r><rPh><t>x</t></rPh></si></sst>'
  const file = workbook([HEADER + row('<c><v>1.0E3</v></c>', 'title', xml)], strings)
  expect(await lines(file)).toEqual([`1000 title de ${text}`])
})

it.each([
  ['an error', '1', '<c t="e"><v>#REF!</v></c>'],
  ['a date', '1', '<c s="1"><v>45000</v></c>'],
  ['a percentage', '1', '<c s="2"><v>0.5</v></c>'],
  ['a formula without a result', '1', '<c><f>A1</f></c>'],
  ['a copy of another cell', '1', '<c t="str"><f>C2</f><v>Hello</v></c>'],
  ['a formula whose result is 0', '1', '<c><f>VLOOKUP(A1,Z:Z,1)</f><v>0</v></c>'],
  [
    'struck-through words',
    '1',
    '<c t="inlineStr"><is><r><rPr><strike/></rPr><t>no</t></r><r><t>yes</t></r></is></c>',
  ],
  ['a text that Excel cut', '1', 'a'.repeat(32_767)],
  ['an id that lost digits', '<c><v>1.23456789012346E+17</v></c>', 'a'],
])('reports %s', async (_, id, text) => {
  expect(await lines(workbook([HEADER + row(id, 'title', text)]))).toEqual(['badRow in 2'])
})

it('finds the header on another sheet, and reports a second table', async () => {
  const table = row('Posts') + HEADER + row('1', 'title', 'a')
  expect(await lines(workbook([row('Notes'), table, table]))).toEqual(['1 title de a', 'badRow in undefined'])
})

it('reads a sparse sheet of the largest dimension', async () => {
  const last = row('1', 'title', 'a', '<c r="XFD1048576"><v>1</v></c>').replace('<row', '<row r="1048576"')
  const { entries } = await read(
    await workbook([`<dimension ref="A1:XFD1048576"/>${HEADER}${last}`]),
    vocabulary,
    {},
  )
  expect(entries).toMatchObject([{ row: 1_048_576, text: 'a' }])
})

it('refuses a ZIP bomb that understates its size', { timeout: 30_000 }, async () => {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH })
  const bomb = Buffer.concat([
    ...Array(LIMITS.unpackedBytes / 2 ** 20 + 1).fill(megabyte),
    deflateRawSync(''),
  ])
  const file = await workbook([HEADER], bomb)
  // Marks the last part, which was stored as it is, as deflated.
  file.writeUInt16LE(8, file.lastIndexOf('PK\x01\x02') + 10)
  await expect(read(file, vocabulary, {})).rejects.toMatchObject({ code: 'fileTooLarge' })
})

it.each([
  ['entities', () => workbook([HEADER], '<!DOCTYPE sst [<!ENTITY a "b">]><sst>&a;</sst>'), /entities/],
  ['OpenDocument', () => zip({ 'content.xml': '<a/>' }), /\.ods/],
  ['half a file', async () => (await workbook([HEADER])).subarray(0, 200), /cannot be read/],
  ['too many rows', () => workbook([HEADER + '<row><c><v>1</v></c></row>'.repeat(600_000)]), /500,000 rows/],
])('refuses %s', async (_, file, message) =>
  expect(read(await file(), vocabulary, {})).rejects.toThrow(message),
)
