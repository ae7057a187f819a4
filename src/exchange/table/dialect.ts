/** Finds how a CSV file separates its cells: by the delimiter under which it has a header. */
import type { Options } from 'csv-parse'
import { parse } from 'csv-parse/sync'

import { type ReadOptions, UnreadableFile, type Vocabulary } from '../format.js'
import { Table } from './entries.js'
import { unescapeFormula } from './formula.js'
import { type Cell, type Cells, MAX_COLUMNS, MAX_TITLE_ROWS } from './row.js'

export interface Dialect {
  /** The file without its `sep=` line, which Excel does not count as a row either. */
  body: string
  options: Options
  /** How many cells the header has, empty ones included. */
  width: number
}

const DELIMITERS = [',', ';', '\t', '|']
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t ]*(?:\r\n|\r|\n)/i
const HEAD_LENGTH = 256 * 1024
const COMMON: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  skip_empty_lines: true,
  ignore_last_delimiters: MAX_COLUMNS,
}

export function toCells(record: string[]): Cells {
  const cells = new Map<number, Cell>()
  record.forEach((text, index) => text !== '' && cells.set(index, unescapeFormula(text)))
  return cells
}

export function findDialect(text: string, vocabulary: Vocabulary, readOptions: ReadOptions): Dialect {
  const [sepLine = '', declared] = SEP_LINE.exec(text.slice(0, MAX_COLUMNS)) ?? []
  const body = text.slice(sepLine.length)
  for (const delimiter of new Set([declared ?? ',', ...DELIMITERS])) {
    const options = { ...COMMON, delimiter }
    const table = new Table(vocabulary, readOptions, 'csv')
    let header: string[] | undefined
    parse(body.slice(0, HEAD_LENGTH), {
      ...options,
      relax_quotes: true,
      skip_records_with_error: true,
      to: 10 * MAX_TITLE_ROWS,
      on_record(record, { records, empty_lines }) {
        if (header) return null
        table.add(records + empty_lines, toCells(record))
        if (table.header) header = record
        return null
      },
    })
    if (!header) continue
    // In `id, field, de`, the space belongs to the delimiter.
    const ltrim = delimiter !== '\t' && header.every((cell, index) => cell.startsWith(' ') === index > 0)
    return { body, options: { ...options, ltrim }, width: header.length }
  }
  throw new UnreadableFile('noHeader')
}
