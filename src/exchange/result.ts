/** What an import reports. */
import type { Report } from '../content/messages.js'

/** Where a text belongs, and where it came from. */
export interface Origin {
  /** Where a person finds it: the row of a table, counted from 1 as a spreadsheet does, or the line of XML. */
  row: number
  id: string
  field: string
  language: string
  /** The source text that its author saw, if that is known. */
  source?: string | undefined
  /** The model's name, where there are several. */
  resource?: string | undefined
  /** Its file in a zip. */
  file?: string | undefined
}

export interface ImportChange extends Omit<Origin, 'source'> {
  /** What the database has; null where the translation is new. */
  before: string | null
  /** The same as `before` where the file confirms it. */
  after: string
}

/** A text that is written only if a person says so. Its `code` is `'conflict'`, `'shuffled'` or `'retyped'`. */
export interface ImportConflict extends ImportChange, Report {
  /** Add it to `plan` in order to write this text. */
  key: string
}

/** It has no row where the whole file is at fault. */
export type ImportError = Partial<Omit<Origin, 'source' | 'row'>> & { row?: number | undefined } & Report

export interface ImportResult {
  /** How many values were written or confirmed, or in a dry run would be. */
  updated: number
  /** How many were already as in the file, are empty there, or were left as they were exported. */
  unchanged: number
  /** The values counted in `updated`. */
  changes: ImportChange[]
  /** Values that were left alone, because they have changed in the database or look like an accident. */
  conflicts: ImportConflict[]
  errors: ImportError[]
  /** What a person should look at. They never stop an import. */
  warnings: ImportError[]
  /** A key for each of `changes`. Pass a dry run's as the option `plan`, to write what it showed and nothing else. */
  plan: string[]
}

export function createResult(): ImportResult {
  return { updated: 0, unchanged: 0, changes: [], conflicts: [], errors: [], warnings: [], plan: [] }
}

export function locate({ row, id, field, language, resource, file }: Origin): Omit<Origin, 'source'> {
  return { row, id, field, language, ...(resource && { resource }), ...(file && { file }) }
}

export function reportAt(origin: Origin, report: Report): ImportError {
  return Object.assign(locate(origin), report)
}
