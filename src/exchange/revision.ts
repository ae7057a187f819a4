/**
 * What the database held when a file was made: `<language>.<model>.<translation>.<source>`, the last three as
 * digests. It is part of the files' format. No spreadsheet takes it for a number or a formula.
 */
import { listAncestors, matchLanguage } from '../language/match.js'
import { exactLanguage } from '../language/tag.js'
import { getTextDigest } from '../content/digest.js'

export interface FileRevision {
  language: string
  resource: string
  /** The translation's digest. */
  target: string
  /** The digest of the primary language's text, whichever source the file shows. */
  source: string
}

const REVISION = /^([\w-]+)\.([0-9a-f]{6})\.([0-9a-f]{12})\.([0-9a-f]{12})$/i

/** Stands for a model's name in a revision, and for a field's where an id has no room for it. */
export function getNameDigest(name: string): string {
  return getTextDigest(name).slice(0, 6)
}

/** Whether the record had no translation when the file was made. */
export function wasMissing(revision: FileRevision | undefined): boolean {
  return revision?.target === getTextDigest('')
}

export function writeRevision({ language, resource, target, source }: FileRevision): string {
  return [language, resource, target, source].join('.')
}

export function readRevision(text: string): FileRevision | undefined {
  const [, language, resource = '', target = '', source = ''] = REVISION.exec(text.trim().toLowerCase()) ?? []
  return language === undefined ? undefined : { language, resource, target, source }
}

/**
 * Whether a file that was exported for one language may name it by this tag. Tools know languages by their own
 * lists, so `zh-Hant` comes back as `zh-TW`, and `nb` as `no-NO`. The tag of another configured language is not it.
 */
export function isReturnedAs(exported: string, tag: string, languages: readonly string[]): boolean {
  const named = exactLanguage(tag, languages)
  if (named) return named === exported
  return matchLanguage(tag, languages) === exported || listAncestors(tag, languages).includes(exported)
}
