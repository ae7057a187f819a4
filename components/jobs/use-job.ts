/** Drives a job through its resources, one short step after the other. */
import { ApiClient } from 'adminjs'
import { useEffect, useMemo, useState } from 'react'

import { type JobName, JOBS, type StepRequest, type StepResponse } from '../../src/admin/contract.js'
import type { ImportError } from '../../src/exchange/result.js'

export interface Target {
  resourceId: string
  ids?: string[] | undefined
  filters?: Record<string, string> | undefined
}

export interface JobState {
  status: 'idle' | 'running' | 'waiting' | 'paused' | 'done'
  counts: Record<string, number>
  /** The first of them. `counts.errors` has their number. */
  errors: ImportError[]
  /** Why it has paused by itself: a message, or the key of one. */
  failure?: string | undefined
}

interface Driver extends JobState {
  /** Starts the job, or goes on with it. */
  start(): void
  /** Takes effect after the step that is running, so that what it stores is counted. */
  pause(): void
}

const MAX_ERRORS = 100
const IDLE: JobState = { status: 'idle', counts: {}, errors: [] }

export const UNREACHABLE = 'unreachable'

function addStep(state: JobState, { counts, errors }: StepResponse, resource: string): JobState {
  const sums = Object.entries({ ...counts, errors: errors.length }).map(([name, count]) => [
    name,
    (state.counts[name] ?? 0) + count,
  ])
  const listed = [...state.errors, ...errors.map((error) => ({ ...error, resource }))].slice(0, MAX_ERRORS)
  return { ...state, counts: Object.fromEntries(sums), errors: listed }
}

/** A change of the arguments ends the job, and a dry run then starts again by itself. */
export function useJob(job: JobName, targets: readonly Target[], choices: StepRequest): Driver {
  const key = JSON.stringify([job, targets, choices])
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

  async function takeStep({ resourceId, ids, filters }: Target): Promise<void> {
    const answer = (await new ApiClient()
      .resourceAction({
        resourceId,
        actionName: JOBS[job].action,
        params: filters,
        data: { ...choices, ids, after: run.after },
      })
      .then(
        ({ data }) => data,
        () => ({}),
      )) as StepResponse & { notice?: { message: string } }
    const failure = answer.counts ? answer.stopped : (answer.notice?.message ?? UNREACHABLE)
    if (failure) run.isWanted = false
    if (!answer.counts) return update({ failure })

    run.at += Number(answer.isDone)
    run.after = answer.isDone ? undefined : answer.after
    update({ ...addStep(run.state, answer, resourceId), failure })
    if (answer.retryAfter === undefined || !run.isWanted) return
    update({ status: 'waiting' })
    await new Promise<void>((resolve) =>
      setTimeout((run.wake = resolve), Math.max(1, answer.retryAfter ?? 0) * 1000),
    )
    update({ status: 'running' })
  }

  async function start(): Promise<void> {
    run.isWanted = true
    if (run.isActive) return
    run.isActive = true
    update({ status: 'running', failure: undefined })
    for (let target; run.isWanted && (target = targets[run.at]);) await takeStep(target)
    run.isActive = false
    update({ status: run.at < targets.length ? 'paused' : 'done' })
  }

  function pause(): void {
    run.isWanted = false
    run.wake()
  }

  useEffect(() => {
    if (choices.dryRun) void start()
    return pause
  }, [run])

  return { ...run.state, start: () => void start(), pause }
}
