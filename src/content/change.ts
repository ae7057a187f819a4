/** A change to one value, what it expects to find, and what became of it. */
import { withPlainLineEnds } from '../field/line-ends.js'
import type { ContentField } from './field.js'
import { describeReason, type Report } from './messages.js'

/** A text, or a publishing flag. Null is missing. */
export type Value = string | boolean | null

/** All that a change expects of the value that it replaces. */
export interface ValueState {
  /** The value's digest. */
  value: string
  /** The digest of the primary language's text. */
  source: string
  isOutdated: boolean
  isUnreviewed: boolean
}

export interface StoredValue {
  value: Value
  state: ValueState
}

/** One language of one field of one record. */
export interface Place {
  id: string
  field: ContentField
  language: string
}

/** A change that repeats the stored text confirms it: the text is current and reviewed afterwards. */
export interface Change extends Place {
  value: Value
  expected: ValueState
  /** Marks the text as a machine's. */
  isUnreviewed?: boolean | undefined
  /** The source that the text was written for, if it is not the expected one. Null stands for an unknown source. */
  writtenFor?: string | null | undefined
}

export type Outcome =
  /** `after` is the value as it is stored. The app's code may have rewritten it. */
  | { type: 'written'; before: Value; after: Value }
  | { type: 'unchanged' }
  | { type: 'conflict'; stored: StoredValue }
  | { type: 'refused'; report: Report }

export const getAttribute = ({ field, language }: Place): string => field.attribute(language)

/** A value as text, which is `''` where it is missing. */
export const toText = (value: unknown): string => withPlainLineEnds(String(value ?? ''))

/** Whether writing this value would store the same again. */
export function isSameValue({ field, language }: Place, given: Value, stored: Value): boolean {
  if (given === null || typeof given === 'boolean') return given === stored
  const text = toText(stored)
  return given === text || field.parse(language, given).value === text
}

export function isAsExpected({ expected }: Change, { state }: StoredValue): boolean {
  return (
    expected.value === state.value &&
    expected.source === state.source &&
    expected.isOutdated === state.isOutdated &&
    expected.isUnreviewed === state.isUnreviewed
  )
}

/** The outcome of a change that must not be written over this value, or undefined if it has to be written. */
export function judgeChange(change: Change, stored: StoredValue): Outcome | undefined {
  const { state } = stored
  const isExpected = isAsExpected(change, stored)
  const hasSameStatus =
    state.isUnreviewed === Boolean(change.isUnreviewed) &&
    state.isOutdated === (change.writtenFor !== undefined)
  // A change that is sent twice finds its own result.
  if (hasSameStatus && isSameValue(change, change.value, stored.value)) return { type: 'unchanged' }
  return isExpected ? undefined : { type: 'conflict', stored: { value: stored.value, state } }
}

export function refuseAsReadOnly(place: Place): Outcome {
  const message = `You may not change ${getAttribute(place)} of this record.`
  return { type: 'refused', report: { code: 'readOnly', message } }
}

/** The record is gone, or out of reach. */
export function refuseAsUnknown({ id }: Pick<Place, 'id'>): Outcome {
  return { type: 'refused', report: describeReason('unknownRecord', 'unknownRecord', { id }) }
}
