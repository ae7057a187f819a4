import React, { type ReactElement, type ReactNode } from 'react'

import { factsOf } from '../language/facts.js'
import type { Text } from '../text/use-text.js'

export type Status = 'filled' | 'missing' | 'required'

interface Props {
  text: Text
  language: string
  status: Status
  isActive: boolean
  /** For the input's `aria-describedby`. */
  badgeId?: string
  children: ReactNode
}

/** One language of a field, with a badge of its name and status beside its label. Belongs in `Rows`. */
export function LanguageRow({ text, language, status, isActive, badgeId, children }: Props): ReactElement {
  const { name, markup } = factsOf(language)
  return (
    <div
      className="tf-row"
      data-language={language}
      data-status={status}
      aria-current={isActive || undefined}
    >
      <span id={badgeId} className={`tf-badge tf-${status}`}>
        <bdi {...markup}>{name}</bdi> · {text(`status.${status}`)}
      </span>
      {children}
    </div>
  )
}
