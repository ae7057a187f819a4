/**
 * Guards the typing in AdminJS's own form, from inside it. That form posts whenever it is submitted, puts the answer
 * in place of its record, and lets any link lead away.
 */
import type { EditPropertyProps, RecordJSON } from 'adminjs'
import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react'

import type { RowContext } from '../section/use-row-context.js'
import { useLeaveWarning } from '../translate/use-leave-warning.js'
import { addRefusal, copyValues, isRefusal, listChanged } from './changes.js'
import { clearSuggestions } from './form-state.js'
import { answerConflicts } from './take-theirs.js'
import { type Refusal, useSaveCheck } from './use-save-check.js'

interface Versions {
  latest: RecordJSON
  /** As the editor found it or last saved it. What components fill in before the first touch is not typing. */
  saved?: RecordJSON | undefined
  /** As it was posted, until the answer is there. */
  posted?: RecordJSON | undefined
}

export function useFormGuard(
  inside: RefObject<HTMLElement | null>,
  { record, onChange }: Pick<EditPropertyProps, 'record' | 'onChange'>,
  { text, form }: RowContext,
): Refusal | undefined {
  const versions = useRef<Versions>({ latest: record }).current
  const check = useSaveCheck(record)
  const latestCheck = useRef(check)
  latestCheck.current = check

  const listTypedSince = (earlier?: RecordJSON): string[] =>
    earlier ? listChanged(earlier, versions.latest) : []

  function keepTyping(next: RecordJSON): RecordJSON {
    const { posted, latest } = versions
    if (!posted || next.errors === posted.errors) return next
    return isRefusal(next) ? addRefusal(latest, next) : copyValues(latest, next, listTypedSince(posted))
  }

  form.guard.keepTyping = keepTyping
  form.guard.answer = (attribute, answer) => onChange(answerConflicts(versions.latest, [attribute], answer))

  useLayoutEffect(() => {
    const kept = keepTyping(record)
    if (kept !== record) {
      if (!isRefusal(record)) {
        versions.saved = record
        clearSuggestions(form)
      }
      // Somebody who is typing keeps the focus.
      else if (listTypedSince(versions.posted).length === 0) check.showRefusal()
      versions.posted = undefined
      onChange(kept)
    }
    versions.latest = kept
  }, [record])

  // The redirect after a save comes before the saved record does. A new record's form is emptied by then.
  useLeaveWarning(
    (isRedirect) =>
      listTypedSince(isRedirect ? (record.id ? versions.posted : undefined) : versions.saved).length > 0,
    text('translate.unsaved'),
  )

  useEffect(() => {
    const element = inside.current?.closest('form')
    if (!element) return
    let step: 'idle' | 'checking' | 'posting' = 'idle'

    async function onSubmit(event: SubmitEvent): Promise<void> {
      if (step === 'posting') return
      event.preventDefault()
      event.stopPropagation()
      if (step === 'checking') return
      step = 'checking'
      if (await latestCheck.current.maySave()) {
        step = 'posting'
        versions.posted = versions.latest
        element?.requestSubmit()
      }
      step = 'idle'
    }

    const listening = new AbortController()
    const options = { capture: true, signal: listening.signal }
    element.addEventListener('submit', (event) => void onSubmit(event), options)
    for (const touch of ['focusin', 'pointerdown', 'input', 'drop'])
      element.addEventListener(touch, () => (versions.saved ??= versions.latest), options)
    return () => listening.abort()
  }, [])

  return check.refusal
}
