/** What CSV and workbooks have in common: rows of cells. */
import type { Export, Unit } from '../format.js'
import { guardId } from './id.js'

/** A cell that is not plain text. */
export interface TypedCell {
  /** Its value, if it is a number and not a date. */
  number?: number
  /** Why it cannot be taken as text. */
  fault?: 'retypedCell' | 'formula' | 'struckThrough' | 'cutCell'
}

export type Cell = string | TypedCell

/** The cells that are not empty, by their column from 0. */
export type Cells = ReadonlyMap<number, Cell>

/** A row's cells that will be read, by their column. An array takes far less memory than a map. */
export type KeptRow = readonly (Cell | undefined)[]

/** How many rows with content may stand above the header. */
export const MAX_TITLE_ROWS = 100
/** As many as Excel has. */
export const MAX_COLUMNS = 16_384
export const MAX_SHEET_ROWS = 1_048_576

/** The place of the translation in an exported row. */
export const TARGET_COLUMN = 3

/** Further columns come last, so that the first six are the same in every file. */
export function createHeaderRow({ source, target, resources, hasContext }: Export): string[] {
  return [
    ...['id', 'field', source, target, 'status', 'revision'],
    ...(resources.length > 1 ? ['resource'] : []),
    ...(hasContext ? ['record', 'label', 'max length', 'previous source'] : []),
  ]
}

export function createUnitRow({ resources }: Export, unit: Unit): string[] {
  const { context } = unit
  return [
    ...[guardId(unit.id), unit.field, unit.source, unit.target, unit.status, unit.revision],
    ...(resources.length > 1 ? [unit.resource] : []),
    ...(context ? [context.title, context.label, String(unit.maxLength ?? ''), context.previousSource] : []),
  ]
}

/** Undefined where what the cell shows is not known. */
export function getCellText(cell: Cell | undefined): string | undefined {
  if (typeof cell !== 'object') return cell ?? ''
  // A spreadsheet shows 15 digits, which hides the noise of binary fractions.
  return cell.fault ? undefined : String(Number(cell.number?.toPrecision(15)))
}
