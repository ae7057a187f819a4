import { useFilterDrawer } from 'adminjs'
import { useEffect, useRef } from 'react'

import { useText } from '../text/use-text.js'

/**
 * Lets the keyboard open and close the filters. AdminJS's button is a link without an address, which takes no focus,
 * and its closed drawer is only moved off the screen. Neither takes props, so their elements are changed.
 */
export function useFilterKeyboard(resourceId: string): void {
  const text = useText()
  const { isVisible, close } = useFilterDrawer()
  const wasVisible = useRef(isVisible)

  // This follows every render, because AdminJS makes a new button whenever the number of filters changes.
  useEffect(() => {
    const find = (part: string): HTMLElement | null =>
      document.querySelector(`[data-css="${CSS.escape(`${resourceId}-filter-${part}`)}"]`)
    const [button, drawer] = [find('button'), find('drawer')]
    if (!button || !drawer) return
    const closeButton = drawer.querySelector<HTMLElement>('h3 + button')
    closeButton?.setAttribute('aria-label', text('search.closeFilters'))
    Object.assign(button, { tabIndex: 0, role: 'button', ariaExpanded: String(isVisible) })

    if (!isVisible && drawer.contains(document.activeElement)) button.focus()
    drawer.inert = !isVisible
    if (isVisible && !wasVisible.current) closeButton?.focus({ preventScroll: true })
    wasVisible.current = isVisible

    button.onkeydown = (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return
      event.preventDefault()
      button.click()
    }
    drawer.onkeydown = ({ key }) => {
      // An open drop-down list takes the key for itself.
      if (key === 'Escape' && document.activeElement?.ariaExpanded !== 'true') close()
    }
    // AdminJS keeps the drawer for the next resource, which may not be the plugin's.
    return () => {
      drawer.inert = false
      drawer.onkeydown = button.onkeydown = null
    }
  })
}
