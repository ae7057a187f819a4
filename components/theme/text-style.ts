import { css } from '@adminjs/design-system/styled-components'

import { color, ink } from './colors.js'
import { font, fontSize } from './tokens.js'

/** AdminJS sets no font on the page, only on its own components. */
export const bodyText = css`
  color: ${color.text};
  font-family: ${font};
  font-size: ${fontSize.default};
`

export const smallText = css`
  color: ${ink.grey80};
  font: ${fontSize.sm} / 20px ${font};
`
