/** The texts that an import or a bulk run hands in, and what becomes of them. */
import { createHash } from 'node:crypto'

import { withPlainLineEnds } from '../../field/line-ends.js'
import type { ModelField } from '../../sequelize/fields/model-field.js'
import type { Report } from '../messages.js'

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

/** One text for one attribute of one record. */
export interface Value<From extends Origin = Origin> {
  origin: From
  field: ModelField
  language: string
  attribute: string
  /** `''` changes nothing, and null removes the stored text. */
  text: string | null
  /** The digests of the translation and of the primary language's text, as they were when its author started. */
  revision: { target: string; source: string } | undefined
  /** Whether an unchanged text is to count as reviewed and current. */
  confirms?: boolean | undefined
}

export interface ImportChange extends Omit<Origin, 'source'> {
  /** What the database has; null where the translation is new. */
  before: string | null
  /** The same as `before` where the file confirms it. */
  after: string
}

/** It has no row where the whole file is at fault. */
export type ImportError = Partial<Omit<Origin, 'source' | 'row'>> & { row?: number | undefined } & Report

export interface ImportResult {
  /** How many values were written or confirmed, or in a dry run would be. */
  updated: number
  /** How many were already as in the file, or are empty there. */
  unchanged: number
  /** The values counted in `updated`. */
  changes: ImportChange[]
  /** Values that have changed in the database since the export, and were left alone. */
  conflicts: ImportChange[]
  errors: ImportError[]
  /** What a person should look at. They never stop an import. */
  warnings: ImportError[]
}

export function createResult(): ImportResult {
  return { updated: 0, unchanged: 0, changes: [], conflicts: [], errors: [], warnings: [] }
}

export function locate({ row, id, field, language, resource, file }: Origin): Omit<Origin, 'source'> {
  return { row, id, field, language, ...(resource && { resource }), ...(file && { file }) }
}

export function reportAt(origin: Origin, report: Report): ImportError {
  return Object.assign(locate(origin), report)
}

/** Line ends do not count: editors and spreadsheets change them unasked. */
export function getTextDigest(text: string): string {
  return text === '' ? EMPTY_DIGEST : hash(withPlainLineEnds(text))
}

const hash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12)
const EMPTY_DIGEST = hash('')
