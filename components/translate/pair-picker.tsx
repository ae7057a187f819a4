import { Label } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { type ReactElement, useId } from 'react'

import { h } from '../jsx.js'
import { LanguageSelect } from '../language/language-select.js'
import { useText } from '../text/use-text.js'
import { selectFocus } from '../theme/select-focus.js'
import { bodyText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'
import { listChoices, type Pair } from './pair.js'

const Bar = styled.div`
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: ${space.xl};
  margin-bottom: ${space.xl};
  ${bodyText}
  ${selectFocus}

  & > div {
    max-width: 280px;
  }
  @media (max-width: 768px) {
    gap: ${space.md};
  }
`

interface Props {
  languages: readonly string[]
  /** The languages that this admin may not edit. */
  locks?: readonly string[]
  pair: Pair
  onChange(pair: Pair): void
}

/** Picks source and target. Giving one the other's language swaps them. */
export function PairPicker({ languages, locks = [], pair, onChange }: Props): ReactElement {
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
          <LanguageSelect
            id={id + side}
            languages={listChoices(side, pair, languages, locks)}
            value={pair[side]}
            onChange={(language) => pick(side, language)}
          />
        </div>
      ))}
    </Bar>
  )
}
