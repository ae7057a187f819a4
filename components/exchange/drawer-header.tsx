import { ActionHeader, type ActionProps } from 'adminjs'
import { type ReactElement, useEffect, useRef } from 'react'

import { h } from '../jsx.js'

/** Takes the keyboard's focus, which AdminJS leaves on the page behind its drawer. */
export function DrawerHeader(props: ActionProps): ReactElement {
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => box.current?.focus({ preventScroll: true }), [])
  return (
    <div ref={box} tabIndex={-1} style={{ outline: 0 }}>
      {props.action.showInDrawer && <ActionHeader {...props} omitActions />}
    </div>
  )
}
