import React, { type ReactElement, type ReactNode } from 'react'

import { factsOf } from '../language/facts.js'
import { needsReview, type Status } from '../status/status.js'
import { StatusMark } from '../status/status-mark.js'
import type { Text } from '../text/use-text.js'

interface Props {
  text: Text
  language: string
  status: Status
  isActive: boolean
  /** Whether this admin may not edit the language. */
  isReadOnly?: boolean
  /** For the input's `aria-describedby`. */
  badgeId?: string
  children: ReactNode
}

/** One language of a field, with a badge of its name and status beside its label. Belongs in `Rows`. */
export function LanguageRow(props: Props): ReactElement {
  const { text, language, status, isActive, isReadOnly, badgeId, children } = props
  const { name, markup } = factsOf(language)
  return (
    <div
      className="tf-row"
      data-language={language}
      data-status={status}
      aria-current={isActive || undefined}
    >
      <span id={badgeId} className={`tf-badge tf-${status}`}>
        {needsReview(status) && <StatusMark mark={status} />}
        <bdi {...markup}>{name}</bdi> · {text(`status.${status}`)}
        {isReadOnly && ` · ${text('status.readOnly')}`}
      </span>
      {children}
    </div>
  )
}
