import type { Logging, Model, Transactionable, WhereOptions } from 'sequelize'

import type { FormatName, ReadOptions } from './format.js'

type Call = Logging & Pick<Transactionable, 'transaction'>

export interface ExportOptions extends Call {
  format: FormatName
  /** Default: the primary language. */
  source?: string | undefined
  target: string
  /** Leaves out all but the translations with these statuses. */
  only?: 'missing' | 'outdated' | readonly ('missing' | 'outdated')[] | undefined
  /** Narrows the records. Its bare names are read in the active language. */
  where?: WhereOptions | undefined
  /** Default: every text and HTML field that has both languages. */
  fields?: readonly string[] | undefined
}

export interface ImportOptions extends Call, ReadOptions {
  /** Writes nothing, and says what would happen. */
  dryRun?: boolean | undefined
  /** Writes the other rows of a file that has errors. */
  skipErrors?: boolean | undefined
  /** Writes values that have changed in the database since the export, too. */
  overwrite?: boolean | undefined
  /** Narrows the records. Any other counts as unknown. */
  where?: WhereOptions | undefined
  /** Whether a value may be written. One that may not is an error, and nothing of it is reported. */
  canWrite?: (target: { record: Model; field: string; language: string }) => boolean | Promise<boolean>
  /** Called after each batch of records: first while they are checked, then while they are written. */
  onProgress?: (progress: { phase: 'check' | 'write'; done: number; total: number }) => unknown
}

export interface ImportChange {
  row: number
  id: string
  field: string
  language: string
  /** What the database has; null where the translation is new. */
  before: string | null
  after: string
}

export interface ImportError {
  /** None where the whole file is at fault. */
  row?: number | undefined
  id?: string | undefined
  field?: string | undefined
  language?: string | undefined
  /** A `FileProblemCode`, a problem code of the form, 'unknownRecord', 'unknownField', 'repeated' or 'validation'. In the admin also 'refused' and 'interrupted'. */
  code: string
  message: string
  /** Values for the placeholders of a problem code's text. */
  options?: Record<string, string | number> | undefined
}

export interface ImportResult {
  /** How many values were written, or in a dry run would be. */
  updated: number
  /** How many were already as in the file, or are empty there. */
  unchanged: number
  /** The values counted in `updated`. */
  changes: ImportChange[]
  /** Values that have changed in the database since the export, and were left alone. */
  conflicts: ImportChange[]
  errors: ImportError[]
}
