import type { MouseEvent, ReactElement } from 'react'

import { h } from '../jsx.js'
import type { RowContext } from '../section/use-row-context.js'
import type { Translation } from '../settings.js'

interface Props {
  context: RowContext
  translation: Translation
  action: string
  isBusy?: boolean
  onClick(event: MouseEvent): void
}

/** A small action below an input. Its accessible name says which input. */
export function NoteButton({ context, translation, action, isBusy, onClick }: Props): ReactElement {
  const label = context.text('inputAction', { action, label: context.labels.getInputLabel(translation) })
  return (
    <button type="button" className="tf-action" aria-label={label} aria-disabled={isBusy} onClick={onClick}>
      {action}
    </button>
  )
}
