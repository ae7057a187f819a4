/**
 * Keeps a spreadsheet from running a cell of CSV, by an apostrophe before it. Text that already has
 * apostrophes in that place gets one more, so removing one always restores it. "'Tis" is left alone.
 */
import type { Cell } from './row.js'

const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/
const ERROR_VALUE = /^'*(?:#(?:NAME\?|N\/A|(?:REF|VALUE|NUM|NULL|SPILL|DIV\/0)!)|Err:5\d\d)$/
const CELL_FORMULA = /^=(?:\$?[A-Z]{1,3}\$?\d+(?:$|[&+*/-])|[A-Z][A-Z.]+\()/

const needsEscape = (text: string): boolean => FORMULA.test(text) || ERROR_VALUE.test(text)

export function escapeFormula(text: string): string {
  return needsEscape(text) ? `'${text}` : text
}

export function unescapeFormula(text: string): Cell {
  if (text.startsWith("'")) return needsEscape(text) ? text.slice(1) : text
  // An export guards its own texts, so this one was typed as a formula, and saved without its result.
  return ERROR_VALUE.test(text) || CELL_FORMULA.test(text) ? { fault: 'formula' } : text
}
