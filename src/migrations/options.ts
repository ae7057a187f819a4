import type { DataType, Logging, Transactionable } from 'sequelize'
import type { StorageName } from '../sequelize/storage/index.js'

/** A table's name, or what `Model.getTableName()` gives. */
export type MigrationTable = string | { tableName: string; schema?: string; delimiter?: string }

export interface MigrationProgress {
  /** "table.column". */
  field: string
  /** What comes next. `'copy'` reads and writes every row. */
  phase: 'check' | 'prepare' | 'copy' | 'finish' | 'done'
  /** How many of the step's statements have run, of `total`. Both are 0 while it checks. */
  done: number
  total: number
}

export interface StepOptions extends Logging, Pick<Transactionable, 'transaction'> {
  /** The field's languages, spelled as in the configuration, the primary language first. */
  languages: readonly string[]
  /** The table's schema, unless the table's name has it. */
  schema?: string
  /** Called before each statement, and at the end. */
  onProgress?: (progress: MigrationProgress) => unknown
}

interface InStorage {
  /** Default: `'columns'`. */
  storage?: StorageName
}

interface Discarding {
  /** Lets the step drop stored translations. Without it, the step refuses and gives their number. */
  discard?: boolean
}

/** For values that leave a JSON or hstore column. */
export interface ColumnOptions {
  /** A Sequelize type, or SQL. Default: the type that a migration found there, or else TEXT. */
  type?: DataType
  /** Of the plain column, or the primary language's. Default: as a migration found it, or else `true`. */
  allowNull?: boolean
}

export interface TranslateColumnOptions extends StepOptions, InStorage {
  /** The language that the column's values are in. Default: the primary language. */
  language?: string
}

export interface UntranslateColumnOptions extends StepOptions, InStorage, Discarding, ColumnOptions {
  /** The language to keep. Default: the primary language. */
  language?: string
}

export interface AddLanguageOptions extends StepOptions, InStorage {
  /** Default: each of `languages` that the table lacks. */
  language?: string
}

export interface RemoveLanguageOptions extends Partial<StepOptions>, InStorage, Discarding {
  language: string
}

export interface RenameLanguageOptions extends Partial<StepOptions>, InStorage {
  from: string
  /** As the configuration will spell it. */
  to: string
}

export interface ChangePrimaryLanguageOptions extends StepOptions, InStorage {
  /** The language that has been the primary one so far. */
  from: string
}

export interface ChangeStorageOptions extends StepOptions, Discarding, ColumnOptions {
  from: StorageName
  to: StorageName
}

export interface AddPublishingOptions extends StepOptions, InStorage {
  /** The translated fields, each by the column that it would have untranslated. Their storages are found out. */
  fields: readonly string[]
}

export interface RemovePublishingOptions extends StepOptions, InStorage {
  /** The same as for `addPublishing`. */
  fields: readonly string[]
  /** Lets the step make drafts public. Without it, the step refuses and gives their number. */
  publishDrafts?: boolean
}
