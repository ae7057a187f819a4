/** Asks before a page is left. AdminJS's router is of the kind that has no `useBlocker`. */
import { useContext, useEffect, useRef } from 'react'
import { UNSAFE_NavigationContext, useLocation } from 'react-router-dom'

let onTraversal: ((event: PopStateEvent) => void) | undefined

// Added as the bundle loads, so that it comes before the router's listener and can keep the event from it.
window.addEventListener('popstate', (event) => onTraversal?.(event), { capture: true })

/** The router numbers the history's entries. */
const entryNumber = (): number => window.history.state?.idx ?? 0

/**
 * `isUnsaved` is asked at the moment of leaving: by closing the page, by a link, or by Back and Forward. It is told of a
 * redirect, which no click or key has caused.
 */
export function useLeaveWarning(isUnsaved: (isRedirect: boolean) => boolean, question: string): void {
  const { navigator } = useContext(UNSAFE_NavigationContext)
  const location = useLocation()
  const latest = useRef({ isUnsaved, question })
  latest.current = { isUnsaved, question }

  useEffect(() => {
    const mayLeave = (isRedirect = false): boolean =>
      !latest.current.isUnsaved(isRedirect) || window.confirm(latest.current.question)

    // The view itself replaces its address for another pair of languages, and asks where that loses text.
    const { push } = navigator
    navigator.push = (...target) => {
      if (mayLeave(!(window.event instanceof UIEvent))) push(...target)
    }

    const here = entryNumber()
    onTraversal = (event) => {
      const steps = here - entryNumber()
      if (steps !== 0 && mayLeave()) return
      event.stopImmediatePropagation()
      if (steps !== 0) window.history.go(steps)
    }

    const onUnload = (event: BeforeUnloadEvent): void => {
      if (latest.current.isUnsaved(false)) event.preventDefault()
    }
    window.addEventListener('beforeunload', onUnload)

    return () => {
      navigator.push = push
      onTraversal = undefined
      window.removeEventListener('beforeunload', onUnload)
    }
  }, [navigator, location])
}
