import { Box, Drawer, H3, Icon, Overlay } from '@adminjs/design-system'
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useId, useState } from 'react'

import { Fragment, h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'

interface Props {
  title: string
  onClose(): void
  /** Is given the drawer's heading, to put at the top of its content. */
  children(header: ReactNode): ReactNode
}

const FOCUSABLE = 'button:not(:disabled), input:not(:disabled, [type=hidden]), a[href]'

/** A drawer like those of AdminJS's actions, for a page that is no resource's. It keeps the keyboard's focus. */
export function Panel({ title, onClose, children }: Props): ReactElement {
  const id = useId()
  const text = useText()
  const [opener] = useState(document.activeElement)
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [])

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && !event.defaultPrevented) onClose()
    const controls = [...event.currentTarget.querySelectorAll<HTMLElement>(FOCUSABLE)]
    if (event.shiftKey) controls.reverse()
    if (event.key !== 'Tab' || event.target !== controls.at(-1)) return
    event.preventDefault()
    controls[0]?.focus()
  }

  return (
    <>
      <Overlay onClick={onClose} style={{ zIndex: 50 }} />
      <Drawer
        role="dialog"
        aria-modal
        aria-labelledby={id}
        onKeyDown={onKeyDown}
        style={{ maxWidth: '100%', zIndex: 51 }}
      >
        {children(
          <Box flex alignItems="center" justifyContent="space-between" mb="xl" style={{ gap: 16 }}>
            <H3 id={id} style={{ margin: 0, overflowWrap: 'anywhere' }}>
              {title}
            </H3>
            <Button autoFocus size="icon" variant="text" aria-label={text('close')} onClick={onClose}>
              <Icon icon="X" />
            </Button>
          </Box>,
        )}
      </Drawer>
    </>
  )
}
