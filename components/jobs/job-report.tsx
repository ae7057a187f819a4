import type { ResourceJSON } from 'adminjs'
import type { ReactElement } from 'react'

import { RecordName, ReportRow } from '../exchange/report-row.js'
import { Figures } from '../exchange/report.js'
import { Fragment, h } from '../jsx.js'
import { Note } from '../section/note.js'
import { useText } from '../text/use-text.js'
import { WORK } from './counts.js'
import type { JobState } from './use-job.js'

interface Props {
  resource: ResourceJSON
  /** The dry run. */
  count: JobState
  /** None until it has started. */
  run: JobState | undefined
  isUnpublishing: boolean
}

/** The counts whose caption differs while they are only a plan. */
const PLANNED = ['published', 'unpublished', 'discarded']

/** What a job would do or has done: its numbers, its errors, and each selected record that it reports. */
export function JobReport({ resource, count, run, isUnpublishing }: Props): ReactElement {
  const text = useText()
  const { counts, errors, records, hasLostAnswer } = run ?? count

  function getCaption(name: string): string {
    if (name === 'errors' || name === 'error') return text('exchange.errors')
    if (name === 'unchanged' && isUnpublishing) return text('jobs.counts.notPublic')
    return text(`jobs.${!run && PLANNED.includes(name) ? 'planned' : 'counts'}.${name}`)
  }

  const order = Object.keys(counts)
  const showsZero = (name: string): boolean => WORK.includes(name) && !hasLostAnswer
  return (
    <>
      <Figures
        figures={Object.entries(counts)
          .filter(([name, number]) => number > 0 || showsZero(name))
          .map(([name, number]) => [name, getCaption(name), number])}
      />
      {records.length === 0 && (counts.errors ?? 0) > errors.length && (
        <Note>{text('exchange.firstRows', { number: errors.length })}</Note>
      )}
      <ul>
        {errors.map((item, at) => (
          <ReportRow key={at} resource={resource} item={item} kind="errors" />
        ))}
        {records
          .filter(({ id }) => !errors.some((error) => error.id === id))
          .sort((one, other) => order.indexOf(one.outcome) - order.indexOf(other.outcome))
          .map(({ id, title, outcome }) => (
            <li key={`record ${id}`}>
              <RecordName
                resourceId={resource.id}
                id={id}
                title={title ?? count.records.find((each) => each.id === id)?.title}
                isLinked={title !== undefined}
              />
              <div>{getCaption(outcome)}</div>
            </li>
          ))}
      </ul>
    </>
  )
}
