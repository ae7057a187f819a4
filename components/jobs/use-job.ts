/** Drives a job through its resources, one short step after the other. */
import { useEffect, useMemo, useState } from 'react'

import {
  type JobName,
  JOBS,
  type StepRequest,
  type StepResponse,
  type Titled,
} from '../../src/admin/contract.js'
import type { PublishOutcome } from '../../src/workflow/publish.js'
import { actionPath, postJson, requestJson, UNREACHABLE } from '../exchange/request.js'
import { addCounts, type JobCounts } from './counts.js'

export interface JobTarget {
  resourceId: string
  /** Those in which this admin may run the job. */
  languages: readonly string[]
  ids?: string[] | undefined
  filters?: Record<string, string> | undefined
}

export interface JobState {
  status: 'idle' | 'running' | 'waiting' | 'paused' | 'done'
  counts: JobCounts
  /** The first of them. `counts.errors` has their number. */
  errors: StepResponse['errors']
  /** The selected records, if the job reports each. One that it has not met is `'gone'`: deleted or hidden. */
  records: Titled<{ id: string; outcome: PublishOutcome | 'gone' }>[]
  /** Whether a step may have written what `counts` lacks. */
  hasLostAnswer?: boolean
  /** Why it has paused by itself: a message, or the key of one. */
  failure?: string | undefined
}

interface JobDriver extends JobState {
  /** Starts the job, or goes on with it. */
  start(): void
  /** Shows at once. A step that is running goes on, and what it stores is counted. */
  pause(): void
}

const MAX_ERRORS = 100
const IDLE: JobState = { status: 'idle', counts: {}, errors: [], records: [] }

function addStep(
  state: JobState,
  step: StepResponse,
  { resourceId: resource, ids = [] }: JobTarget,
): JobState {
  const records = [...state.records, ...(step.records ?? [])]
  const met = new Set(records.map(({ id }) => id))
  const gone = step.records && step.isDone ? ids.filter((id) => !met.has(id)) : []
  return {
    ...state,
    counts: addCounts(state.counts, { ...step.counts, gone: gone.length, errors: step.errors.length }),
    errors: [...state.errors, ...step.errors.map((error) => ({ ...error, resource }))].slice(0, MAX_ERRORS),
    records: [...records, ...gone.map((id) => ({ id, outcome: 'gone' as const }))],
  }
}

/**
 * A change of the arguments ends the job, and a dry run then starts again by itself. `onRest` is called whenever the
 * last step has been answered, even if the page has closed the job by then.
 */
export function useJob(
  job: JobName,
  targets: readonly JobTarget[],
  choices: StepRequest,
  attempt: number,
  onRest?: () => void,
): JobDriver {
  const key = JSON.stringify([job, targets, choices, attempt])
  const run = useMemo(
    () => ({
      at: 0,
      after: undefined as string | undefined,
      state: IDLE,
      isWanted: false,
      isActive: false,
      wake() {},
    }),
    [key],
  )
  const [, render] = useState(0)

  function update(changes: Partial<JobState>): void {
    run.state = { ...run.state, ...changes }
    render((count) => count + 1)
  }

  async function takeStep(target: JobTarget): Promise<void> {
    const { resourceId, ids, filters } = target
    const { data: answer, failure = answer?.stopped } = await requestJson<StepResponse>(
      actionPath(resourceId, JOBS[job].action),
      filters,
      postJson({ ...choices, ids, after: run.after }),
    )
    if (failure) run.isWanted = false
    if (failure === UNREACHABLE && !choices.dryRun) update({ hasLostAnswer: true })
    if (!answer) return update({ failure })

    run.at += Number(answer.isDone)
    run.after = answer.isDone ? undefined : answer.after
    update({ ...addStep(run.state, answer, target), failure })
    if (answer.retryAfter === undefined || !run.isWanted) return
    update({ status: 'waiting' })
    await new Promise<void>((resolve) =>
      setTimeout((run.wake = resolve), Math.max(1, answer.retryAfter ?? 0) * 1000),
    )
    if (run.isWanted) update({ status: 'running' })
  }

  async function start(): Promise<void> {
    run.isWanted = true
    update({ status: 'running', failure: undefined })
    if (run.isActive) return
    run.isActive = true
    for (let target; run.isWanted && (target = targets[run.at]);) await takeStep(target)
    run.isActive = false
    update({ status: run.at < targets.length ? 'paused' : 'done' })
    onRest?.()
  }

  function pause(): void {
    run.isWanted = false
    run.wake()
    if (run.isActive) update({ status: 'paused' })
  }

  useEffect(() => {
    if (choices.dryRun) void start()
    return pause
  }, [run])

  return { ...run.state, start: () => void start(), pause }
}
