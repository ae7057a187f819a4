/** What a translator has changed in a record, and its way to the real `edit` action. */
import { type EditPropertyProps, flat, type RecordJSON, type ReduxState, useRecord } from 'adminjs'
import { useRef, useState } from 'react'
import { useStore } from 'react-redux'

import { CONFIRM_PARAM, REVISION_PARAM } from '../../src/admin/contract.js'
import { isBlank } from '../../src/field/missing.js'
import { listRefusedConfirmations, takeTheirs } from '../form/take-theirs.js'
import { listConfirmed } from '../status/status.js'

export interface Draft {
  record: RecordJSON
  /** As it was opened or last saved. */
  saved: RecordJSON
  onChange: EditPropertyProps['onChange']
  isEdited(attribute: string): boolean
  /** True to the moment, also between a save and the next render. */
  isUnsaved(): boolean
  discard(): void
  /** Answers with the record if it was saved. If not, the reasons are in a notice and in `record.errors`. */
  save(confirmed?: readonly string[]): Promise<RecordJSON | undefined>
}

function isSame(one: unknown, other: unknown): boolean {
  if (one === other || (isBlank(one) && isBlank(other))) return true
  if (one instanceof File || other instanceof File) return false
  // An input gives back a number as text.
  const asText = (value: unknown): string =>
    typeof value === 'object' ? JSON.stringify(value) : String(value)
  return asText(one) === asText(other)
}

const differs = (one: RecordJSON, other: RecordJSON, attribute: string): boolean =>
  !isSame(flat.get(one.params, attribute), flat.get(other.params, attribute))

/** The params of `to`, with some attributes as `from` has them. */
function copyParams(from: RecordJSON, to: RecordJSON, attributes: readonly string[]): RecordJSON['params'] {
  return attributes.reduce((params, each) => flat.set(params, each, flat.get(from.params, each)), to.params)
}

export function useDraft(opened: RecordJSON, resourceId: string, attributes: readonly string[]): Draft {
  const { record, handleChange, submit, setRecord } = useRecord(opened, resourceId)
  const [saved, setSaved] = useState(opened)
  const store = useStore<ReduxState>()

  const isEdited = (attribute: string): boolean => differs(record, saved, attribute)
  const isUnsaved = useRef(false)
  isUnsaved.current = listConfirmed(record).length > 0 || attributes.some(isEdited)

  const latest = useRef(record)
  latest.current = record

  function startFrom(next: RecordJSON, typed: readonly string[] = []): void {
    isUnsaved.current = typed.length > 0
    setSaved(next)
    setRecord({ ...next, params: copyParams(latest.current, next, typed) })
  }

  async function save(confirmed?: readonly string[]): Promise<RecordJSON | undefined> {
    // AdminJS's notices expire one after another, so those of quick saves would pile up over the page.
    // Its `dropNotice` is not exported in the browser.
    for (const { id } of store.getState().notices)
      store.dispatch({ type: 'DROP_NOTICE', data: { noticeId: id } })
    const confirmation = confirmed && { [CONFIRM_PARAM]: confirmed.join() }
    // Every param is posted: the source text among them tells what the translation was written against.
    // `useRecord` reports a request that fails.
    const { data } = (await submit(confirmation, { updateOnSave: false }).catch(() => undefined)) ?? {}
    if (!data?.record) return undefined

    const { errors = {}, params } = data.record
    if (data.notice?.type !== 'error' && Object.keys(errors).length === 0) {
      const typedMeanwhile = attributes.filter((each) => differs(latest.current, record, each))
      const stored = { ...record, ...data.record }
      startFrom(stored, typedMeanwhile)
      return stored
    }
    // A hook that refuses answers with the stored values, so the typing is kept. A conflict moves the revision on.
    const revision: unknown = params[REVISION_PARAM] ?? record.params[REVISION_PARAM]
    const refused = { ...record, errors, params: { ...latest.current.params, [REVISION_PARAM]: revision } }
    const taken = listRefusedConfirmations(refused, confirmed ?? listConfirmed(record), (attribute) =>
      differs(refused, saved, attribute),
    )
    const next = takeTheirs(refused, taken)
    if (taken.length > 0) setSaved({ ...saved, params: copyParams(next, saved, taken) })
    setRecord(next)
    return undefined
  }

  return {
    record,
    saved,
    onChange: handleChange,
    isEdited,
    isUnsaved: () => isUnsaved.current,
    discard: () => startFrom({ ...saved }),
    save,
  }
}
