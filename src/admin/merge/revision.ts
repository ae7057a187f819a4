/**
 * A form posts every value, changed or not. Its revision says what it was given, as a digest per attribute,
 * so that a save can tell its author's changes from a colleague's without any state on the server.
 */
import { createHash } from 'node:crypto'

import { flat } from 'adminjs'

import { withPlainLineEnds } from '../../field/line-ends.js'
import { isMissing } from '../../field/missing.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { groupParams } from '../compat/params.js'

export interface Entry {
  digest: string
  /** False where a hook of the app's has rewritten or masked the value. It then says nothing of the row. */
  isStored: boolean
}

export type Revision = Map<string, Entry>

const REWRITTEN = '~'

/** The same for a stored value and for what a browser posts back when nobody has touched it. */
export function getDigest(value: unknown): string {
  const text = asPosted(value)
  return text && createHash('sha256').update(text).digest('base64url').slice(0, 16)
}

function asPosted(value: unknown): string {
  if (isMissing(value)) return ''
  if (value instanceof Date) return String(value.toJSON())
  if (typeof value !== 'object') return withPlainLineEnds(String(value))
  // Other objects, such as a Buffer, come back from the browser as an empty one.
  const leaves =
    isPlainObject(value) || Array.isArray(value) ? Object.entries(flat.flatten<object, Row>(value)) : []
  const texts = leaves.map(([key, leaf]) => JSON.stringify([key, asPosted(leaf)]))
  return `{${texts.sort().join()}}`
}

/** Digests are taken from the answer itself, so that they give away nothing that a hook has removed. */
export function createRevision(shown: Row, stored: ReadonlyMap<string, unknown>): Revision {
  const entries = [...groupParams(shown)].map(([name, value]): [string, Entry] => {
    const digest = getDigest(value)
    const isStored =
      stored.has(name) && (stored.get(name) === value || getDigest(stored.get(name)) === digest)
    return [name, { digest, isStored }]
  })
  return new Map(entries)
}

export function writeRevision(revision: Revision): string {
  const entries = [...revision].map(([name, entry]) => [
    name,
    (entry.isStored ? '' : REWRITTEN) + entry.digest,
  ])
  return new URLSearchParams(entries).toString()
}

export function readRevision(text: unknown): Revision {
  const entries = [...new URLSearchParams(typeof text === 'string' ? text : '')]
  return new Map(
    entries.map(([name, mark]) => [
      name,
      { digest: mark.replace(REWRITTEN, ''), isStored: !mark.startsWith(REWRITTEN) },
    ]),
  )
}
