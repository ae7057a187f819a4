/** Reads a sheet's rows. Only cells that exist cost anything, whatever dimension the sheet claims. */
import { type Archive, tooLarge } from '../../archive.js'
import { LIMITS, tooManyRows } from '../../format.js'
import { MAX_CELL_LENGTH } from '../parts.js'
import { type Cell, type Cells, MAX_COLUMNS, MAX_TITLE_ROWS } from '../row.js'
import { type Contents, RichText } from './contents.js'
import { unescapeText } from './text.js'

interface StoredCell {
  type: string
  style: number
  value?: string
  formula?: string
}

const RETYPED: Cell = { fault: 'retypedCell' }
const FORMULA: Cell = { fault: 'formula' }

function checkTextCell(cell: Cell | undefined): Cell {
  if (cell === undefined) throw new Error('a cell refers to a text that the workbook lacks')
  return typeof cell === 'string' && cell.length === MAX_CELL_LENGTH ? { fault: 'cutCell' } : cell
}

function toCell({ type, style, value, formula }: StoredCell, inline: Cell, contents: Contents): Cell {
  const { format = 'plain', isStruck } = contents.styles[style] ?? {}
  // A function may translate. Any other result is a copy of another cell, or a 0 that stands for nothing.
  if (formula !== undefined && !(type === 'str' && formula.includes('('))) {
    return type === 'n' && value ? { fault: 'formula', number: Number(value) } : FORMULA
  }
  if (!inline && !value) return ''
  if (isStruck) return { fault: 'struckThrough' }
  if (inline) return checkTextCell(inline)
  if (type === 'str') return checkTextCell(unescapeText(value ?? ''))
  if (type === 's') return checkTextCell(contents.strings[Number(value)])
  if (type === 'e') return FORMULA
  // Which word was typed for TRUE depends on the language of the spreadsheet.
  if (type === 'b' || type === 'd' || format === 'date') return RETYPED
  const number = Number(value)
  if (!Number.isFinite(number)) return checkTextCell(value)
  return format === 'plain' && Math.abs(number) < 1e15 ? { number } : { number, fault: 'retypedCell' }
}

/** `AB12` is in column 27. */
function toColumnIndex(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1)
    column = column * 26 + (reference.charCodeAt(at) & 31)
  return column - 1
}

/** Roughly counts the rows that have values, to refuse far too many without parsing them. */
function createRowCounter(): (chunk: Buffer) => void {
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
  let reading: 'value' | 'formula' | undefined
  /** The cells that a formula was filled down to name it by a number. */
  const sharedFormulas = new Map<string | undefined, string>()
  let sharedId: string | undefined
  let characters = 0
  let row = 0
  let column = -1

  function open(name: string, attributes: Record<string, string>): void {
    const { r, t, s } = attributes
    if (name === 'row') {
      row = Number(r) || row + 1
      column = -1
      cells = new Map()
    } else if (name === 'c') {
      column = r ? toColumnIndex(r) : column + 1
      stored = { type: t ?? 'n', style: Number(s ?? 0) }
    } else if (stored) {
      reading = name === 'v' ? 'value' : name === 'f' ? 'formula' : undefined
      if (name === 'f') sharedId = attributes.si
      if (reading) stored[reading] = ''
      else rich.open(name, attributes)
    }
  }

  function text(content: string): void {
    if (stored && reading) stored[reading] += content
    else rich.text(content)
  }

  function close(name: string): void {
    reading = undefined
    if (name === 'f' && stored && sharedId !== undefined) {
      if (!stored.formula) stored.formula = sharedFormulas.get(sharedId) ?? ''
      else if (sharedFormulas.size < MAX_COLUMNS) sharedFormulas.set(sharedId, stored.formula.slice(0, 100))
    }
    if (name === 'row') return receiver.add(row, cells)
    if (name !== 'c' || !stored) return rich.close(name)
    const cell = toCell(stored, rich.take(), contents)
    // A shared string counts for each cell that shows it.
    if (typeof cell === 'string' && (characters += cell.length) > LIMITS.characters) throw tooLarge()
    if (cell !== '' && column < MAX_COLUMNS) cells.set(column, cell)
    stored = undefined
  }

  await archive.parse(path, { open, text, close, isDone: receiver.isDone }, createRowCounter())
}
