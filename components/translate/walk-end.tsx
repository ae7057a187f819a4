import { Box, H4, Icon, Text } from '@adminjs/design-system'
import { type ReduxState, ViewHelpers } from 'adminjs'
import { type ReactElement, useEffect, useRef } from 'react'
import { useSelector } from 'react-redux'
import { useNavigate } from 'react-router-dom'

import { COMPONENTS } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import type { RowContext } from '../section/use-row-context.js'
import { Button } from '../theme/button.js'

interface Props {
  context: RowContext
  language: string
  /** Given if some records that were passed still need work. */
  onRestart: (() => void) | undefined
}

/** Takes the form's place after the last record. */
export function WalkEnd({
  context: { resource, text, getLanguageName },
  language,
  onRestart,
}: Props): ReactElement {
  const navigate = useNavigate()
  const page = useSelector(({ pages }: ReduxState) =>
    pages.find((each) => each.component === COMPONENTS.coverage),
  )
  const helpers = new ViewHelpers()
  const back = page ? helpers.pageUrl(page.name) : (resource.href ?? helpers.dashboardUrl())

  const box = useRef<HTMLDivElement>(null)
  useEffect(() => box.current?.querySelector('button')?.focus(), [])

  const values = { language: getLanguageName(language) }
  return (
    <Box ref={box} variant="container" style={{ padding: '48px 24px', textAlign: 'center' }}>
      <div role="status">
        <Icon icon={onRestart ? 'Flag' : 'CheckCircle'} size={40} color={onRestart ? 'grey60' : 'success'} />
        <H4 style={{ margin: '16px 0 8px' }}>
          {text(onRestart ? 'translate.lastRecord' : 'translate.done', values)}
        </H4>
        {onRestart && <Text>{text('translate.someLeft', values)}</Text>}
      </div>
      <Box flex flexWrap="wrap" justifyContent="center" mt="xl" style={{ gap: 8 }}>
        {onRestart && (
          <Button variant="contained" onClick={onRestart}>
            {text('translate.startAgain')}
          </Button>
        )}
        <Button variant={onRestart ? 'outlined' : 'contained'} onClick={() => navigate(back)}>
          {text(page ? 'translate.toCoverage' : 'translate.toList')}
        </Button>
      </Box>
    </Box>
  )
}
