/** Reads the first sheet of a workbook that has a header. */
import { Archive, toUnreadable } from '../../archive.js'
import { createFileProblem, type Reader, type Reading, UnreadableFile } from '../../format.js'
import { Table } from '../entries.js'
import { readContents } from './contents.js'
import { readSheet } from './sheet.js'

const readWorkbook: Reader = async (bytes, vocabulary, options) => {
  const archive = await Archive.open(bytes)
  const contents = await readContents(archive)
  const visible = contents.sheets.filter(({ isHidden }) => !isHidden)
  let found: Reading | undefined
  let refusal: UnreadableFile | undefined

  for (const { name, path } of visible.length > 0 ? visible : contents.sheets) {
    const table = new Table(vocabulary, options, 'xlsx')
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
      found.problems.push(createFileProblem('secondSheet', undefined, { sheet: name }))
    } else {
      found = table.finish()
    }
  }
  if (!found) throw refusal ?? new UnreadableFile('noHeader')
  return found
}

export const read: Reader = async (bytes, vocabulary, options) => {
  try {
    return await readWorkbook(bytes, vocabulary, options)
  } catch (error) {
    throw toUnreadable(error)
  }
}
