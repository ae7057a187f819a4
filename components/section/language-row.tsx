import type { RecordJSON } from 'adminjs'
import type { ReactElement, ReactNode } from 'react'

import { h } from '../jsx.js'
import { StatusMark } from '../status/status-mark.js'
import { isUnpublished, needsAttention, needsReview, type Status } from '../status/status.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  language: string
  status: Status
  isActive: boolean
  /** Whether this admin may not edit the language. */
  isReadOnly?: boolean
  /** For the input's `aria-describedby`. */
  badgeId?: string
  /** Stands before the badge. */
  action?: ReactNode
  children: ReactNode
}

/** One language of a field. Beside its label is a badge of its name, with whatever needs attention. Belongs in `Rows`. */
export function LanguageRow(props: Props): ReactElement {
  const { context, record, language, status, isActive, isReadOnly, badgeId, action, children } = props
  const { resource, text, getLanguageName } = context
  const hasText = !['empty', 'missing', 'required'].includes(status)
  const marks = [
    needsAttention(status) && status,
    hasText && isUnpublished(resource, record, language) && 'draft',
    isReadOnly && 'readOnly',
  ]
  return (
    <div
      className="tf-row"
      data-language={language}
      data-status={status}
      aria-current={isActive || undefined}
    >
      <div className="tf-head">
        {action}
        <span id={badgeId} className={`tf-badge tf-${status}`}>
          {needsReview(status) && <StatusMark mark={status} />}
          {[getLanguageName(language), ...marks.flatMap((mark) => (mark ? text(`status.${mark}`) : []))].join(
            ' · ',
          )}
        </span>
      </div>
      {children}
    </div>
  )
}
