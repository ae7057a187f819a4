import { Box } from '@adminjs/design-system'
import type { ActionProps } from 'adminjs'
import { type ReactElement, type ReactNode, useLayoutEffect, useState } from 'react'
import { createPortal } from 'react-dom'

import { h } from '../jsx.js'

interface Props extends Pick<ActionProps, 'resource' | 'action'> {
  /** Beside the breadcrumbs, or before the header's own buttons. */
  place: 'top' | 'actions'
  children: ReactNode
}

/**
 * Puts its children into AdminJS's header, which takes no content. Overriding the header would undo an app's own.
 * Where a page has no such header, they stay in place.
 */
export function HeaderSlot({ resource, action, place, children }: Props): ReactElement {
  const [slot, setSlot] = useState<HTMLElement>()
  useLayoutEffect(() => {
    const header = document.querySelector(
      `[data-css="${CSS.escape(`${resource.id}-${action.name}-action-header`)}"]`,
    )
    const row = header?.children.length === 2 ? header.children[place === 'top' ? 0 : 1] : undefined
    if (!(row instanceof HTMLElement)) return setSlot(undefined)
    const element = document.createElement('div')
    row.insertBefore(element, row.lastElementChild)
    Object.assign(row.style, { flexWrap: 'wrap' }, place === 'top' && { alignItems: 'center', rowGap: '8px' })
    setSlot(element)
    return () => element.remove()
  }, [resource.id, action.name, place])
  return slot ? createPortal(children, slot) : <Box mb="lg">{children}</Box>
}
