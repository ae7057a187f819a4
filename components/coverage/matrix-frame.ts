import { styled } from '@adminjs/design-system/styled-components'

import { color, ink, tint } from '../theme/colors.js'
import { bodyText, smallText } from '../theme/text-style.js'
import { bold, fontSize, space } from '../theme/tokens.js'
import { statusLinksStyle } from './status-links.js'

/** The matrix scrolls by itself, so that its names of resources and languages stay in sight. */
export const MatrixFrame = styled.div`
  position: relative;
  max-height: max(400px, 100vh - 260px);
  overflow: auto;
  scroll-padding: 56px 0 0 min(200px, 35vw);
  border-radius: ${space.md};
  background: ${color.container};
  ${bodyText}
  line-height: 20px;
  ${statusLinksStyle}

  table {
    width: 100%;
    border-collapse: separate;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    padding: ${space.md};
    border-bottom: 1px solid ${color.border};
    text-align: start;
    vertical-align: top;
  }

  th {
    position: sticky;
    top: 0;
    background: ${color.container};
  }

  thead th {
    z-index: 2;
    min-width: 72px;
    padding-top: 12px;
    vertical-align: bottom;
    font-size: ${fontSize.sm};
    font-weight: ${bold};
    line-height: 16px;
  }

  tr > :first-child {
    inset-inline-start: 0;
    z-index: 1;
    width: 160px;
    min-width: min(140px, 30vw);
    padding-inline-start: min(${space.lg}, 2vw);
    border-inline-end: 1px solid ${color.border};
    overflow-wrap: anywhere;
  }

  thead tr > :first-child {
    z-index: 3;
  }

  tbody th {
    top: auto;
  }

  tr > :nth-last-child(2):not(:first-child) {
    border-inline-start: 1px solid ${color.border};
  }

  .tf-totals > * {
    background: ${tint.grey20};
    font-weight: ${bold};
  }

  small {
    display: block;
    ${smallText}
    white-space: nowrap;
  }

  /* The share is written out, and is drawn as a bar below. */
  .tf-share {
    display: block;
    width: 100%;
    min-height: 26px;
    padding: 0 0 6px;
    box-sizing: border-box;
    border: none;
    background:
      linear-gradient(var(--bar, ${color.primary100}) 0 0) bottom left / var(--share) 4px no-repeat,
      linear-gradient(${color.border} 0 0) bottom / 100% 4px no-repeat;
    color: inherit;
    font: inherit;
    text-align: inherit;
    white-space: nowrap;
  }

  .tf-share[data-complete] {
    --bar: ${color.success};
  }

  .tf-share:dir(rtl) {
    background-position-x: right;
  }

  button.tf-share {
    cursor: pointer;
  }

  button.tf-share:hover {
    color: ${ink.primary100};
    text-decoration: underline;
  }

  &:focus-visible,
  :focus-visible {
    outline: 2px solid ${ink.primary100};
    outline-offset: 1px;
  }

  &[data-dense] :is(td, thead th + th) {
    min-width: 0;
    padding-inline: ${space.sm};
    font-size: ${fontSize.sm};
    white-space: nowrap;
  }

  &[data-dense] .tf-share {
    min-width: 32px;
  }
`
