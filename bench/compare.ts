// Times two sides in turns, so that whatever else the machine does falls on both.
import type { Side } from './cell.js'

/** Does the work once, throws unless the answer is right, and gives the milliseconds without that check. */
export type Round = () => Promise<number>

export type Timing = Record<Side, number> & { rounds: number }

const FEWEST_ROUNDS = 6

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

async function takeTurns(sides: Record<Side, Round>, seconds: number, fewest: number) {
  const times: Record<Side, number[]> = { plugin: [], stock: [] }
  const end = performance.now() + seconds * 1000
  for (let round = 0; round < fewest || performance.now() < end; round++) {
    const order: Side[] = round % 2 ? ['stock', 'plugin'] : ['plugin', 'stock']
    for (const side of order) times[side].push(await sides[side]())
  }
  return times
}

/** Each side's median, after a warm-up. */
export async function compare(sides: Record<Side, Round>, seconds: number): Promise<Timing> {
  await takeTurns(sides, seconds / 2, 1)
  const { plugin, stock } = await takeTurns(sides, seconds, FEWEST_ROUNDS)
  return { plugin: median(plugin), stock: median(stock), rounds: plugin.length }
}
