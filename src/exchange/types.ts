import type { Logging, Transactionable, WhereOptions } from 'sequelize'

import type { CheckOptions } from '../workflow/glossary.js'
import type { WorkStatus } from '../field/status.js'
import type { WriteRule } from '../workflow/store/record.js'
import type { FormatName, ReadOptions } from './format.js'

type Call = Logging & Pick<Transactionable, 'transaction'>

export interface ExportOptions extends Call {
  format: FormatName
  /** Default: the primary language. */
  source?: string | undefined
  /** A list gives a zip with a file for each language. */
  target: string | readonly string[]
  /** Leaves out all but the translations with these statuses. */
  only?: WorkStatus | readonly WorkStatus[] | undefined
  /** Narrows the records. Its bare names are read in the active language. */
  where?: WhereOptions | undefined
  /** Default: every text and HTML field that has both languages. */
  fields?: readonly string[] | undefined
  /** In XLIFF, `'protected'` gives a unit for each block, with inline tags as codes. Default: `'escaped'`. */
  html?: 'escaped' | 'protected' | undefined
  /** Adds the record's title, the field's label and limit, and an outdated text's source. Default: with `'protected'`. */
  context?: boolean | undefined
}

export interface ImportOptions extends Call, ReadOptions, CheckOptions {
  /** Writes nothing, and says what would happen. */
  dryRun?: boolean | undefined
  /** Writes the other rows of a file that has errors. */
  skipErrors?: boolean | undefined
  /** Writes values that have changed in the database since the export, too. */
  overwrite?: boolean | undefined
  /** Narrows the records. Any other counts as unknown. */
  where?: WhereOptions | undefined
  /** Whether a value may be written. One that may not is an error, and nothing of it is reported. */
  canWrite?: WriteRule | undefined
  /** Called after each batch of records: first while they are checked, then while they are written. */
  onProgress?: (progress: { phase: 'check' | 'write'; done: number; total: number }) => unknown
}
