/**
 * A confirmation is refused if a colleague has changed the text. The refusal moves the form's revision on, so the
 * next save would take the old text in the input for an edit, and write it back.
 */
import { type EditPropertyProps, flat, type RecordError, type RecordJSON } from 'adminjs'
import { useLayoutEffect } from 'react'

import { CONFIRM_PARAM } from '../../src/admin/contract.js'
import { listConfirmed } from '../status/status.js'
import { useIsEdited } from '../status/use-input-status.js'

export interface InputProblem extends RecordError {
  options?: Record<string, unknown>
  /** On a conflict: the input holds the colleague's value now. */
  isTaken?: boolean
}

/** Those of the confirmed attributes that have a conflict. An input that was typed in keeps its text. */
export function listRefusedConfirmations(
  record: RecordJSON,
  confirmed: readonly string[],
  isEdited: (attribute: string) => boolean,
): string[] {
  return confirmed.filter(
    (attribute) => record.errors?.[attribute]?.type === 'conflict' && !isEdited(attribute),
  )
}

/** Puts the colleague's value into each of these inputs, which have a conflict, and drops their confirmations. */
export function takeTheirs(record: RecordJSON, attributes: readonly string[]): RecordJSON {
  const errors: Record<string, InputProblem> = { ...record.errors }
  const populated = { ...record.populated }
  let { params } = record
  for (const attribute of attributes) {
    const error = errors[attribute]
    if (!error) continue
    params = flat.set(params, attribute, error.options?.theirs ?? '')
    errors[attribute] = { ...error, isTaken: true }
    delete populated[attribute]
  }
  const confirmed = listConfirmed(record).filter((attribute) => !attributes.includes(attribute))
  return { ...record, errors, populated, params: { ...params, [CONFIRM_PARAM]: confirmed.join() } }
}

/** Does that after each refused save of a form. Every section may call it, and they all come to the same record. */
export function useTakeTheirs(record: RecordJSON, onChange: EditPropertyProps['onChange']): void {
  const isEdited = useIsEdited(record)
  useLayoutEffect(() => {
    const refused = listRefusedConfirmations(record, listConfirmed(record), isEdited)
    if (refused.length > 0) onChange(takeTheirs(record, refused))
  }, [record.errors])
}
