/** Reads the first sheet of a workbook that has a header. */
import { UnreadableFile, type Reader, type Reading } from '../../format.js'
import { Table } from '../entries.js'
import { noHeader } from '../header.js'
import { Archive } from './archive.js'
import { readContents } from './contents.js'
import { readSheet } from './sheet.js'

const readWorkbook: Reader = async (bytes, vocabulary, options) => {
  const archive = await Archive.open(bytes)
  const contents = await readContents(archive)
  const visible = contents.sheets.filter(({ isHidden }) => !isHidden)
  let found: { name: string; reading: Reading } | undefined
  let refusal: UnreadableFile | undefined

  for (const { name, path } of visible.length > 0 ? visible : contents.sheets) {
    const table = new Table(vocabulary, options)
    try {
      await readSheet(archive, path, contents, {
        add: (row, cells) => table.add(row, cells),
        isDone: () => table.isHeaderless || Boolean(found && table.header),
      })
    } catch (error) {
      // A sheet of notes may look like a faulty header. That matters only if there is no better one.
      if (!(error instanceof UnreadableFile) || error.code === 'fileTooLarge') throw error
      refusal ??= error
    }
    if (!table.header) continue
    if (found) {
      const message = `The sheet "${name}" has translations too, but only "${found.name}" is read. Import it in a file of its own.`
      found.reading.problems.push({ code: 'badRow', message })
    } else {
      found = { name, reading: table.finish() }
    }
  }
  if (!found) throw refusal ?? noHeader()
  return found.reading
}

export const read: Reader = async (bytes, vocabulary, options) => {
  try {
    return await readWorkbook(bytes, vocabulary, options)
  } catch (error) {
    if (error instanceof UnreadableFile) throw error
    // The ZIP, zlib and XML libraries all throw plain errors.
    const cause = error instanceof Error ? error.message : String(error)
    throw new UnreadableFile(
      'unreadableFile',
      `The workbook cannot be read (${cause}). Save it again as .xlsx.`,
    )
  }
}
