/** How a conflict is settled. The refusal has moved the form's revision on, so the next save writes what the input holds. */
import { type EditPropertyProps, flat, type RecordError, type RecordJSON } from 'adminjs'
import { useLayoutEffect } from 'react'

import { CONFIRM_PARAM } from '../../src/admin/contract.js'
import { listConfirmed } from '../status/status.js'
import { useIsEdited } from '../status/use-input-status.js'

/** `unconfirmed` is the colleague's value, taken without asking in place of a text that was only confirmed. */
export type Answer = 'mine' | 'theirs' | 'unconfirmed'

export interface InputProblem extends RecordError {
  options?: Record<string, unknown>
  /** On a conflict that is settled. */
  answer?: Answer
}

export const isOpenConflict = ({ type, answer }: InputProblem): boolean => type === 'conflict' && !answer

/**
 * Those of the confirmed attributes that have a conflict. The next save would take their old text for an edit, and
 * write it back. An input that was typed in keeps its text.
 */
export function listRefusedConfirmations(
  record: RecordJSON,
  confirmed: readonly string[],
  isEdited: (attribute: string) => boolean,
): string[] {
  return confirmed.filter(
    (attribute) => record.errors?.[attribute]?.type === 'conflict' && !isEdited(attribute),
  )
}

/** Settles the conflicts of these attributes, and drops their confirmations. */
export function answerConflicts(
  record: RecordJSON,
  attributes: readonly string[],
  answer: Answer,
): RecordJSON {
  const errors: Record<string, InputProblem> = { ...record.errors }
  const populated = { ...record.populated }
  let { params } = record
  for (const attribute of attributes) {
    const error = errors[attribute]
    if (!error) continue
    errors[attribute] = { ...error, answer }
    if (answer === 'mine') continue
    params = flat.set(params, attribute, error.options?.theirs ?? '')
    delete populated[attribute]
  }
  const confirmed = listConfirmed(record).filter((attribute) => !attributes.includes(attribute))
  return { ...record, errors, populated, params: { ...params, [CONFIRM_PARAM]: confirmed.join() } }
}

/** Settles a form's refused confirmations. Every section may call it, and they all come to the same record. */
export function useTakeTheirs(record: RecordJSON, onChange: EditPropertyProps['onChange']): void {
  const isEdited = useIsEdited(record)
  useLayoutEffect(() => {
    const refused = listRefusedConfirmations(record, listConfirmed(record), isEdited)
    if (refused.length > 0) onChange(answerConflicts(record, refused, 'unconfirmed'))
  }, [record.errors])
}
