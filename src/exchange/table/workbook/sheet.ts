/** Reads a sheet's rows. Only cells that exist cost anything, whatever dimension the sheet claims. */
import { LIMITS } from '../../format.js'
import { MAX_CELL_LENGTH } from '../parts.js'
import { MAX_COLUMNS, MAX_TITLE_ROWS, tooManyRows, type Cell, type Cells } from '../row.js'
import type { Archive } from './archive.js'
import { RichText, type Contents } from './contents.js'
import { unescapeText } from './text.js'

interface StoredCell {
  type: string
  style: number
  value?: string
  hasFormula?: boolean
}

const DATE: Cell = { fault: 'has been turned into a date or a time' }

function textCell(text: string | undefined): Cell {
  if (text === undefined) return { fault: 'refers to a text that the workbook lacks' }
  return text.length === MAX_CELL_LENGTH
    ? { fault: 'has been cut at the 32,767 characters that Excel allows' }
    : text
}

function toCell({ type, style, value, hasFormula }: StoredCell, inline: string, contents: Contents): Cell {
  if (inline) return textCell(inline)
  if (type === 'str' && value !== undefined) return textCell(unescapeText(value))
  if (!value) return hasFormula ? { fault: 'holds a formula whose result was not saved' } : ''
  if (type === 's') return textCell(contents.strings[Number(value)])
  if (type === 'e') return { fault: `holds the error ${value}` }
  // Which word was typed depends on the language of the spreadsheet.
  if (type === 'b') return { fault: 'has been turned into TRUE or FALSE' }
  const format = contents.formats[style] ?? 'plain'
  if (type === 'd' || format === 'date') return DATE
  const number = Number(value)
  if (!Number.isFinite(number)) return textCell(value)
  if (Math.abs(number) >= 1e15) return { number, fault: 'has been turned into a number and lost digits' }
  return format === 'plain' ? { number } : { number, fault: 'has been turned into a formatted number' }
}

/** `AB12` is in column 27. */
function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1)
    column = column * 26 + (reference.charCodeAt(at) & 31)
  return column - 1
}

/** Roughly counts the rows that have values, to refuse far too many without parsing them. */
function rowCounter(): (chunk: Buffer) => void {
  let rows = 0
  let hasValue = false
  return (chunk) => {
    for (const end of chunk.toString('latin1').match(/[/:](?:v|is|row)>/g) ?? []) {
      const endsRow = end.endsWith('row>')
      if (endsRow && hasValue) rows += 1
      hasValue = !endsRow
    }
    if (rows > LIMITS.rows + MAX_TITLE_ROWS + 1) throw tooManyRows()
  }
}

export async function readSheet(
  archive: Archive,
  path: string,
  contents: Contents,
  receiver: { add(row: number, cells: Cells): void; isDone(): boolean },
): Promise<void> {
  const rich = new RichText()
  let cells = new Map<number, Cell>()
  let stored: StoredCell | undefined
  let isInValue = false
  let row = 0
  let column = -1

  function open(name: string, { r, t, s }: Record<string, string>): void {
    if (name === 'row') {
      row = Number(r) || row + 1
      column = -1
      cells = new Map()
    } else if (name === 'c') {
      column = r ? columnOf(r) : column + 1
      stored = { type: t ?? 'n', style: Number(s ?? 0) }
    } else if (stored) {
      isInValue = name === 'v'
      if (isInValue) stored.value = ''
      else if (name === 'f') stored.hasFormula = true
      else rich.open(name)
    }
  }

  function text(content: string): void {
    if (stored && isInValue) stored.value += content
    else rich.text(content)
  }

  function close(name: string): void {
    isInValue = false
    if (name === 'row') return receiver.add(row, cells)
    if (name !== 'c' || !stored) return rich.close(name)
    const cell = toCell(stored, rich.take(), contents)
    if (cell !== '' && column < MAX_COLUMNS) cells.set(column, cell)
    stored = undefined
  }

  await archive.parse(path, { open, text, close, isDone: receiver.isDone }, rowCounter())
}
