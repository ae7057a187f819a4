import { css } from '@adminjs/design-system/styled-components'

import { ink } from './colors.js'

/** For an element around AdminJS's select, which looks the same with the focus as without. */
export const selectFocus = css`
  [class*='-control']:focus-within {
    outline: 2px solid ${ink.primary100} !important;
    outline-offset: -1px;
  }
`
