// Files as they come back from a translator.
import { buffer } from 'node:stream/consumers'
import yauzl from 'yauzl'
import yazl from 'yazl'

/** Changes the text of a file, or of every file in a zip or a workbook. */
export async function editFile(bytes, edit) {
  if (bytes.toString('latin1', 0, 2) !== 'PK') return Buffer.from(edit(bytes.toString()))
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true })
  const edited = new yazl.ZipFile()
  for await (const entry of zip.eachEntry()) {
    const part = await buffer(await zip.openReadStreamPromise(entry))
    edited.addBuffer(await editFile(part, edit), entry.fileName)
  }
  edited.end()
  return buffer(edited.outputStream)
}

const EMPTY_DIGEST = 'e3b0c44298fc'

/** An export as if its translations had been missing, and a translator had filled them in. */
export const asFilledIn = (bytes) =>
  editFile(bytes, (text) =>
    text.replace(/(\.[0-9a-f]{6}\.)[0-9a-f]{12}(?=\.[0-9a-f]{12})/g, `$1${EMPTY_DIGEST}`),
  )
