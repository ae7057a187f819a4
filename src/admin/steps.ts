/** Work on a whole table is done in requests that each take about a second. */
import type { Position } from '../content/position.js'

/** A step takes no further batch after this. */
export const STEP_MILLISECONDS = 1000

export async function runBatches(
  after: string | undefined,
  runBatch: (after: string | undefined) => Promise<Position>,
): Promise<Position> {
  const deadline = performance.now() + STEP_MILLISECONDS
  let position: Position = { after, isDone: false }
  do position = await runBatch(position.after)
  while (!position.isDone && performance.now() < deadline)
  return position
}
