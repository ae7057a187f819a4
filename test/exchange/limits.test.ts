// Small files that would fill a heap, each imported by a process that has 512 MB.
import { execFile } from 'node:child_process'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { expect, it } from 'vitest'
import { ZipFile } from 'yazl'
import { readFiles } from '../../src/exchange/import/read.js'
import { writeZip } from '../../src/exchange/zip.js'

const IMPORT = `
  import { buffer } from 'node:stream/consumers'
  import { findReader } from './src/exchange/formats.ts'
  const bytes = await buffer(process.stdin)
  const vocabulary = { resources: ['Post'], languages: ['en', 'de'], key: 'id', fields: [] }
  await (await findReader(bytes))(bytes, vocabulary, {}).catch(({ code }) => console.log(code))`

function* repeat(start, text, times) {
  yield start
  for (let count = 0; count < times; count++) yield text
}
const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`
const HEADER = `<w><row>${['id', 'field', 'de'].map(cell).join('')}</row>`
const workbook = (sheet, strings = ['<sst/>']) =>
  buffer(
    writeZip({
      'xl/workbook.xml': ['<workbook><sheet name="S" r:id="s"/></workbook>'],
      'xl/_rels/workbook.xml.rels': [
        '<R><Relationship Id="s" Type="x/worksheet" Target="s.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/></R>',
      ],
      'xl/s.xml': sheet,
      'xl/t.xml': strings,
    }),
  )

it.each([
  [
    'a workbook of long cells',
    () =>
      workbook(
        repeat(HEADER, `<row>${[1, 'title', `ж${'a'.repeat(32_000)}`].map(cell).join('')}</row>`, 12_500),
      ),
  ],
  [
    'a workbook of one endless text',
    () => workbook([HEADER], repeat('<sst><si><t>', '&amp;'.repeat(20_000), 3900)),
  ],
  ['CSV of one endless cell', () => `id,field,de\n1,title,"ж${'a""\n'.repeat(20_000_000)}"`],
  ['XLIFF of one endless text', () => `<xliff><file><unit><source>${'&amp;'.repeat(19_000_000)}`],
])('refuses %s', async (_, createFile) => {
  const running = promisify(execFile)(process.execPath, [
    '--max-old-space-size=512',
    '--import',
    'tsx',
    '--input-type=module',
    '--eval',
    IMPORT,
  ])
  running.child.stdin.end(await createFile())
  expect((await running).stdout).toBe('fileTooLarge\n')
})

it('names the number of files as the reason to refuse a zip of 10,001', async () => {
  const zip = new ZipFile()
  for (let count = 0; count <= 10_000; count++)
    zip.addBuffer(Buffer.from('a'), `${count}.csv`, { compress: false })
  zip.end()
  const { problems } = await readFiles([], await buffer(zip.outputStream), {})
  expect(problems).toMatchObject([
    { code: 'fileTooLarge', message: 'The zip holds more than 10,000 files. Split it.' },
  ])
})
