import { FormGroup, FormMessage, Label } from '@adminjs/design-system'
import { css, styled } from '@adminjs/design-system/styled-components'
import type { BasePropertyJSON } from 'adminjs'

import { color, ink, tint } from '../theme/colors.js'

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
  /* AdminJS greys out what is disabled, but a translator works from that text. */
  &[data-disabled] :is(input, textarea, .ProseMirror, [class*='-singleValue']) {
    color: ${color.text};
    opacity: 1;
  }
  &[data-disabled] [class*='-control'] {
    background: ${tint.grey20};
  }
  /* The rich-text editor's buttons work even when it is not editable. */
  &[data-disabled] .adminjs_MenuBarWrapper {
    display: none;
  }
`

export const EditorFrame = styled.div`
  ${editorFrameStyle}

  &:disabled {
    display: contents;
  }
`

/** An editor may ignore `isDisabled`, but no control escapes a disabled fieldset. */
export const LOCKED_FRAME = { as: 'fieldset', role: 'none', disabled: true, 'data-disabled': true } as const

/** Rich text is no control, and has its own setting. */
export function lockProperty(property: BasePropertyJSON): BasePropertyJSON {
  const props = { ...property.props, ...(property.type === 'richtext' && { editable: false }) }
  return { ...property, props, isDisabled: true }
}
