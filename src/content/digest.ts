import { createHash } from 'node:crypto'

import { withPlainLineEnds } from '../field/line-ends.js'

const hash = (text: string): string => createHash('sha256').update(text).digest().toString('hex', 0, 6)
const EMPTY_DIGEST = hash('')

/** It is part of the exported files' format. Line ends do not count, because editors and spreadsheets change them. */
export function getTextDigest(text: string): string {
  return text === '' ? EMPTY_DIGEST : hash(withPlainLineEnds(text))
}
