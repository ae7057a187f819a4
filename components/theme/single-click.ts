import type { MouseEvent } from 'react'

/** Ignores the second click of a double click, which would hit whatever has taken the first button's place. */
export function onSingleClick(handle: () => void): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail < 2) handle()
  }
}
