import { css } from '@adminjs/design-system/styled-components'
import { ViewHelpers } from 'adminjs'
import type { ReactElement } from 'react'
import { Link } from 'react-router-dom'

import { FILTER_STATUSES, toStatusFilter, TRANSLATIONS_PROPERTY } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import { StatusMark } from '../status/status-mark.js'
import type { Text } from '../text/use-text.js'
import { ink } from '../theme/colors.js'
import { smallText } from '../theme/text-style.js'
import { space } from '../theme/tokens.js'
import type { Totals } from './totals.js'

interface Props {
  /** Without one, the numbers are sums and lead nowhere. */
  resourceId?: string | undefined
  language: string
  totals: Totals
  text: Text
  locale: string
  /** Leaves out the words, which the matrix has in its legend. */
  isBrief?: boolean
}

/** How many records have each status, as links to the lists of them. */
export function StatusLinks({ resourceId, language, totals, text, locale, isBrief }: Props): ReactElement {
  const items = FILTER_STATUSES.filter((status) => totals[status] > 0).map((status) => {
    const number = totals[status].toLocaleString(locale)
    const label = text(`coverage.${status}`, { number })
    const shared = { 'data-status': status, ...(isBrief && { 'aria-label': label, title: label }) }
    const content = [<StatusMark key="mark" mark={status} />, isBrief ? number : label]
    if (!resourceId)
      return (
        <span key={status} role={isBrief ? 'img' : undefined} {...shared}>
          {content}
        </span>
      )
    const query = new URLSearchParams({
      [`filters.${TRANSLATIONS_PROPERTY}`]: toStatusFilter(status, language),
    })
    return (
      <Link key={status} to={new ViewHelpers().resourceUrl({ resourceId, search: `?${query}` })} {...shared}>
        {content}
      </Link>
    )
  })
  return <div className="tf-statuses">{items}</div>
}

/** For an element around them. */
export const statusLinksStyle = css`
  a {
    color: ${ink.primary100};
    text-decoration: none;
  }

  a:hover {
    text-decoration: underline;
  }

  .tf-statuses {
    display: flex;
    flex-wrap: wrap;
    column-gap: ${space.md};
    ${smallText}
  }

  .tf-statuses > * {
    display: inline-flex;
    align-items: center;
    gap: 3px;
    min-width: 24px;
    min-height: 24px;
    color: inherit;
  }

  .tf-statuses > [data-status='outdated'] {
    color: ${ink.warning};
  }

  .tf-statuses > [data-status='unreviewed'] {
    color: ${ink.primary100};
  }
`
