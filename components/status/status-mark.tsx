import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import type { Mark } from './status.js'

const CIRCLE = 'M6 1a5 5 0 1 0 0 10A5 5 0 0 0 6 1'
const BOLT = 'M6.5 1 2 7h4l-.5 4L10 5H6z'

/** What needs no attention has no mark. */
const PATHS: Partial<Record<Mark, string>> = {
  draft: 'M1.5 10.5 2 8l6.5-6.5 2 2L4 10z',
  confirmed: 'M2 6.5l3 3 5-6.5',
  missing: CIRCLE,
  required: 'M6 1.5v9M2 3.75l8 4.5M10 3.75l-8 4.5',
  outdated: `${CIRCLE}M6 3.5V6l1.75 1.25`,
  suggested: BOLT,
  unreviewed: BOLT,
  error: 'M6 .75 .75 11h10.5zM6 5v2M6 9v.01',
}

/** A shape for each status, so that none depends on colour. AdminJS's `Icon` is too slow for hundreds of tabs. */
export function StatusMark({ mark, size = 12 }: { mark: Mark; size?: number }): ReactElement {
  return (
    <svg
      aria-hidden
      width={size}
      height={size}
      viewBox="0 0 12 12"
      fill="none"
      stroke="currentColor"
      strokeWidth={1.3}
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={PATHS[mark]} strokeDasharray={mark === 'missing' ? '1 2.9' : undefined} />
    </svg>
  )
}
