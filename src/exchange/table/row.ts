/** What CSV and workbooks have in common: rows of cells. */
import { LIMITS, UnreadableFile, type Export, type Unit } from '../format.js'
import { guardId } from './id.js'

/** A cell that is not plain text. */
export interface TypedCell {
  /** Its value, if it is a number and not a date. */
  number?: number
  /** Why it cannot be taken as text, to follow "The cell …". */
  fault?: string
}

export type Cell = string | TypedCell

/** The cells that are not empty, by their column from 0. */
export type Cells = ReadonlyMap<number, Cell>

/** How many rows with content may stand above the header. */
export const MAX_TITLE_ROWS = 100
/** As many as Excel has. */
export const MAX_COLUMNS = 16_384
export const MAX_SHEET_ROWS = 1_048_576

export function headerRow({ source, target }: Export): string[] {
  return ['id', 'field', source, target, 'status', 'revision']
}

export function unitRow(unit: Unit): string[] {
  return [guardId(unit.id), unit.field, unit.source, unit.target, unit.status, unit.revision]
}

/** Undefined where what the cell shows is not known. */
export function textOf(cell: Cell | undefined): string | undefined {
  if (typeof cell !== 'object') return cell ?? ''
  // A spreadsheet shows 15 digits, which hides the noise of binary fractions.
  return cell.fault ? undefined : String(Number(cell.number?.toPrecision(15)))
}

export function tooManyRows(): UnreadableFile {
  const limit = LIMITS.rows.toLocaleString('en')
  return new UnreadableFile(
    'fileTooLarge',
    `The table has more than ${limit} rows. Split it into several files.`,
  )
}
