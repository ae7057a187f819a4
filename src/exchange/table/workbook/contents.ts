/** What a workbook holds besides its cells: the list of sheets, the shared strings and the number formats. */
import { posix } from 'node:path'

import { LIMITS, UnreadableFile } from '../../format.js'
import { tooLarge, type Archive } from './archive.js'
import { unescapeText } from './text.js'

/** How a number is shown: as it is, as a date or a time, or in some other way, such as "50%". */
export type NumberFormat = 'plain' | 'date' | 'other'

export interface Contents {
  sheets: { name: string; path: string; isHidden: boolean }[]
  strings: string[]
  /** By a cell's style. */
  formats: NumberFormat[]
}

const MAX_STRINGS = 20 * LIMITS.rows
const MAX_LIST_LENGTH = 100_000

function append<Item>(list: Item[], item: Item, limit = MAX_LIST_LENGTH): void {
  if (list.push(item) > limit) throw tooLarge()
}

/** Gathers a string from its styled runs, without the reading aids (`rPh`) that Japanese Excel adds. */
export class RichText {
  private whole = ''
  private run: string | undefined
  private isPhonetic = false

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true
    else if (name === 't' && !this.isPhonetic) this.run = ''
  }

  text(text: string): void {
    if (this.run !== undefined) this.run += text
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false
    if (name !== 't') return
    this.whole += unescapeText(this.run ?? '')
    this.run = undefined
  }

  take(): string {
    const { whole } = this
    this.whole = ''
    return whole
  }
}

async function readRelationships(
  archive: Archive,
  owner: string,
): Promise<{ id: string; type: string; path: string }[]> {
  const folder = posix.dirname(owner)
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`)
  const found: { id: string; type: string; path: string }[] = []
  if (!archive.has(list)) return found
  await archive.parse(list, {
    open(name, { Id: id = '', Type = '', Target = '' }) {
      if (name !== 'Relationship') return
      append(found, { id, type: posix.basename(Type), path: posix.resolve('/', folder, Target).slice(1) })
    },
  })
  return found
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = []
  const rich = new RichText()
  await archive.parse(path, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === 'si' ? append(strings, rich.take(), MAX_STRINGS) : rich.close(name)),
  })
  return strings
}

function numberFormat(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    if (id === 0 || id === 1 || id === 49) return 'plain'
    return (id >= 14 && id <= 36) || (id >= 45 && id <= 58) ? 'date' : 'other'
  }
  if (/^(general|0|@)$/i.test(code)) return 'plain'
  return /[dmyhs]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')) ? 'date' : 'other'
}

async function readFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const codes: [number, string | undefined][] = []
  const ids: number[] = []
  let list: string | undefined
  await archive.parse(path, {
    open(name, { numFmtId = '0', formatCode }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name
      else if (list === 'numFmts' && name === 'numFmt') append(codes, [Number(numFmtId), formatCode])
      else if (list === 'cellXfs' && name === 'xf') append(ids, Number(numFmtId))
    },
    close(name) {
      if (name === list) list = undefined
    },
  })
  const codeOf = new Map(codes)
  return ids.map((id) => numberFormat(id, codeOf.get(id)))
}

function notAWorkbook(archive: Archive): UnreadableFile {
  let kind = 'a ZIP archive, but not an Excel workbook'
  if (archive.has('content.xml')) kind = 'an OpenDocument file (.ods)'
  if (archive.has('xl/workbook.bin')) kind = 'a binary workbook (.xlsb)'
  return new UnreadableFile('unreadableFile', `This is ${kind}. Save the table as .xlsx or CSV.`)
}

export async function readContents(archive: Archive): Promise<Contents> {
  const main = (await readRelationships(archive, '')).find(({ type }) => type === 'officeDocument')
  const workbook = main?.path ?? 'xl/workbook.xml'
  if (!workbook.endsWith('.xml') || !archive.has(workbook)) throw notAWorkbook(archive)
  const related = await readRelationships(archive, workbook)
  const worksheets = new Map(
    related.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]),
  )

  const sheets: Contents['sheets'] = []
  await archive.parse(workbook, {
    open(element, { name = '', state = 'visible', ...attributes }) {
      if (element !== 'sheet') return
      const path = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '')
      if (path) append(sheets, { name, path, isHidden: state !== 'visible' }, 1000)
    },
  })
  if (sheets.length === 0) throw notAWorkbook(archive)

  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => related.find(({ type, path }) => type === wanted && archive.has(path))?.path,
  )
  return {
    sheets,
    strings: strings ? await readStrings(archive, strings) : [],
    formats: styles ? await readFormats(archive, styles) : [],
  }
}
