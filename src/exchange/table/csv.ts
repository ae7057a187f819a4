/** CSV: written as Excel wants it, and read as people save it. */
import { pipeline } from 'node:stream/promises'
import { setImmediate } from 'node:timers/promises'
import { CsvError, parse } from 'csv-parse'
import { stringify } from 'csv-stringify/sync'
import {
  createFileProblem,
  LIMITS,
  type Reader,
  tooManyRows,
  UnreadableFile,
  type Writer,
} from '../format.js'
import { type Dialect, findDialect, toCells } from './dialect.js'
import { checkLanguages, decode } from './encoding.js'
import { Table } from './entries.js'
import { escapeFormula } from './formula.js'
import { createHeaderRow, createUnitRow, MAX_SHEET_ROWS, MAX_TITLE_ROWS } from './row.js'

const CHUNK_LENGTH = 64 * 1024

function line(cells: string[]): string {
  // Also quotes what another program might split or trim.
  return stringify([cells.map(escapeFormula)], {
    record_delimiter: '\r\n',
    quoted_match: /[;\t\r\n]|^\s|\s$/,
  })
}

export const write: Writer = async function* (job) {
  // Without the byte-order mark Excel assumes a legacy code page. A `sep=` line would make it ignore the mark.
  let chunk = `\ufeff${line(createHeaderRow(job))}`
  for await (const unit of job.units) {
    chunk += line(createUnitRow(job, unit))
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  if (chunk) yield chunk
}

/** Lets the server answer other requests while a large file is parsed. */
async function* inChunks(text: string): AsyncIterable<Buffer> {
  const bytes = Buffer.from(text)
  for (let start = 0; start < bytes.length; start += CHUNK_LENGTH) {
    yield bytes.subarray(start, start + CHUNK_LENGTH)
    await setImmediate()
  }
}

/** Refuses far too many rows without parsing them. Empty ones count once they would overflow a sheet. */
function checkRowCount({ body, options: { delimiter } }: Dialect): void {
  let rows = 0
  let filled = 0
  let state: 'rowStart' | 'cellStart' | 'inCell' = 'rowStart'
  let hasContent = false
  for (let at = 0; at < body.length; at += 1) {
    const character = body[at]
    if (character === '\n' || character === '\r') {
      if (state !== 'rowStart') rows += 1
      if (hasContent) filled += 1
      if (filled > LIMITS.rows + MAX_TITLE_ROWS + 1 || rows > MAX_SHEET_ROWS) throw tooManyRows()
      state = 'rowStart'
      hasContent = false
    } else if (character === delimiter) {
      state = 'cellStart'
    } else if (character === '"' && state !== 'inCell') {
      // A doubled quotation mark reads as the end of one quoted stretch and the start of the next.
      const end = body.indexOf('"', at + 1)
      if (end === -1) return
      hasContent ||= end > at + 1
      state = 'cellStart'
      at = end
    } else if (character !== ' ' || state === 'rowStart') {
      state = 'inCell'
      hasContent = true
    }
  }
}

const unclosedQuote = (row: number): UnreadableFile => new UnreadableFile('unclosedQuote', {}, row)

/** Undefined where the file has stray quotation marks, as in `5" disk`, and those are not allowed. */
async function fill(table: Table, dialect: Dialect, allowsStrayQuotes: boolean): Promise<Table | undefined> {
  const parser = parse({
    ...dialect.options,
    max_record_size: LIMITS.rowBytes,
    relax_quotes: allowsStrayQuotes,
    on_record(record, { records, empty_lines }) {
      const row = records + empty_lines
      // Such a cell has swallowed the rows up to the next quotation mark.
      if (allowsStrayQuotes && record.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell)))
        throw unclosedQuote(row)
      if (table.header && record.slice(dialect.width).some((cell) => cell.trim() !== '')) {
        table.addBad(createFileProblem('extraCells', row, { delimiter: String(dialect.options.delimiter) }))
      } else {
        table.add(row, toCells(record))
      }
      return null
    },
  })
  try {
    await pipeline(inChunks(dialect.body), parser.resume())
    return table
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const line = parser.info.records + parser.info.empty_lines + 1
    if (error.code === 'CSV_MAX_RECORD_SIZE')
      throw new UnreadableFile('rowSize', { line, limit: LIMITS.rowBytes / 2 ** 20 }, line)
    if (!allowsStrayQuotes && error.code !== 'CSV_QUOTE_NOT_CLOSED') return undefined
    throw unclosedQuote(line)
  }
}

export const read: Reader = async (bytes, vocabulary, options) => {
  const decoded = decode(bytes, options.encoding, vocabulary.languages)
  const dialect = findDialect(decoded.text, vocabulary, options)
  checkRowCount(dialect)
  let table = await fill(new Table(vocabulary, options, 'csv'), dialect, false)
  if (!table) await fill((table = new Table(vocabulary, options, 'csv')), dialect, true)
  return checkLanguages(table.finish(), decoded)
}
