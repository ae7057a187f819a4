import { DrawerFooter, Icon } from '@adminjs/design-system'
import { styled } from '@adminjs/design-system/styled-components'
import { useTranslation } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { Note } from '../section/note.js'
import type { RowContext } from '../section/use-row-context.js'
import { Button } from '../theme/button.js'
import { space } from '../theme/tokens.js'

const Buttons = styled.div`
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: ${space.md};

  & > ${Note} {
    flex-basis: 100%;
  }
  @media (max-width: 576px) {
    & > button {
      padding-inline: ${space.lg};
    }
  }
`

const IS_APPLE = /Mac|iPad/.test(navigator.userAgent)
const SHORTCUT = IS_APPLE ? '⌘ Enter' : 'Ctrl+Enter'
const CONFIRM_SHORTCUT = IS_APPLE ? '⌥ Enter' : 'Alt+Enter'

interface Props {
  context: RowContext
  isBusy: boolean
  /** None if the record has nothing to review. */
  onConfirm: (() => void) | undefined
  onSave(): void
  onSkip(): void
}

/** The translate view's buttons. "Save and next" submits its form. */
export function TranslateButtons({ context, isBusy, onConfirm, onSave, onSkip }: Props): ReactElement {
  const { resource, text } = context
  const { translateButton } = useTranslation()
  return (
    <DrawerFooter>
      <Buttons>
        {onConfirm && (
          <Button type="button" variant="contained" aria-keyshortcuts="Alt+Enter" onClick={onConfirm}>
            <Icon icon="Check" />
            {text('translate.confirmAndNext')}
          </Button>
        )}
        <Button
          variant={onConfirm ? 'outlined' : 'contained'}
          type="submit"
          aria-keyshortcuts="Control+Enter Meta+Enter"
        >
          {isBusy && <Icon icon="Loader" spin />}
          {text('translate.saveAndNext')}
        </Button>
        <Button type="button" variant="outlined" onClick={onSave}>
          {translateButton('save', resource.id)}
        </Button>
        <Button type="button" variant="text" onClick={onSkip}>
          {text('translate.skip')}
        </Button>
        <Note>
          {text('translate.shortcut', { keys: SHORTCUT })}
          {onConfirm && ` ${text('translate.confirmShortcut', { keys: CONFIRM_SHORTCUT })}`}
        </Note>
      </Buttons>
    </DrawerFooter>
  )
}
