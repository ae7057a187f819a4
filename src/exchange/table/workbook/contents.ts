/** What a workbook holds besides its cells: the list of sheets, the shared strings and the number formats. */
import { posix } from 'node:path'
import { type Archive, tooLarge } from '../../archive.js'
import { detach } from '../../detach.js'
import { LIMITS, UnreadableFile } from '../../format.js'
import type { Cell } from '../row.js'
import { unescapeText } from './text.js'

/** How a number is shown: as it is, as a date or a time, or in some other way, such as "50%". */
export type NumberFormat = 'plain' | 'date' | 'other'

export interface Contents {
  sheets: { name: string; path: string; isHidden: boolean }[]
  strings: Cell[]
  /** By a cell's style. */
  styles: { format: NumberFormat; isStruck: boolean }[]
}

const MAX_STRINGS = 8 * LIMITS.rows
const MAX_LIST_LENGTH = 100_000

function append<Item>(list: Item[], item: Item, limit = MAX_LIST_LENGTH): void {
  if (list.push(item) > limit) throw tooLarge()
}

const isStrike = (name: string, { val }: Record<string, string>): boolean =>
  name === 'strike' && val !== '0' && val !== 'false'

/** Gathers strings from their styled runs, without the reading aids (`rPh`) that Japanese Excel adds. */
export class RichText {
  private whole = ''
  private run: string | undefined
  private isPhonetic = false
  private isStruck = false
  private characters = 0

  open(name: string, attributes: Record<string, string>): void {
    if (name === 'rPh') this.isPhonetic = true
    else if (name === 't' && !this.isPhonetic) this.run = ''
    else this.isStruck ||= isStrike(name, attributes)
  }

  text(text: string): void {
    if (this.run === undefined) return
    this.run += text
    // Each piece costs memory beyond its characters.
    this.characters += text.length + 4
    if (this.characters > LIMITS.characters) throw tooLarge()
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false
    if (name !== 't') return
    this.whole += unescapeText(this.run ?? '')
    this.run = undefined
  }

  take(): Cell {
    const cell: Cell = this.isStruck && this.whole ? { fault: 'struckThrough' } : detach(this.whole)
    this.whole = ''
    this.isStruck = false
    return cell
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

async function readStrings(archive: Archive, path: string): Promise<Cell[]> {
  const strings: Cell[] = []
  const rich = new RichText()
  await archive.parse(path, {
    open: (name, attributes) => rich.open(name, attributes),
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

async function readStyles(archive: Archive, path: string): Promise<Contents['styles']> {
  const codes: [number, string | undefined][] = []
  const struckFonts: boolean[] = []
  const styles: [format: number, font: number][] = []
  let list: string | undefined
  await archive.parse(path, {
    open(name, attributes) {
      const { numFmtId = '0', fontId = '0', formatCode } = attributes
      if (['numFmts', 'fonts', 'cellXfs'].includes(name)) list = name
      else if (list === 'numFmts' && name === 'numFmt') append(codes, [Number(numFmtId), formatCode])
      else if (list === 'fonts' && name === 'font') append(struckFonts, false)
      else if (list === 'fonts' && isStrike(name, attributes)) struckFonts[struckFonts.length - 1] = true
      else if (list === 'cellXfs' && name === 'xf') append(styles, [Number(numFmtId), Number(fontId)])
    },
    close(name) {
      if (name === list) list = undefined
    },
  })
  const codesById = new Map(codes)
  return styles.map(([id, font]) => ({
    format: numberFormat(id, codesById.get(id)),
    isStruck: struckFonts[font] ?? false,
  }))
}

function createWorkbookError(archive: Archive): UnreadableFile {
  const formats = { 'content.xml': '.ods', 'xl/workbook.bin': '.xlsb', 'word/document.xml': '.docx' }
  const [, format = '.zip'] = Object.entries(formats).find(([path]) => archive.has(path)) ?? []
  return new UnreadableFile('otherFormat', { format })
}

export async function readContents(archive: Archive): Promise<Contents> {
  const main = (await readRelationships(archive, '')).find(({ type }) => type === 'officeDocument')
  const workbook = main?.path ?? 'xl/workbook.xml'
  if (!workbook.endsWith('.xml') || !archive.has(workbook)) throw createWorkbookError(archive)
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
  if (sheets.length === 0) throw createWorkbookError(archive)

  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => related.find(({ type, path }) => type === wanted && archive.has(path))?.path,
  )
  return {
    sheets,
    strings: strings ? await readStrings(archive, strings) : [],
    styles: styles ? await readStyles(archive, styles) : [],
  }
}
