import { Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { type ReactElement, useState } from 'react'

import { h } from '../jsx.js'
import type { Translation } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { ink } from '../theme/colors.js'
import { smallText } from '../theme/text-style.js'
import { toolbar } from '../theme/toolbar.js'
import type { Fill } from './use-fill.js'

const Bar = styled.div`
  ${toolbar}
  ${smallText}

  [role='alert'] {
    color: ${ink.error};
  }
`

interface Props extends Fill {
  label: string
  /** The empty inputs. It is called on a click, since the bar renders for every key that is pressed. */
  listTargets(): readonly Translation[]
}

/** A button that asks for the suggestions of many inputs, and what came of it. */
export function FillBar({
  label,
  listTargets,
  fill,
  isPending,
  error,
  filled,
  unsaved,
}: Props): ReactElement {
  const text = useText()
  const [hadNothing, setHadNothing] = useState(false)

  function onClick(): void {
    if (isPending) return
    const targets = listTargets()
    setHadNothing(targets.length === 0)
    if (targets.length > 0) void fill(targets)
  }

  function describeOutcome(): string {
    if (isPending) return text('suggestion.pending')
    if (hadNothing) return text('suggestion.nothing')
    if (unsaved > 0) return text('suggestion.filled', { number: unsaved })
    return filled === 0 && !error ? text('suggestion.none') : ''
  }

  // The button is never `disabled`, which would drop the keyboard's focus.
  return (
    <Bar>
      <Button type="button" size="sm" variant="outlined" aria-disabled={isPending} onClick={onClick}>
        <Icon icon={isPending ? 'Loader' : 'Zap'} spin={isPending} />
        {label}
      </Button>
      <span role="status">{describeOutcome()}</span>
      {error && !hadNothing && <span role="alert">{error}</span>}
    </Bar>
  )
}
