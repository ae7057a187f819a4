/**
 * The look of everything in a language's row. A styled component works its rules out again for each element,
 * so a section has this one, and its rows are plain elements with these class names.
 */
import { Label } from '@adminjs/design-system'
import { css, styled } from '@adminjs/design-system/styled-components'

import { editorFrameStyle } from '../form/editor-frame.js'
import { color, ink, tint } from '../theme/colors.js'
import { bodyText, smallText } from '../theme/text-style.js'
import { fontSize, space } from '../theme/tokens.js'
import { noteStyle } from './note.js'

const row = css`
  position: relative;
  padding-bottom: ${space.md};
  ${bodyText}

  &[aria-current]::before {
    content: '';
    position: absolute;
    top: 0;
    bottom: ${space.md};
    inset-inline-start: -10px;
    width: 3px;
    border-radius: 2px;
    background: ${color.primary100};
  }
`

/** Beside the label. An input that has text offers a suggestion only while it is being worked on. */
const head = css`
  .tf-head {
    position: relative;
    float: inline-end;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    column-gap: ${space.md};
    max-width: 100%;
    margin-inline-start: ${space.md};
    font-size: ${fontSize.sm};
    line-height: 16px;
  }

  .tf-row:not([data-status='missing'], [data-status='suggested']) > .tf-head > button {
    position: absolute;
    inset-inline-end: 100%;
    padding-inline: ${space.sm};
    background: ${color.container};
    white-space: nowrap;
  }

  .tf-row:not(:hover, :focus-within, [data-status='missing'], [data-status='suggested']) > .tf-head > button {
    opacity: 0;
  }

  .tf-failure {
    order: -1;
    color: ${ink.error};
  }

  .tf-action {
    padding: 0;
    border: none;
    background: none;
    color: ${ink.primary100};
    font: inherit;
    cursor: pointer;
  }

  .tf-action:hover {
    text-decoration: underline;
  }

  .tf-action[aria-disabled='true'] {
    color: inherit;
    cursor: progress;
  }
`

/** After AdminJS's outlined badge. It has an outline only where something needs attention. */
const badge = css`
  padding: 0 ${space.md};
  border: 1px dashed;
  border-radius: 20px;
  color: ${ink.grey80};

  &.tf-filled,
  &.tf-empty {
    padding-inline-end: 0;
    border-color: transparent;
  }

  &.tf-confirmed {
    border-style: solid;
    color: ${ink.success};
  }

  &.tf-required {
    color: ${ink.warning};
  }
  &.tf-outdated {
    border-style: solid;
    background: ${tint.warningLight};
    color: ${ink.warning};
  }
  &.tf-suggested,
  &.tf-unreviewed {
    border-style: solid;
    background: ${tint.primary20};
    color: ${ink.primary100};
  }
  & > svg {
    margin-inline-end: ${space.sm};
    vertical-align: -2px;
  }
`

/** Words, and after them buttons, which go below where a phone has no room. */
const inputNote = css`
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  column-gap: ${space.lg};
  ${smallText}

  & > :first-child {
    flex: 1 1 14em;
    min-width: 0;
  }
  & > .tf-action {
    margin-inline-start: auto;
  }

  /* It takes no room, and lets a click through to the input. */
  .tf-inside {
    margin: -27px 40px 7px 9px;
    position: relative;
    pointer-events: none;
  }

  && .tf-inside > bdi {
    color: inherit;
    font-style: italic;
    padding-inline-end: 2px;
  }

  .tf-warnings > li {
    display: flex;
    gap: ${space.sm};
    color: ${ink.warning};
    overflow-wrap: anywhere;
  }
  .tf-warnings svg {
    flex: none;
    margin-top: 3px;
  }
  .tf-source {
    max-height: 100px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .tf-source del {
    color: ${ink.error};
  }
  .tf-source ins {
    color: ${ink.success};
  }
  .tf-aids {
    flex-basis: 100%;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .tf-aids bdi {
    color: ${color.text};
  }
  .tf-aids > .tf-hint > button {
    flex: none;
    margin-inline-start: ${space.sm};
  }
  .tf-source > bdi {
    color: ${color.text};
  }
`

const hint = css`
  display: flex;
  gap: ${space.sm};
  white-space: nowrap;
  /* However long the text, it must not widen the page. */
  contain: inline-size;
  overflow: hidden;

  & > bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    color: ${color.text};
  }
`

/** The height of a row with a one-line input. */
const LINE_ROW_HEIGHT = 62

/** Layout waits until the rows are near the screen. That clips, so the marker and the badge get room. */
const deferred = (rows: number): string => `
  content-visibility: auto;
  contain-intrinsic-height: auto ${rows * LINE_ROW_HEIGHT}px;
  margin: -4px -12px 0;
  padding: 4px 12px 0;
`

/** Surrounds one or more rows. `$lines` is their number, if each is one line with nothing that pops out. */
export const Rows = styled.div<{ $lines?: number | undefined }>`
  ${({ $lines }) => ($lines ? deferred($lines) : '')}

  .tf-row {
    ${row}
  }
  /* Among tabs, the open one is the mark. */
  &[role='tabpanel'] .tf-row::before {
    display: none;
  }
  ${head}

  .tf-badge {
    ${badge}
  }
  .tf-editor {
    ${editorFrameStyle}
  }
  .tf-editor ${Label} {
    margin-bottom: ${space.sm};
  }

  /* The fallback takes the place of a placeholder, and gives way to what is typed into a select. */
  .tf-row:has(.tf-inside) [class*='-placeholder'],
  .tf-row:has(.tf-inside) input::placeholder,
  .tf-row:has([role='combobox']:focus) .tf-inside {
    opacity: 0;
  }

  fieldset.tf-editor {
    display: contents;
  }
  .tf-note {
    ${noteStyle}
  }
  .tf-input-note {
    ${inputNote}
  }
  .tf-hint {
    ${hint}
  }
`
