/** Reads a file, or each file of a zip, into entries. */
import { languagesAmong } from '../../field/field.js'
import type { ImportError } from '../result.js'
import type { ContentStore } from '../../content/store.js'
import {
  type Entry,
  fileTooLarge,
  LIMITS,
  type ReadOptions,
  tooManyRows,
  UnreadableFile,
  type Vocabulary,
} from '../format.js'
import { findReader, isZip } from '../formats.js'

export interface Contents {
  entries: Entry[]
  problems: ImportError[]
}

/** The parts by which an office document is known. */
const DOCUMENT_PARTS = ['[Content_Types].xml', 'xl/workbook.xml', 'content.xml']
/** Folders, and what operating systems and Excel leave beside a file. */
const CLUTTER = /\/$|(?:^|\/)(?:__MACOSX\/|\.|~\$|Thumbs\.db$|desktop\.ini$)/i

function getVocabulary(stores: readonly ContentStore[]): Vocabulary {
  const all = stores.flatMap(({ fields }) => fields)
  const fields = all.map((field) => ({
    name: field.name,
    label: field.label,
    languages: field.languages.map((tag) => ({
      tag,
      attribute: field.attribute(tag),
      label: field.labelOf(tag),
    })),
  }))
  return {
    resources: stores.map(({ name }) => name),
    languages: languagesAmong(all),
    key: stores[0]?.key ?? 'id',
    fields,
  }
}

/** The files in a zip that is no document itself, each with the way to read it. */
export async function listZippedFiles(
  bytes: Uint8Array,
): Promise<[name: string, read: () => Promise<Uint8Array>][]> {
  if (!isZip(bytes) || bytes.length > LIMITS.fileBytes) return []
  const { Archive, toUnreadable } = await import('../archive.js')
  // The reader of workbooks says what is wrong with a zip that does not open.
  const archive = await Archive.open(bytes).catch(() => undefined)
  if (!archive || DOCUMENT_PARTS.some((path) => archive.has(path))) return []
  return archive.paths
    .filter((path) => !CLUTTER.test(path))
    .map((path) => [path, () => archive.read(path).catch((error) => Promise.reject(toUnreadable(error)))])
}

export async function readFiles(
  stores: readonly ContentStore[],
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<Contents> {
  const vocabulary = getVocabulary(stores)
  const zipped = await listZippedFiles(bytes)
  const files = zipped.length > 0 ? zipped : [['', async () => bytes] as const]
  let contents: Contents = { entries: [], problems: [] }
  let characters = 0

  for (const [file, load] of files) {
    const inFile = <Item extends object>(items: Item[]): Item[] =>
      file ? items.map((item) => Object.assign(item, { file })) : items
    try {
      const content = await load()
      const { entries, problems } = await (await findReader(content))(content, vocabulary, options)
      contents = {
        entries: contents.entries.concat(inFile(entries)),
        problems: contents.problems.concat(inFile(problems)),
      }
      for (const { text, source = '' } of entries) characters += text.length + source.length
      if (contents.entries.length + contents.problems.length > LIMITS.rows) throw tooManyRows()
      if (file && characters > LIMITS.characters) throw fileTooLarge()
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error
      if (error.code === 'fileTooLarge') return { entries: [], problems: [error.problem] }
      contents.problems.push(...inFile([error.problem]))
    }
  }
  return contents
}
