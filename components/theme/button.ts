import { Button as HostButton } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'

import { ink, tint } from './colors.js'

/** AdminJS's button, which by itself hides the keyboard's focus and is too faint on a dark theme. */
export const Button = styled(HostButton)`
  &&:focus-visible {
    outline: 2px solid ${ink.primary100};
    outline-offset: 1px;
  }
  && {
    color: ${({ variant, color }) => variant !== 'contained' && (color === 'danger' ? ink.error : ink.primary100)};
  }
  &&:is(:disabled, [aria-disabled='true']) {
    background: ${tint.grey20};
    color: ${ink.grey80};
  }
`
