import { styled } from '@adminjs/design-system/styled-components'

import { color, ink, tint } from '../theme/colors.js'
import { fontSize, space } from '../theme/tokens.js'

/** A language's code, small enough for a table cell. By `data-status`, outline and fill differ as well as the colour. */
export const Chip = styled.span`
  display: inline-flex;
  align-items: center;
  justify-content: center;
  gap: ${space.xs};
  padding: 0 3px;
  border: 1px dashed ${color.grey60};
  border-radius: ${space.sm};
  color: ${ink.grey80};
  font-size: ${fontSize.xs};
  font-style: normal;
  line-height: 14px;
  text-decoration: none;
  white-space: nowrap;

  &[data-status='filled'] {
    border: 1px solid transparent;
    background: ${tint.successLight};
    color: ${color.text};
  }

  &[data-status='draft'] {
    border-style: solid;
    background: ${tint.grey20};
  }
  &[data-status='outdated'] {
    border: 1px solid;
    background: ${tint.warningLight};
    color: ${ink.warning};
  }
  &[data-status='unreviewed'] {
    border: 1px solid;
    background: ${tint.primary20};
    color: ${ink.primary100};
  }
  &[href]:hover,
  &[href]:focus-visible {
    outline: 2px solid ${ink.primary100};
  }
`
