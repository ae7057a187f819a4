/** What the file formats and the rest of the exchange agree on. A format knows no model and no database. */

export type FormatName = 'csv' | 'xlsx' | 'xliff-1.2' | 'xliff-2.0'

/** One field of one record, on its way out. Texts are `''` where a value is missing. */
export interface Unit {
  id: string
  field: string
  source: string
  target: string
  /** `'empty'` is a field without any language, which is no work to do. */
  status: 'translated' | 'missing' | 'outdated' | 'empty'
  /** Says what the database held. Of the form `de.xxxxxx.…`: its first part is the target language. */
  revision: string
  maxLength: number | undefined
  isHtml: boolean
}

export interface Export {
  /** The model's name. */
  resource: string
  source: string
  target: string
  /** A record's units follow each other. */
  units: AsyncIterable<Unit>
}

/** Writes as the units come, in memory that does not grow with their number. */
export type Writer = (job: Export) => AsyncIterable<Uint8Array | string>

/** What a reader needs to know of the model to find its way in a file. */
export interface Vocabulary {
  resource: string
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
export interface Entry {
  /** Where a person finds it: the row of a table, counted from 1 as a spreadsheet does, or the line of XML. */
  row: number
  id: string
  field: string
  language: string
  /** `''` where the file has no translation. */
  text: string
  /** The source text beside it, if any. */
  source?: string | undefined
  revision?: string | undefined
}

export interface FileProblem {
  /** None where the whole file is at fault. */
  row?: number | undefined
  code: FileProblemCode
  /** In English, with the cause and what to do. */
  message: string
}

export type FileProblemCode =
  | 'fileTooLarge'
  | 'unreadableFile'
  | 'unknownEncoding'
  | 'noHeader'
  | 'otherResource'
  | 'unknownLanguage'
  | 'badRow'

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
  constructor(
    readonly code: FileProblemCode,
    message: string,
    readonly row?: number,
  ) {
    super(message)
  }

  toProblem(): FileProblem {
    return { row: this.row, code: this.code, message: this.message }
  }
}

export const LIMITS = {
  fileBytes: 100 * 1024 * 1024,
  /** Rows of a table, or units of XLIFF. */
  rows: 500_000,
  unpackedBytes: 400 * 1024 * 1024,
} as const

export function fileTooLarge(): UnreadableFile {
  return new UnreadableFile(
    'fileTooLarge',
    `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB. Split it.`,
  )
}
