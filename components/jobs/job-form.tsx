import { DrawerContent, DrawerFooter, Icon, MessageBox, Text } from '@adminjs/design-system'
import { type ResourceJSON, useTranslation } from 'adminjs'
import { type ReactElement, type ReactNode, useState } from 'react'

import type { JobName } from '../../src/admin/contract.js'
import { Choice, Tick } from '../exchange/choices.js'
import { Progress } from '../exchange/progress.js'
import { Figures, ReportFrame, ReportRow } from '../exchange/report.js'
import { Fragment, h } from '../jsx.js'
import { useLanguageLabel } from '../language/use-language-name.js'
import { Note } from '../section/note.js'
import { listFields, listLanguages } from '../settings.js'
import { useText } from '../text/use-text.js'
import { Button } from '../theme/button.js'
import { useLeaveWarning } from '../translate/use-leave-warning.js'
import { type Target, UNREACHABLE, useJob } from './use-job.js'

interface Props {
  job: JobName
  resources: ResourceJSON[]
  targets: Target[]
  language: string
  header: ReactNode
  /** Further choices, which are hidden once the job has started. */
  children?: ReactNode
  onClose(): void
}

/** The counts that a job does something for. */
const WORK = ['translated', 'fromMemory', 'discarded', 'published', 'unpublished']

const sum = (counts: Record<string, number>, names: string[]): number =>
  names.reduce((total, name) => total + (counts[name] ?? 0), 0)

/** A job's count, then its progress, and then its summary. */
export function JobForm({
  job,
  resources,
  targets,
  header,
  children,
  onClose,
  ...props
}: Props): ReactElement {
  const text = useText()
  const getLabel = useLanguageLabel()
  const { translateMessage } = useTranslation()
  const [language, setLanguage] = useState(props.language)
  const [outdated, setOutdated] = useState(false)
  const [unpublish, setUnpublish] = useState(false)
  const wording = unpublish ? 'unpublish' : job
  const concerned = targets.filter(
    (_, at) => resources[at] && listLanguages(resources[at]).includes(language),
  )
  const count = useJob(job, concerned, { language, outdated, unpublish, dryRun: true })
  const run = useJob(job, concerned, { language, outdated, unpublish })

  const hasStarted = run.status !== 'idle'
  const isRunning = run.status === 'running' || run.status === 'waiting'
  useLeaveWarning(() => isRunning, text('jobs.leave'))
  const { counts, errors, failure } = hasStarted ? run : count
  const all = [...new Set(resources.flatMap(listLanguages))]
  const languages = job === 'publish' ? all : all.slice(1)
  const untracked = resources
    .flatMap(listFields)
    .filter((field) => job === 'translate' && field.isProse && !field.tracksChanges)
  const getTotal = (of: Record<string, number>): number => sum(of, [...WORK, 'skipped', 'errors'])

  function renderButton(): ReactElement {
    const [label, icon, onClick] =
      run.status === 'done'
        ? [text('close'), 'Check', onClose]
        : isRunning
          ? [text('jobs.pause'), 'Pause', run.pause]
          : [text(hasStarted ? 'jobs.resume' : `jobs.${wording}.start`), 'Play', run.start]
    const isDisabled = !hasStarted && (count.status !== 'done' || sum(counts, WORK) === 0)
    return (
      <Button variant="contained" disabled={isDisabled} onClick={onClick}>
        <Icon icon={icon} />
        {label}
      </Button>
    )
  }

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
                    fields: [...new Set(untracked.map(({ label }) => label))].join(', '),
                  })}
                </Note>
              )}
            </>
          )}
          <div role="status" style={{ margin: '16px 0' }}>
            {count.status === 'running' && <Progress label={text('exchange.counting')} done={0} total={1} />}
            {hasStarted && run.status !== 'done' && (
              <Progress
                label={text(`jobs.${run.status}`)}
                done={Math.max(0.001, getTotal(counts))}
                total={getTotal(count.counts)}
              />
            )}
            {run.status === 'done' && <MessageBox variant="success" message={text('jobs.done')} />}
            {!hasStarted && Boolean(counts.unreviewed) && (
              <MessageBox variant="warning" message={text('jobs.hasUnreviewed')} />
            )}
            {failure && (
              <MessageBox
                variant="danger"
                mt="lg"
                message={failure === UNREACHABLE ? text('exchange.unreachable') : translateMessage(failure)}
              />
            )}
          </div>
          <ReportFrame>
            <Figures
              figures={Object.entries(counts)
                .filter(([name, number]) => number > 0 || WORK.includes(name))
                .map(([name, number]) => [
                  name,
                  text(name === 'errors' ? 'exchange.errors' : `jobs.counts.${name}`),
                  number,
                ])}
            />
            <ul>
              {errors.map(
                (item, at) =>
                  resources[0] && <ReportRow key={at} resource={resources[0]} item={item} kind="errors" />,
              )}
            </ul>
          </ReportFrame>
        </div>
      </DrawerContent>
      <DrawerFooter>{renderButton()}</DrawerFooter>
    </>
  )
}
