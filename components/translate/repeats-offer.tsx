import { Box, H4, Text } from '@adminjs/design-system'
import { type ReactElement, useEffect, useRef } from 'react'

import { ReportFrame } from '../exchange/report.js'
import { JobReport } from '../jobs/job-report.js'
import { JobStatus } from '../jobs/job-status.js'
import { h } from '../jsx.js'
import { Rows } from '../section/rows.js'
import type { RowContext } from '../section/use-row-context.js'
import { getSourceLanguage } from '../settings.js'
import { LanguageValue } from '../show/language-value.js'
import { Button } from '../theme/button.js'
import { onSingleClick } from '../theme/single-click.js'
import type { Offer } from './use-repeats.js'

/** Takes the form's place until the reviewer has declined, or has seen what became of the repeats. */
export function RepeatsOffer({ context, offer }: { context: RowContext; offer: Offer }): ReactElement {
  const { resource, text } = context
  const { record, field, language, count, run } = offer
  const isRunning = run?.status === 'running'
  const isDone = run?.status === 'done'
  const number = count.counts.reviewed?.toLocaleString(context.interfaceLanguage)

  // The focus is on no button, so that one Enter too many accepts nothing.
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => box.current?.querySelector('h4')?.focus(), [])

  /** One button does each in turn, and so keeps the keyboard's focus. */
  function chooseAction(): [label: string, act: () => void] {
    if (isDone) return ['close', offer.close]
    if (isRunning) return ['jobs.pause', offer.pause]
    return [run ? (run.failure ? 'jobs.tryAgain' : 'jobs.resume') : 'repeats.accept', offer.start]
  }
  const [label, act] = chooseAction()

  return (
    <Box ref={box} variant="container" style={{ padding: 24 }} data-css="translations-repeats">
      <H4 tabIndex={-1} style={{ margin: '0 0 8px', outline: 0 }}>
        {text('repeats.title', { number })}
      </H4>
      <Text mb="xl">{text('repeats.about')}</Text>
      <Rows>
        {[getSourceLanguage(field), language].map((each) => (
          <LanguageValue key={each} context={context} record={record} field={field} language={each} />
        ))}
      </Rows>
      <JobStatus count={count} run={run} />
      <Box flex flexWrap="wrap" mb="xl" style={{ gap: 8 }}>
        <Button variant="contained" onClick={onSingleClick(act)}>
          {text(label, { number })}
        </Button>
        {!isRunning && !isDone && (
          <Button variant="outlined" onClick={onSingleClick(offer.close)}>
            {text(run ? 'close' : 'repeats.decline')}
          </Button>
        )}
      </Box>
      {run && (
        <ReportFrame>
          <JobReport resource={resource} count={count} run={run} isUnpublishing={false} />
        </ReportFrame>
      )}
    </Box>
  )
}
