type Compare = (one: number, other: number) => number

/** Below this many candidates, sorting them all is the quickest. */
const SMALL = 2000
const SAMPLE = 500
/** How far from their expected places in the sample the bounds are taken: about four standard deviations. */
const MARGIN = 45

/**
 * What `[0, …, count - 1].sort(compare).slice(start, end)` gives, where no two items compare equal.
 * A sample suggests two bounds around the range, and only what lies between them is looked at again.
 */
export function sortedRange(count: number, start: number, end: number, compare: Compare): number[] {
  let items = Array.from({ length: count }, (_, item) => item)
  let [from, to] = [Math.max(start, 0), Math.min(end, count)]
  if (from >= to) return []

  while (items.length > SMALL) {
    const pool = items
    const sample = Array.from(
      { length: SAMPLE },
      () => pool[Math.floor(Math.random() * pool.length)] ?? 0,
    ).sort(compare)
    const low = sample[Math.floor((from / pool.length) * SAMPLE) - MARGIN]
    const high = sample[Math.ceil((to / pool.length) * SAMPLE) + MARGIN]

    let before = 0
    const between: number[] = []
    for (const item of pool) {
      if (high !== undefined && compare(item, high) > 0) continue
      if (low !== undefined && compare(item, low) < 0) before++
      else between.push(item)
    }
    const holdsRange = before <= from && before + between.length >= to
    if (!holdsRange || between.length > pool.length / 2) break
    ;[items, from, to] = [between, from - before, to - before]
  }
  return items.sort(compare).slice(from, to)
}
