/** What the file formats and the rest of the exchange agree on. A format knows no model and no database. */

import { describeReason, type MessageOptions, type Reason, type Report } from '../content/messages.js'
import type { Origin } from './result.js'

export type FormatName = 'csv' | 'xlsx' | 'xliff-1.2' | 'xliff-2.0'

/** One field of one record, on its way out. Texts are `''` where a value is missing. */
export interface Unit {
  /** The model's name. */
  resource: string
  id: string
  field: string
  source: string
  target: string
  /** `'empty'` is a field without any language, which is no work to do. */
  status: 'translated' | 'missing' | 'outdated' | 'unreviewed' | 'empty'
  /** Says what the database held. Of the form `de.xxxxxx.…`: its first part is the target language. */
  revision: string
  maxLength: number | undefined
  isHtml: boolean
  context?: UnitContext | undefined
}

/** What helps a translator, and is never read back. */
export interface UnitContext {
  title: string
  label: string
  /** The source that an outdated translation was written for, or `''`. */
  previousSource: string
}

export interface Export {
  /** The models' names. */
  resources: readonly string[]
  source: string
  target: string
  hasContext?: boolean | undefined
  protectsHtml?: boolean | undefined
  /** A model's units follow each other, and so do a record's. */
  units: AsyncIterable<Unit>
}

/** Writes as the units come, in memory that does not grow with their number. */
export type Writer = (job: Export) => AsyncIterable<Uint8Array | string>

/** What a reader needs to know of the models to find its way in a file. */
export interface Vocabulary {
  resources: readonly string[]
  /** The primary language first. */
  languages: readonly string[]
  /** The primary key's attribute, which a table may use as a heading in place of `id`. */
  key: string
  /** Each translated field, with the attribute and the label ("Title [de]") of each of its languages. */
  fields: readonly {
    name: string
    label: string
    languages: readonly { tag: string; attribute: string; label: string }[]
  }[]
}

/** One text on its way in, as the file has it. Nothing here has been checked against the model. */
export interface Entry extends Origin {
  /** `''` where the file has no translation. */
  text: string
  sourceLanguage?: string | undefined
  revision?: string | undefined
  /** `'final'` confirms an unchanged text. `'copy'` is a copy of the source that is marked as untranslated. */
  state?: 'final' | 'copy' | undefined
  /** Whether it is a row of a table, whose cells a person may have sorted or typed over. */
  isFromTable?: boolean | undefined
  /**
   * Whether a spreadsheet may have taken the translation for a number or a date. That holds for every cell of CSV,
   * and for a workbook's cell that is stored as a number.
   */
  mayBeRetyped?: boolean | undefined
}

export interface FileProblem extends Report {
  /** None where the whole file is at fault. */
  row?: number | undefined
}

/** The code of each reason that is not `'badRow'`. */
const CODES = {
  fileTooLarge: ['fileSize', 'tooManyRows', 'rowSize', 'tooManyFiles', 'unpackedSize'],
  unreadableFile: [
    'emptyFile',
    'otherFormat',
    'binaryFile',
    'oldWorkbook',
    'damagedFile',
    'badXml',
    'bareAmpersand',
    'entity',
    'tooComplex',
    'unclosedQuote',
  ],
  unknownEncoding: ['strayByte', 'wrongEncoding', 'unclearEncoding'],
  noHeader: ['noHeader', 'sameLanguage', 'lostColumn'],
  otherResource: ['otherResource', 'noResource'],
  unknownLanguage: ['noLanguage', 'unknownLanguage', 'otherLanguage'],
  unknownField: ['unknownField'],
  repeated: ['repeated'],
} satisfies Record<string, Reason[]>

export function createFileProblem(reason: Reason, row?: number, options?: MessageOptions): FileProblem {
  const [code = 'badRow'] =
    Object.entries<Reason[]>(CODES).find(([, reasons]) => reasons.includes(reason)) ?? []
  return { row, ...describeReason(code, reason, options) }
}

export interface Reading {
  entries: Entry[]
  /** Rows that cannot be read. The others are still in `entries`. */
  problems: FileProblem[]
}

export interface ReadOptions {
  /** A text file's encoding, where the file does not say and it cannot be told. */
  encoding?: string | undefined
  /** The language of a file that does not name one. */
  language?: string | undefined
}

/** Throws `UnreadableFile` where nothing of the file can be used. */
export type Reader = (bytes: Uint8Array, vocabulary: Vocabulary, options: ReadOptions) => Promise<Reading>

export class UnreadableFile extends Error {
  readonly problem: FileProblem
  readonly code: string
  readonly row: number | undefined

  constructor(reason: Reason, options?: MessageOptions, row?: number) {
    const problem = createFileProblem(reason, row, options)
    super(problem.message)
    this.problem = problem
    this.code = problem.code
    this.row = row
  }
}

/** Whatever is within these is read in a heap of 512 MB. */
export const LIMITS = {
  fileBytes: 100 * 1024 * 1024,
  /** Rows of a table, units of XLIFF, or values of either. */
  rows: 500_000,
  unpackedBytes: 400 * 1024 * 1024,
  /** Of one row, or of one text in XML. A parser holds it in many small pieces until it ends. */
  rowBytes: 8 * 1024 * 1024,
  /** Of all the cells of a workbook. */
  characters: 50_000_000,
} as const

export function fileTooLarge(): UnreadableFile {
  return new UnreadableFile('fileSize', { limit: LIMITS.fileBytes / 2 ** 20 })
}

export function tooManyRows(): UnreadableFile {
  return new UnreadableFile('tooManyRows', { limit: LIMITS.rows.toLocaleString('en') })
}
