/** Turns the rows of a table, from CSV or a workbook, into entries. */
import { exactLanguage } from '../../language/tag.js'
import { LIMITS, type Entry, type Reading, type ReadOptions, type Vocabulary } from '../format.js'
import { noHeader, readHeader, type Header } from './header.js'
import { readId } from './id.js'
import { fieldFinder } from './names.js'
import { joinParts } from './parts.js'
import { assignRoles, languageOfRevision, revisionOf, type Roles } from './roles.js'
import { MAX_TITLE_ROWS, textOf, tooManyRows, type Cell, type Cells } from './row.js'

const isBlank = (cell: Cell | undefined): boolean => textOf(cell)?.trim() === ''

/** Takes rows one by one, from the top, and keeps only the columns that it will need. */
export class Table {
  header: Header | undefined
  private headings: Cells = new Map()
  private needed: number[] = []
  private titleRows = 0
  private count = 0
  private readonly rows = new Map<number, Cells>()
  private readonly reading: Reading = { entries: [], problems: [] }
  private readonly findField: (name: string) => string | undefined

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly options: ReadOptions,
  ) {
    this.findField = fieldFinder(vocabulary)
  }

  /** Whether so many rows have passed that no header is looked for any more. */
  get isHeaderless(): boolean {
    return this.titleRows > MAX_TITLE_ROWS
  }

  add(row: number, cells: Cells): void {
    if (cells.size === 0 || this.isHeaderless) return
    if (!this.header) return this.lookForHeader(row, cells)
    this.countRow()
    // Two files joined into one repeat their header.
    if (this.needed.every((index) => cells.get(index) === this.headings.get(index))) return
    if (this.rows.has(row)) return this.refuse(row, 'The sheet has two rows of this number. Save it again.')
    const kept = new Map<number, Cell>()
    for (const index of this.needed) {
      const cell = cells.get(index)
      if (cell !== undefined) kept.set(index, cell)
    }
    this.rows.set(row, kept)
  }

  /** Counts a row that cannot be read, in place of `add`. */
  addBad(row: number, message: string): void {
    this.countRow()
    this.refuse(row, message)
  }

  finish(): Reading {
    if (!this.header) throw noHeader()
    const roles = assignRoles(this.header, [...this.rows.values()], this.vocabulary)
    for (const [row, cells] of this.rows) this.readRow(row, cells, this.header, roles)
    const { entries, problems } = joinParts(this.reading)
    return { entries, problems: [...roles.problems, ...problems].sort((a, b) => (a.row ?? 0) - (b.row ?? 0)) }
  }

  private countRow(): void {
    if (++this.count > LIMITS.rows) throw tooManyRows()
  }

  private refuse(row: number, message: string): void {
    this.reading.problems.push({ row, code: 'badRow', message })
  }

  private lookForHeader(row: number, cells: Cells): void {
    this.header = readHeader(row, cells, this.vocabulary, this.options)
    if (!this.header) {
      this.titleRows += 1
      return
    }
    const { id, field, revision, source, texts } = this.header
    this.headings = cells
    this.needed = [id, field, revision, source, ...texts.map(({ index }) => index)].flatMap(
      (index) => index ?? [],
    )
  }

  private readRow(row: number, cells: Cells, header: Header, { targets, exported }: Roles): void {
    const idCell = cells.get(header.id) ?? ''
    const fieldName = header.field === undefined ? undefined : (textOf(cells.get(header.field))?.trim() ?? '')
    const hasText = targets.some(({ column }) => !isBlank(cells.get(column.index)))
    if (isBlank(idCell) || fieldName === '') {
      // Without a text it is a note or a total, and nothing is lost.
      if (hasText)
        this.refuse(row, `The row has a text, but no ${isBlank(idCell) ? 'id' : 'field'}. Fill it in.`)
      return
    }

    const idValue = typeof idCell === 'string' ? idCell : idCell.number
    const id = idValue === undefined ? undefined : readId(idValue)
    if (id === undefined) {
      const cause =
        typeof idCell === 'object' && idValue === undefined
          ? `The id ${idCell.fault}.`
          : `A spreadsheet has turned the id into the number ${idValue}, whose exact digits cannot be told.`
      return this.refuse(row, `${cause} Format the column as text and enter the id again.`)
    }

    const revision = revisionOf(cells, header)
    const revised = languageOfRevision(revision)
    if (exported && revised && !exactLanguage(revised, [exported])) {
      return this.refuse(
        row,
        `The row was exported for "${revised}", the table for "${exported}". Import it in a file of its own.`,
      )
    }

    for (const { column, source } of targets) {
      const cell = cells.get(column.index)
      const text = textOf(cell)
      if (text === undefined) {
        const fault = typeof cell === 'object' && cell.fault
        this.refuse(row, `The cell under "${column.heading}" ${fault}. Format it as text and enter it again.`)
        continue
      }
      const field = column.field ?? this.findField(fieldName ?? '') ?? fieldName ?? ''
      const entry: Entry = { row, id, field, language: column.tag, text }
      if (source !== undefined) entry.source = textOf(cells.get(source))
      if (revision && column.tag === exported) entry.revision = revision
      this.reading.entries.push(entry)
    }
  }
}
