import { Label, Select } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import React, { type ReactElement, useId } from 'react'

import { factsOf } from '../language/facts.js'
import { useText } from '../text/use-text.js'
import type { Pair } from './pair.js'

const Bar = styled.div`
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: ${({ theme }) => theme.space.xl};
  margin-bottom: ${({ theme }) => theme.space.xl};
  font-family: ${({ theme }) => theme.font};
  font-size: ${({ theme }) => theme.fontSizes.default};

  & > div {
    max-width: 280px;
  }
  @media (max-width: 768px) {
    gap: ${({ theme }) => theme.space.md};
  }
`

function choiceOf(language: string): { value: string; label: string } {
  const { name } = factsOf(language)
  // The isolates keep a right-to-left name from taking the code to its other side.
  return { value: language, label: name === language ? name : `\u2068${name}\u2069 [${language}]` }
}

interface Props {
  languages: readonly string[]
  pair: Pair
  onChange(pair: Pair): void
}

/** Picks source and target. Giving one the other's language swaps them. */
export function PairPicker({ languages, pair, onChange }: Props): ReactElement {
  const id = useId()
  const text = useText()

  function pick(side: keyof Pair, language: string): void {
    if (language === pair[side]) return
    const swaps = language === pair.from || language === pair.to
    onChange(swaps ? { from: pair.to, to: pair.from } : { ...pair, [side]: language })
  }

  return (
    <Bar>
      {(['from', 'to'] as const).map((side) => (
        <div key={side} data-testid={`translate-${side}`}>
          <Label htmlFor={id + side}>{text(`translate.${side}`)}</Label>
          <Select
            inputId={id + side}
            isClearable={false}
            value={choiceOf(pair[side])}
            options={languages.map(choiceOf)}
            onChange={(choice: { value: string } | null) => choice && pick(side, choice.value)}
          />
        </div>
      ))}
    </Bar>
  )
}
