import { Box, Drawer, H3, Icon, Overlay } from '@adminjs/design-system'
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react'

import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { useLeaveWarning } from '../translate/use-leave-warning.js'

interface Props {
  title: string
  onClose(): void
  /** Is given the drawer's heading, to put at the top of its content. */
  children(header: ReactNode): ReactNode
}

const FOCUSABLE = 'button:not(:disabled), input:not(:disabled, [type=hidden]), a[href]'

/** Whether the content of the surrounding panel is at work. */
const WorkContext = createContext({ current: false })

/** While work is under way, asks before the page is left or the surrounding panel is closed. */
export function useWorkWarning(isWorking: boolean): void {
  const text = useText()
  const work = useContext(WorkContext)
  useLeaveWarning(() => isWorking, text('jobs.leave'))
  useLayoutEffect(() => void (work.current = isWorking), [isWorking])
}

/** A drawer like those of AdminJS's actions, for a page that is no resource's. It keeps the keyboard's focus. */
export function Panel({ title, onClose, children }: Props): ReactElement {
  const id = useId()
  const text = useText()
  const [opener] = useState(document.activeElement)
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [])

  const drawer = useRef<HTMLElement>(null)
  const isWorking = useRef(false)

  function close(): void {
    if (!isWorking.current || window.confirm(text('jobs.stop'))) onClose()
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && !event.defaultPrevented) close()
    if (event.key !== 'Tab' || !drawer.current) return
    const controls = [...drawer.current.querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
      (each) => each.offsetParent,
    )
    if (event.shiftKey) controls.reverse()
    if (event.target !== controls.at(-1) && drawer.current.contains(document.activeElement)) return
    event.preventDefault()
    controls[0]?.focus()
  }

  // On the document, because a click on plain text or beside the panel takes the focus out of it.
  useEffect(() => {
    document.addEventListener('keydown', onKeyDown)
    return () => document.removeEventListener('keydown', onKeyDown)
  })

  return (
    <WorkContext.Provider value={isWorking}>
      <Overlay onClick={close} style={{ zIndex: 50 }} />
      <Drawer
        ref={drawer}
        role="dialog"
        aria-modal
        aria-labelledby={id}
        style={{ maxWidth: '100%', zIndex: 51 }}
      >
        {children(
          <Box flex alignItems="center" justifyContent="space-between" mb="xl" style={{ gap: 16 }}>
            <H3 id={id} style={{ margin: 0, overflowWrap: 'anywhere' }}>
              {title}
            </H3>
            <Button autoFocus size="icon" variant="text" aria-label={text('close')} onClick={close}>
              <Icon icon="X" />
            </Button>
          </Box>,
        )}
      </Drawer>
    </WorkContext.Provider>
  )
}
