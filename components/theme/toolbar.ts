import { css } from '@adminjs/design-system/styled-components'

import { space } from './tokens.js'

/** A row of controls above a list or a form. */
export const toolbar = css`
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: ${space.md} ${space.lg};
  margin-bottom: ${space.lg};
`
