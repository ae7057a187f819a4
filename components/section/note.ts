import { css, styled } from '@adminjs/design-system/styled-components'

import { smallText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'

/** Small print below a value. */
export const noteStyle = css`
  min-height: ${space.xl};
  padding-top: ${space.sm};
  box-sizing: border-box;
  ${smallText}
`

export const Note = styled.div`
  ${noteStyle}
`
