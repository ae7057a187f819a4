import { DrawerContent, DrawerFooter, Icon, Text } from '@adminjs/design-system'
import type { ResourceJSON } from 'adminjs'
import { type ReactElement, type ReactNode, useEffect, useState } from 'react'

import type { JobName } from '../../src/admin/contract.js'
import { useWorkWarning } from '../coverage/panel.js'
import { Choice, Tick } from '../exchange/choices.js'
import { ReportFrame } from '../exchange/report.js'
import { Fragment, h } from '../jsx.js'
import { useLanguageLabel } from '../language/use-language-name.js'
import { Note } from '../section/note.js'
import { listFields } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { onSingleClick } from '../theme/single-click.js'
import { countWork } from './counts.js'
import { JobReport } from './job-report.js'
import { JobStatus } from './job-status.js'
import { type JobTarget, useJob } from './use-job.js'

interface Props {
  job: JobName
  resources: ResourceJSON[]
  targets: JobTarget[]
  language: string
  header: ReactNode
  /** Further choices, which are hidden once the job has started. */
  children?: ReactNode
  /** Stands below the report, before and after the run. */
  footnote?: ReactNode
  /** Is called when the run has stopped writing. */
  onRest?(): void
  onClose(): void
}

/** A job's count, then its progress, and then its summary. */
export function JobForm({
  job,
  resources,
  targets,
  header,
  children,
  footnote,
  onRest,
  onClose,
  ...props
}: Props): ReactElement {
  const text = useText()
  const getLabel = useLanguageLabel()
  const [language, setLanguage] = useState(props.language)
  const [outdated, setOutdated] = useState(false)
  const [unpublish, setUnpublish] = useState(false)
  const [attempt, setAttempt] = useState(0)
  const wording = unpublish ? 'unpublish' : job
  const concerned = targets.filter((target) => target.languages.includes(language))
  const count = useJob(job, concerned, { language, outdated, unpublish, dryRun: true }, attempt)
  const run = useJob(job, concerned, { language, outdated, unpublish }, attempt, onRest)
  // A further attempt counts what is left, and then starts by itself.
  useEffect(() => {
    if (attempt > 0 && count.status === 'done') run.start()
  }, [attempt, count.status])

  const started = run.status === 'idle' ? undefined : run
  const hasStarted = Boolean(started) || attempt > 0
  const current = started ?? count
  const isRunning = hasStarted && current.status !== 'paused' && run.status !== 'done'
  const hasFailures = run.status === 'done' && Boolean(run.counts.errors)
  useWorkWarning(isRunning)
  const languages = [...new Set(targets.flatMap((target) => target.languages))]
  const untracked = resources
    .flatMap(listFields)
    .filter((field) => job === 'translate' && field.isProse && !field.tracksChanges)

  /** One button does each in turn, and is never truly disabled, so it keeps the keyboard's focus. */
  function chooseAction(): [label: string, icon: string, act?: () => void] {
    if (hasFailures) return ['jobs.tryAgain', 'RefreshCw', () => setAttempt(attempt + 1)]
    if (run.status === 'done') return ['close', 'Check', onClose]
    if (isRunning) return ['jobs.pause', 'Pause', current.pause]
    if (current.failure) return ['jobs.tryAgain', 'RefreshCw', current.start]
    if (hasStarted) return ['jobs.resume', 'Play', current.start]
    const label = `jobs.${wording}.start`
    return count.status === 'done' && countWork(count.counts) > 0
      ? [label, 'Play', run.start]
      : [label, 'Play']
  }
  const [label, icon, act] = chooseAction()

  return (
    <>
      <DrawerContent>
        {header}
        <div data-css="translations-job">
          <Text mb="xl">{text(`jobs.${wording}.about`)}</Text>
          {hasStarted ? (
            <Text mb="lg" fontWeight="bold">
              {getLabel(language)}
            </Text>
          ) : (
            <>
              <Choice
                label={text('jobs.language')}
                names={Object.fromEntries(languages.map((each) => [each, getLabel(each)]))}
                value={language}
                onChange={setLanguage}
              />
              {children}
              {job === 'translate' && (
                <Tick label={text('jobs.outdated')} value={outdated} onChange={setOutdated} />
              )}
              {job === 'publish' && (
                <Tick label={text('jobs.reverse')} value={unpublish} onChange={setUnpublish} />
              )}
              {untracked.length > 0 && (
                <Note>
                  {text('jobs.untracked', {
                    fields: [...new Set(untracked.map((field) => field.label))].join(', '),
                  })}
                </Note>
              )}
            </>
          )}
          <JobStatus count={count} run={started} />
          <ReportFrame>
            {resources[0] && (
              <JobReport resource={resources[0]} count={count} run={started} isUnpublishing={unpublish} />
            )}
            {footnote}
          </ReportFrame>
        </div>
      </DrawerContent>
      <DrawerFooter style={{ flexWrap: 'wrap', justifyContent: 'center', gap: 8 }}>
        <Button variant="contained" aria-disabled={!act} onClick={act && onSingleClick(act)}>
          <Icon icon={icon} />
          {text(label)}
        </Button>
        {hasFailures && (
          <Button variant="outlined" onClick={onSingleClick(onClose)}>
            {text('close')}
          </Button>
        )}
      </DrawerFooter>
    </>
  )
}
