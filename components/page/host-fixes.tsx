/** Mends the parts of AdminJS that lie around a page, for as long as one of the plugin's pages is open. */
import { css } from '@adminjs/design-system/styled-components'
import type { ReduxState } from 'adminjs'
import { type ReactElement, useLayoutEffect } from 'react'
import { useDispatch, useSelector } from 'react-redux'

import { h } from '../jsx.js'

/** A notice is at least 480 px wide, and the header's buttons hide the focus and have no gap between their rows. */
const STYLES = css`
  .adminjs_ActionHeader a.adminjs_ButtonGroupItem:focus-visible {
    outline: auto;
    outline-offset: 2px;
  }
  [data-css='notice-wrapper'] > * {
    min-width: min(480px, 100vw - 8px) !important;
    overflow-wrap: anywhere;
  }
  @media (max-width: 768px) {
    .adminjs_ActionHeader .adminjs_ButtonGroupItem {
      margin-bottom: 8px;
    }
  }
`

/** AdminJS's notices expire one after another, so they pile up, and a failure outlives a later success. */
function useLatestNoticeOnly(): void {
  const notices = useSelector((state: ReduxState) => state.notices)
  const dispatch = useDispatch()
  useLayoutEffect(() => {
    // Its `dropNotice` is not exported in the browser.
    for (const { id } of notices.slice(0, -1)) dispatch({ type: 'DROP_NOTICE', data: { noticeId: id } })
  }, [notices])
}

export function HostFixes(): ReactElement {
  useLatestNoticeOnly()
  return <style>{STYLES.join('')}</style>
}
