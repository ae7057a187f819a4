import { FormGroup, FormMessage, Label } from '@adminjs/design-system'
import { css, styled } from '@adminjs/design-system/styled-components'

import { color, ink } from '../theme/colors.js'

/** Surrounds an editor. AdminJS's line for errors has a fixed height, so the plugin's takes its place. */
export const editorFrameStyle = css`
  &[data-replaces-message] ${FormGroup} {
    margin-bottom: 0;
  }
  &[data-replaces-message] ${FormMessage} {
    display: none;
  }
  &[data-invalid] :is(label, input, textarea) {
    color: ${ink.error} !important;
  }
  ${Label} + * {
    clear: both;
  }
  /* AdminJS counts line breaks, and so gives a long paragraph a single row. */
  textarea[rows='1'] {
    field-sizing: content;
  }
  &[dir='rtl'] ${Label} {
    direction: ltr;
  }
  /* A narrow toolbar would break between a heading's icon and its number. */
  .adminjs_MenuBarWrapper > * {
    display: inline-block;
  }
  &[data-disabled] .ProseMirror {
    color: ${color.grey60};
  }
  /* The rich-text editor's buttons work even when it is not editable. */
  &[data-disabled] .adminjs_MenuBarWrapper {
    display: none;
  }
`

export const EditorFrame = styled.div`
  ${editorFrameStyle}
`
