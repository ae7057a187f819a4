import { Badge } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import React, { type ReactElement, type ReactNode } from 'react'

import { factsOf } from '../language/facts.js'
import { useText } from '../text/use-text.js'

export type Status = 'filled' | 'missing' | 'required'

const COLORS = { filled: 'success', missing: 'grey80', required: 'warning' } as const

const Row = styled.div<{ $isActive: boolean }>`
  position: relative;
  padding-bottom: 12px;
  font-family: ${({ theme }) => theme.font};
  font-size: ${({ theme }) => theme.fontSizes.default};
  color: ${({ theme }) => theme.colors.text};

  &::before {
    content: '';
    display: ${({ $isActive }) => ($isActive ? 'block' : 'none')};
    position: absolute;
    top: 0;
    bottom: ${({ theme }) => theme.space.lg};
    left: -10px;
    width: 3px;
    border-radius: 2px;
    background: ${({ theme }) => theme.colors.primary100};
  }
`

const StatusBadge = styled(Badge)<{ $color: string; $isFilled: boolean }>`
  float: right;
  margin: -2px 0 0 ${({ theme }) => theme.space.md};
  padding: 1px ${({ theme }) => theme.space.md};
  line-height: ${({ theme }) => theme.lineHeights.default};
  color: ${({ theme, $color }) => theme.colors[$color]};
  border: 1px ${({ $isFilled }) => ($isFilled ? 'solid' : 'dashed')};
`

interface Props {
  language: string
  status: Status
  isActive: boolean
  /** For the input's `aria-describedby`. */
  badgeId?: string
  children: ReactNode
}

/** One language of a field, with a badge of its name and status beside its label. */
export function LanguageRow({ language, status, isActive, badgeId, children }: Props): ReactElement {
  const text = useText()
  const { name, markup } = factsOf(language)
  return (
    <Row
      $isActive={isActive}
      data-language={language}
      data-status={status}
      aria-current={isActive || undefined}
    >
      <StatusBadge id={badgeId} outline $color={COLORS[status]} $isFilled={status === 'filled'}>
        <bdi {...markup}>{name}</bdi> · {text(`status.${status}`)}
      </StatusBadge>
      {children}
    </Row>
  )
}
