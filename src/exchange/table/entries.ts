/** Turns the rows of a table, from CSV or a workbook, into entries. */
import { exactLanguage } from '../../language/tag.js'
import type { MessageOptions, Reason } from '../../content/messages.js'
import {
  createFileProblem,
  type FileProblem,
  LIMITS,
  type Reading,
  type ReadOptions,
  tooManyRows,
  UnreadableFile,
  type Vocabulary,
} from '../format.js'
import { type Header, readHeader } from './header.js'
import { readId } from './id.js'
import { createFieldFinder } from './names.js'
import { joinParts } from './parts.js'
import { assignRoles, findRevision, findRevisionLanguage, type Roles } from './roles.js'
import { type Cell, type Cells, getCellText, type KeptRow, MAX_TITLE_ROWS } from './row.js'

const MAX_CELLS = 12 * LIMITS.rows
const FINAL_STATUS = /^\s*(?:final|confirmed)\s*$/i

const isBlank = (cell: Cell | undefined): boolean => getCellText(cell)?.trim() === ''

/** Takes rows one by one, from the top, and keeps only the columns that it will need. */
export class Table {
  header: Header | undefined
  private headings: Cells = new Map()
  private needed: number[] = []
  private titleRows = 0
  private count = 0
  private cellCount = 0
  private readonly rows = new Map<number, KeptRow>()
  private readonly reading: Reading = { entries: [], problems: [] }
  private readonly findField: (name: string) => string | undefined

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly options: ReadOptions,
    /** A workbook says which cells are text. In CSV, a number looks like any text. */
    private readonly format: 'csv' | 'xlsx',
  ) {
    this.findField = createFieldFinder(vocabulary)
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
    if (this.rows.has(row)) return this.refuse('damagedFile', row, { detail: 'two rows have this number' })
    const kept = new Array<Cell | undefined>(Math.max(...this.needed) + 1)
    for (const index of this.needed) {
      const cell = cells.get(index)
      if (cell !== undefined) kept[index] = cell
    }
    this.cellCount += kept.length
    if (this.cellCount > MAX_CELLS) throw tooManyRows()
    this.rows.set(row, kept)
  }

  /** Counts a row that cannot be read, in place of `add`. */
  addBad(problem: FileProblem): void {
    this.countRow()
    this.reading.problems.push(problem)
  }

  finish(): Reading {
    if (!this.header) throw new UnreadableFile('noHeader')
    const roles = assignRoles(this.header, [...this.rows.values()], this.vocabulary)
    for (const [row, cells] of this.rows) {
      this.readRow(row, cells, this.header, roles)
      this.rows.delete(row)
    }
    const { entries, problems } = joinParts(this.reading)
    return { entries, problems: [...roles.problems, ...problems].sort((a, b) => (a.row ?? 0) - (b.row ?? 0)) }
  }

  private countRow(): void {
    if (++this.count > LIMITS.rows) throw tooManyRows()
  }

  private refuse(reason: Reason, row: number, options?: MessageOptions): void {
    if (this.reading.problems.push(createFileProblem(reason, row, options)) > LIMITS.rows) throw tooManyRows()
  }

  private lookForHeader(row: number, cells: Cells): void {
    this.header = readHeader(row, cells, this.vocabulary, this.options)
    if (!this.header) {
      this.titleRows += 1
      return
    }
    const { id, field, revision, source, status, resource, texts } = this.header
    this.headings = cells
    this.needed = [id, field, revision, source, status, resource, ...texts.map(({ index }) => index)].flatMap(
      (index) => index ?? [],
    )
  }

  private readRow(row: number, cells: KeptRow, header: Header, { targets, exported }: Roles): void {
    const getText = (index: number | undefined): string | undefined =>
      index === undefined ? undefined : getCellText(cells[index])
    const idCell = cells[header.id] ?? ''
    const fieldName = header.field === undefined ? undefined : (getText(header.field)?.trim() ?? '')
    if (isBlank(idCell) || fieldName === '') {
      // Without a text it is a note or a total, and nothing is lost.
      if (targets.some(({ column }) => !isBlank(cells[column.index])))
        this.refuse('emptyCell', row, { column: isBlank(idCell) ? 'id' : 'field' })
      return
    }

    const idValue = typeof idCell === 'string' ? idCell : idCell.number
    const id = idValue === undefined ? undefined : readId(idValue)
    if (id === undefined) {
      return this.refuse((typeof idCell === 'object' && idCell.fault) || 'retypedCell', row, { column: 'id' })
    }

    const revision = findRevision(cells, header)
    const revised = findRevisionLanguage(revision)
    if (exported && revised && !exactLanguage(revised, [exported.tag])) {
      return this.refuse('otherLanguage', row, { exported: revised, language: exported.heading })
    }

    for (const { column, source, sourceLanguage } of targets) {
      const cell = cells[column.index]
      if (typeof cell === 'object' && cell.fault) {
        this.refuse(cell.fault, row, { column: column.heading })
        continue
      }
      const isExported = column === exported
      const count = this.reading.entries.push({
        row,
        id,
        field: column.field ?? this.findField(fieldName ?? '') ?? fieldName ?? '',
        language: column.tag,
        text: getCellText(cell) ?? '',
        source: getText(source),
        sourceLanguage,
        revision: isExported ? revision : undefined,
        resource: getText(header.resource)?.trim() || undefined,
        state: isExported && FINAL_STATUS.test(getText(header.status) ?? '') ? 'final' : undefined,
        isFromTable: true,
        mayBeRetyped: this.format === 'csv' || typeof cell === 'object',
      })
      if (count > LIMITS.rows) throw tooManyRows()
    }
  }
}
