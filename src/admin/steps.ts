/** Work on a whole table is done in requests that each take about a second. */
import type { StepResponse } from './contract.js'

/** A step takes no further batch after this. */
const STEP_MILLISECONDS = 1000

/** Where a step has got to. It moves after each batch, so it is right even if the next one throws. */
export type Position = Pick<StepResponse, 'after' | 'isDone'>

/** `runBatch` returns the last key that it has dealt with, or undefined if there was none. */
export async function runBatches(
  position: Position,
  runBatch: (after: string | undefined) => Promise<unknown>,
): Promise<void> {
  const deadline = performance.now() + STEP_MILLISECONDS
  do {
    const last = await runBatch(position.after)
    if (last === undefined) position.isDone = true
    else position.after = String(last)
  } while (!position.isDone && performance.now() < deadline)
}
