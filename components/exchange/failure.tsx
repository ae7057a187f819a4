import { MessageBox } from '@adminjs/design-system'
import { useTranslation, ViewHelpers } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { LOGGED_OUT, UNREACHABLE } from './request.js'

/** Words a request's failure: one of the browser's own, or the server's message. */
export function useFailureText(resourceId?: string): (failure: string) => string {
  const text = useText()
  const { translateMessage } = useTranslation()
  return (failure) =>
    [UNREACHABLE, LOGGED_OUT].includes(failure)
      ? text(`exchange.${failure}`)
      : translateMessage(failure, resourceId)
}

interface Props {
  failure: string
  resourceId?: string | undefined
  /** For a page that has no button of its own for this. */
  onRetry?: (() => void) | undefined
}

/** Why a request has failed. The login opens in a new tab, so that this page keeps its work. */
export function Failure({ failure, resourceId, onRetry }: Props): ReactElement {
  const text = useText()
  const word = useFailureText(resourceId)
  const isLoggedOut = failure === LOGGED_OUT
  return (
    <MessageBox variant="danger" mb="lg" message={word(failure)}>
      {(isLoggedOut || onRetry) && (
        <div style={{ display: 'flex', flexWrap: 'wrap', gap: 8, marginTop: 8 }}>
          {isLoggedOut && (
            <Button as="a" variant="outlined" href={new ViewHelpers().loginUrl()} target="_blank">
              {text('exchange.logIn')}
            </Button>
          )}
          {onRetry && (
            <Button variant="contained" onClick={onRetry}>
              {text('jobs.tryAgain')}
            </Button>
          )}
        </div>
      )}
    </MessageBox>
  )
}
