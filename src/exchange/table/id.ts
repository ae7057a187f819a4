/** Ids, which spreadsheets take for numbers and write in their own way. */

const WHOLE_DECIMAL = /^(-?\d+)[.,](0+)$/
const SCIENTIFIC = /^(-?\d)(?:[.,](\d+))?E\+(\d{1,3})$/i
/** A spreadsheet keeps 15 digits of a number. */
const FIRST_INEXACT = 1e15
/** From here on Excel shortens a number of its own accord. */
const FIRST_SHORTENED = 1e11

/** Whether reading would alter this id, had it no apostrophe before it. */
function needsGuard(id: string): boolean {
  const bare = id.replace(/^'+/, '')
  return bare !== bare.trim() || WHOLE_DECIMAL.test(bare) || SCIENTIFIC.test(bare)
}

/** Marks a key that really is `1.0`, so that it does not come back as `1`. */
export function guardId(id: string): string {
  return needsGuard(id) ? `'${id}` : id
}

/** The id that a cell stands for, or undefined where that can no longer be told. */
export function readId(cell: string | number): string | undefined {
  if (typeof cell === 'number') return Math.abs(cell) < FIRST_INEXACT ? String(cell) : undefined
  if (cell.startsWith("'") && needsGuard(cell)) return cell.slice(1)
  const id = cell.trim()

  const decimal = WHOLE_DECIMAL.exec(id)
  // `1.000` is one in London and a thousand in Berlin.
  if (decimal) return decimal[2] === '000' ? undefined : decimal[1]

  const [, first, fraction = '', exponent] = SCIENTIFIC.exec(id) ?? []
  if (!first) return id
  const value = Number(`${first}.${fraction}e${exponent}`)
  const hasAllDigits = fraction.length >= Number(exponent)
  // `1E+3` is a round number; `1.23E+05` is one that was rounded for display.
  const isRound = fraction.length < 2 && Math.abs(value) < FIRST_SHORTENED
  return Number.isInteger(value) && (hasAllDigits || isRound) ? readId(value) : undefined
}
