import { Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { Button } from '../theme/button.js'
import { ink } from '../theme/colors.js'
import { smallText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'

/** Surrounds the button and what came of it. */
export const FillBar = styled.div`
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: ${space.md} ${space.lg};
  margin-bottom: ${space.lg};
  ${smallText}

  [role='alert'] {
    color: ${ink.error};
  }
`

interface Props {
  label: string
  isPending: boolean
  onClick(): void
}

/** Asks for the suggestions of many inputs. It is never `disabled`, which would drop the keyboard's focus. */
export function FillButton({ label, isPending, onClick }: Props): ReactElement {
  return (
    <Button
      type="button"
      size="sm"
      variant="outlined"
      aria-disabled={isPending}
      onClick={isPending ? undefined : onClick}
    >
      <Icon icon={isPending ? 'Loader' : 'Zap'} spin={isPending} />
      {label}
    </Button>
  )
}
