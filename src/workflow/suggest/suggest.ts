import type { ContentField } from '../../content/field.js'
import type { GlossaryEntry, GlossaryTerm } from '../checks/glossary.js'

export interface SuggestCall {
  /** At most 50, with at most 25,000 characters and 40,000 bytes of UTF-8 together. */
  texts: string[]
  from: string
  to: string
  format: 'text' | 'html'
  /** The name of the field that the texts are for. */
  field: string
  /** How many characters the field holds, if it is limited. */
  maxLength: number | undefined
  /** The glossary's terms that occur in the texts. */
  glossary: GlossaryTerm[]
  /** Aborts when nobody waits for the answer any more. */
  signal: AbortSignal
}

/**
 * Translates texts, and returns as many in the same order. An error with `retryAfter`, in seconds, is waited out.
 * One with `stop: true` ends a run. After any other, the call is tried again.
 */
export type Suggest = (call: SuggestCall) => string[] | Promise<string[]>

/** What the texts of one request have in common. */
export interface Context {
  field: ContentField
  from: string
  to: string
  isHtml: boolean
  glossary: readonly GlossaryEntry[]
  placeholders?: RegExp | undefined
}

export const MAX_TEXTS = 50
export const MAX_CHARACTERS = 25_000
/** A client may send each byte as three characters, and DeepL takes 128 KiB. */
const MAX_BYTES = 40_000

/** How much of a request's `MAX_CHARACTERS` a text takes, by its characters or by its bytes. */
export function getSize(text: string): number {
  return Math.max(text.length, Math.ceil((Buffer.byteLength(text) * MAX_CHARACTERS) / MAX_BYTES))
}
