import { styled } from '@adminjs/design-system/styled-components'

import { color, ink, tint } from '../theme/colors.js'
import { font, fontSize, space } from '../theme/tokens.js'

/** After AdminJS's tabs, but small and wrapping, so that no language's status is out of sight. */
export const TabList = styled.div`
  display: flex;
  flex-wrap: wrap;
  margin-bottom: 12px;
  box-shadow: inset 0 -2px ${color.border};

  button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: ${space.sm};
    min-width: 56px;
    padding: 6px ${space.md};
    border: none;
    border-bottom: 2px solid transparent;
    background: none;
    color: ${ink.grey80};
    font-family: ${font};
    font-size: ${fontSize.default};
    line-height: 20px;
    white-space: nowrap;
    cursor: pointer;

    @media (max-width: 576px) {
      min-width: 46px;
      padding-inline: ${space.sm};
    }
  }
  button:hover {
    background: ${tint.grey20};
  }
  button:focus-visible {
    outline: 2px solid ${ink.primary100};
    outline-offset: -2px;
  }
  button[aria-selected='true'] {
    border-color: ${color.primary100};
    color: ${ink.primary100};
  }
  [data-status='confirmed'] svg {
    color: ${ink.success};
  }
  [data-status='required'] svg,
  [data-status='outdated'] svg {
    color: ${ink.warning};
  }
  [data-status='suggested'] svg,
  [data-status='unreviewed'] svg {
    color: ${ink.primary100};
  }
  button[data-status='error'] {
    background: ${tint.errorLight};
    color: ${ink.error};
  }
`
