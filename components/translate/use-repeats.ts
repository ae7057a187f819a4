/** After a review, the offer to do the same for the other unreviewed texts with that source. */
import { type RecordJSON, type ResourceJSON, useNotice } from 'adminjs'
import { useEffect, useRef, useState } from 'react'

import {
  type FieldSettings,
  REPEATS_ACTION,
  type RepeatsRequest,
  type StepResponse,
} from '../../src/admin/contract.js'
import { toAttribute } from '../../src/language/tag.js'
import { useFailureText } from '../exchange/failure.js'
import { actionPath, postJson, requestJson, LOGGED_OUT, UNREACHABLE } from '../exchange/request.js'
import { addCounts } from '../jobs/counts.js'
import type { JobState } from '../jobs/use-job.js'
import { getSourceLanguage } from '../settings.js'

/** A text that has just been reviewed, in the record as it was saved. */
export interface Review {
  record: RecordJSON
  field: FieldSettings
  language: string
}

type Run = JobState & Pick<StepResponse, 'after'>

export interface Offer extends Review {
  /** The dry run. */
  count: JobState
  /** None until the offer is accepted. */
  run?: Run
  /** Starts the work, or goes on with it. */
  start(): void
  pause(): void
  close(): void
}

const MAX_ERRORS = 100
const START: Run = { status: 'running', counts: {}, errors: [], records: [] }

async function takeStep(resourceId: string, review: Review, run: Run, dryRun: boolean): Promise<Run> {
  const { record, field, language } = review
  const [source, text] = [getSourceLanguage(field), language].map(
    (each) => record.params[toAttribute(field.name, each)],
  )
  const data: RepeatsRequest = {
    recordId: record.id,
    field: field.name,
    language,
    source,
    text,
    dryRun,
    after: run.after,
  }
  const { data: step, failure } = await requestJson<StepResponse>(
    actionPath(resourceId, REPEATS_ACTION),
    {},
    postJson(data),
  )
  if (!step)
    return { ...run, status: 'paused', failure, ...(failure === UNREACHABLE && { hasLostAnswer: true }) }
  return {
    ...run,
    status: step.isDone ? 'done' : step.stopped ? 'paused' : 'running',
    after: step.after,
    failure: step.stopped,
    counts: addCounts(run.counts, { ...step.counts, errors: step.errors.length }),
    errors: [...run.errors, ...step.errors].slice(0, MAX_ERRORS),
  }
}

/** `ask` counts a review's repeats. If it has some, it ends only when the reviewer has closed their offer. */
export function useRepeats({
  id,
  actions,
}: ResourceJSON): [Offer | undefined, ask: (review: Review) => Promise<void>] {
  const [offer, setOffer] = useState<Offer>()
  const addNotice = useNotice()
  const word = useFailureText(id)
  const isWanted = useRef(false)
  const pause = (): void => void (isWanted.current = false)
  useEffect(() => pause, [])

  async function drive(review: Review, from: Run, onStep?: (run: Run) => void): Promise<Run> {
    let run: Run = { ...from, status: 'running', failure: undefined }
    for (isWanted.current = true; isWanted.current && run.status === 'running';) {
      onStep?.(run)
      run = await takeStep(id, review, run, !onStep)
    }
    return run.status === 'running' ? { ...run, status: 'paused' } : run
  }

  async function ask(review: Review): Promise<void> {
    if (!actions.some(({ name }) => name === REPEATS_ACTION)) return
    const count = await drive(review, START)
    if (count.failure === UNREACHABLE || count.failure === LOGGED_OUT)
      addNotice({ type: 'error', message: word(count.failure) })
    if (count.status !== 'done' || !count.counts.reviewed) return

    await new Promise<void>((close) => {
      const show = (run?: Run): void =>
        setOffer({
          ...review,
          ...(run && { run }),
          count,
          start: () => void drive(review, run ?? START, show).then(show),
          pause,
          close,
        })
      show()
    })
    setOffer(undefined)
  }

  return [offer, ask]
}
