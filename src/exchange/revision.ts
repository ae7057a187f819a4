/**
 * What the database held when a file was made: `<language>.<model>.<translation>.<source>`, the last three as
 * digests. It is part of the files' format. No spreadsheet takes it for a number or a formula.
 */
import { createHash } from 'node:crypto'

import { withPlainLineEnds } from '../field/line-ends.js'

export interface FileRevision {
  language: string
  resource: string
  /** The translation's digest. */
  target: string
  /** The digest of the primary language's text, whichever source the file shows. */
  source: string
}

const REVISION = /^([\w-]+)\.([0-9a-f]{6})\.([0-9a-f]{12})\.([0-9a-f]{12})$/i

/** Line ends do not count: editors and spreadsheets change them unasked. */
export function digestOf(text: string): string {
  return createHash('sha256').update(withPlainLineEnds(text)).digest('hex').slice(0, 12)
}

export function resourceDigest(name: string): string {
  return digestOf(name).slice(0, 6)
}

export function writeRevision({ language, resource, target, source }: FileRevision): string {
  return [language, resource, target, source].join('.')
}

export function readRevision(text: string): FileRevision | undefined {
  const [, language, resource = '', target = '', source = ''] = REVISION.exec(text.trim().toLowerCase()) ?? []
  return language === undefined ? undefined : { language, resource, target, source }
}
