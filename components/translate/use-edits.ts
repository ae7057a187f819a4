/** What a translator has changed in a record, and its way to the real `edit` action. */
import { type EditPropertyProps, type RecordJSON, useRecord } from 'adminjs'
import { useRef, useState } from 'react'

import { CONFIRM_PARAM } from '../../src/admin/contract.js'
import { addRefusal, copyValues, differs, isRefusal } from '../form/changes.js'
import { type Answer, answerConflicts, listRefusedConfirmations } from '../form/take-theirs.js'
import { type Refusal, useSaveCheck } from '../form/use-save-check.js'
import type { RowContext } from '../section/use-row-context.js'
import { listConfirmed } from '../status/status.js'

export interface Edits {
  record: RecordJSON
  /** As it was opened or last saved. */
  saved: RecordJSON
  refusal: Refusal | undefined
  onChange: EditPropertyProps['onChange']
  isEdited(attribute: string): boolean
  /** True to the moment, also between a save and the next render. */
  isUnsaved(): boolean
  discard(): void
  /** Answers with the record if it was saved. If not, the reasons are in a notice and in `record.errors`. */
  save(confirmed?: readonly string[]): Promise<RecordJSON | undefined>
}

export function useEdits(
  opened: RecordJSON,
  { resource, form }: RowContext,
  attributes: readonly string[],
): Edits {
  const { record, handleChange, submit, setRecord } = useRecord(opened, resource.id)
  const [saved, setSaved] = useState(opened)
  const check = useSaveCheck(record)

  const isEdited = (attribute: string): boolean => differs(record, saved, attribute)
  const isUnsaved = useRef(false)
  isUnsaved.current = listConfirmed(record).length > 0 || attributes.some(isEdited)

  const latest = useRef(record)
  latest.current = record

  function startFrom(next: RecordJSON, typed: readonly string[] = []): void {
    isUnsaved.current = typed.length > 0
    setSaved(next)
    setRecord(copyValues(latest.current, next, typed))
  }

  function settle(from: RecordJSON, names: readonly string[], answer: Answer): void {
    const next = answerConflicts(from, names, answer)
    if (answer !== 'mine' && names.length > 0) setSaved(copyValues(next, saved, names))
    setRecord(next)
  }
  form.guard.answer = (attribute, answer) => settle(latest.current, [attribute], answer)

  async function save(confirmed?: readonly string[]): Promise<RecordJSON | undefined> {
    if (!(await check.maySave())) return undefined
    const confirmation = confirmed && { [CONFIRM_PARAM]: confirmed.join() }
    // Every param is posted: the source text among them tells what the translation was written against.
    // `useRecord` reports a request that fails.
    const { data } = (await submit(confirmation, { updateOnSave: false }).catch(() => undefined)) ?? {}
    if (!data?.record) return undefined

    const typedMeanwhile = attributes.filter((each) => differs(latest.current, record, each))
    if (data.notice?.type !== 'error' && !isRefusal(data.record)) {
      const stored = { ...record, ...data.record }
      startFrom(stored, typedMeanwhile)
      return stored
    }
    const refused = addRefusal(latest.current, data.record)
    const taken = listRefusedConfirmations(refused, confirmed ?? listConfirmed(record), (attribute) =>
      differs(refused, saved, attribute),
    )
    settle(refused, taken, 'unconfirmed')
    // Somebody who is typing keeps the focus.
    if (typedMeanwhile.length === 0) check.showRefusal()
    return undefined
  }

  return {
    record,
    saved,
    refusal: check.refusal,
    onChange: handleChange,
    isEdited,
    isUnsaved: () => isUnsaved.current,
    discard: () => startFrom({ ...saved }),
    save,
  }
}
