import { MessageBox } from '@adminjs/design-system'
import type { ReactElement } from 'react'

import { Failure } from '../exchange/failure.js'
import { Progress } from '../exchange/progress.js'
import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'
import { countOutcomes, countWork } from './counts.js'
import type { JobState } from './use-job.js'

interface Props {
  /** The dry run. */
  count: JobState
  /** None until it has started. */
  run: JobState | undefined
}

const VARIANTS = { done: 'success', partlyFailed: 'warning', failed: 'danger' } as const

function findEnding({ status, counts, hasLostAnswer }: JobState): keyof typeof VARIANTS | undefined {
  if (status !== 'done') return undefined
  if (!counts.errors) return 'done'
  return countWork(counts) > 0 || hasLostAnswer ? 'partlyFailed' : 'failed'
}

/** How far a job is, or how it has ended. */
export function JobStatus({ count, run }: Props): ReactElement {
  const text = useText()
  const { counts, failure } = run ?? count
  const ending = run && findEnding(run)
  return (
    <div role="status" style={{ display: 'grid', gap: 8, margin: '16px 0' }}>
      {count.status === 'running' && <Progress label={text('exchange.counting')} done={0} total={1} />}
      {run && !ending && (
        <Progress
          label={text(`jobs.${run.status}`)}
          // With no value, the bar would move although the job is paused.
          done={Math.max(0.001, countOutcomes(counts))}
          total={countOutcomes(count.counts)}
        />
      )}
      {ending && <MessageBox variant={VARIANTS[ending]} message={text(`jobs.${ending}`)} />}
      {!run && Boolean(counts.unreviewed) && (
        <MessageBox variant="warning" message={text('jobs.hasUnreviewed')} />
      )}
      {failure && <Failure failure={failure} />}
      {run?.hasLostAnswer && <MessageBox variant="info" message={text('jobs.answerLost')} />}
    </div>
  )
}
