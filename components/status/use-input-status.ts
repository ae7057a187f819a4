import type { RecordJSON } from 'adminjs'
import { useRef } from 'react'

import { REVISION_PARAM } from '../../src/admin/contract.js'
import type { FormState } from '../form/form-state.js'
import type { Translation } from '../settings.js'
import { getStoredStatus, listConfirmed, needsReview, type Status } from './status.js'

/** A refused save gives text back with the line breaks that the browser has posted. */
const plain = (value: unknown): unknown => (typeof value === 'string' ? value.replace(/\r\n/g, '\n') : value)

/** Tells whether an input differs from what the form was opened with, or has last saved. */
export function useIsEdited(record: RecordJSON): (attribute: string) => boolean {
  const opened = useRef(record)
  const isSaved =
    record.params[REVISION_PARAM] !== opened.current.params[REVISION_PARAM] &&
    Object.keys(record.errors ?? {}).length === 0
  if (isSaved || record.id !== opened.current.id) opened.current = record
  return (attribute) => plain(record.params[attribute]) !== plain(opened.current.params[attribute])
}

/** The status of a form's inputs, with what has been typed, confirmed and suggested since it was opened. */
export function useInputStatus(record: RecordJSON, form: FormState): (translation: Translation) => Status {
  const isEdited = useIsEdited(record)
  return (translation) => {
    const { attribute } = translation
    const value = plain(record.params[attribute])
    const suggestion = form.suggestions[attribute]
    if (suggestion && plain(suggestion.value) === value) return 'suggested'

    const status = getStoredStatus(record, translation)
    if (!needsReview(status)) return status
    if (isEdited(attribute)) return 'filled'
    return listConfirmed(record).includes(attribute) ? 'confirmed' : status
  }
}
