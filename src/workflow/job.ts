import type { Change, Outcome } from '../content/change.js'
import type { ContentStore } from '../content/store.js'

/** What a job works on, in a store that holds the selected records. */
export interface JobScope {
  language: string
  /** Narrows the records further. */
  ids?: readonly string[] | undefined
  /** How many records a batch may have. */
  limit?: number | undefined
  dryRun?: boolean | undefined
}

/** Applies the changes of these items, and pairs each item with its outcome. */
export async function applyPlan<Item extends { change: Change }>(
  store: ContentStore,
  plan: readonly Item[],
  dryRun: boolean | undefined,
): Promise<[Item, Outcome][]> {
  const outcomes = await store.apply(
    plan.map(({ change }) => change),
    { dryRun },
  )
  return plan.map((item, at) => [item, outcomes[at] as Outcome])
}
