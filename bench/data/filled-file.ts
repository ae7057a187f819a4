// The texts of exports and imports, and a translator who fills in an exported file.
import { buffer } from 'node:stream/consumers'
import { Archive } from '../../src/exchange/archive.js'
import { writeZip } from '../../src/exchange/zip.js'

/** Each text is one of these, and a number. */
export const [SOURCE, TARGET] = ['The source text number', 'Übersetzung Nummer']

export const toGerman = (source: string) => source.replace(SOURCE, TARGET)

/** Replaces what follows each source. In `filled`, `$2` is the text's number, and `$3` the first group of `empty`. */
const fillAfterSources = (text: Buffer, empty: string, filled: string) =>
  String(text).replace(new RegExp(`(${SOURCE} (\\d+))${empty}`, 'g'), `$1${filled}`)

/** The export has to be of CSV, a workbook or XLIFF 2.0, without any translation. */
export async function fillIn(format: string, file: Buffer): Promise<Buffer | string> {
  if (format === 'csv') return fillAfterSources(file, ',', `,${TARGET} $2`)
  if (format !== 'xlsx') return fillAfterSources(file, '</source>', `</source><target>${TARGET} $2</target>`)
  const archive = await Archive.open(file)
  const parts: Record<string, string[]> = {}
  const cell = `$3 t="inlineStr"><is><t>${TARGET} $2</t></is></c>`
  for (const path of archive.paths)
    parts[path] = [fillAfterSources(await archive.read(path), '(</t></is></c><c [^>]*)/>', cell)]
  return buffer(writeZip(parts))
}
