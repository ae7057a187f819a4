// Rounds of work on the models alone, with no HTTP in the time.
import assert from 'node:assert/strict'
import type { App } from '../app.js'
import type { Cell } from '../cell.js'
import type { Round } from '../compare.js'
import { shownName } from '../data/rows.js'
import type { JobName } from '../server/jobs.js'

/** The job has to answer with the names of the first `count` rows. */
export function jobRound(app: App, { size }: Cell, job: JobName, count: number): Round {
  const names = Array.from({ length: count }, (_, at) => shownName(at + 1, size))
  return async () => {
    const { ms, answer } = await app.job(job)
    assert.equal(answer.length, count)
    names.forEach((name, at) => assert.equal(answer[at], name))
    return ms
  }
}
