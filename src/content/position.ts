import type { Page } from './store.js'

/** How far a job has got. Jobs keep nothing else between their batches, so any process can go on from here. */
export interface Position {
  /** The id of the last record that is dealt with. None before the first. */
  after?: string | undefined
  isDone: boolean
}

/** The position after a page that was read from `after`. */
export function passPage({ rows, next }: Page, after: string | undefined): Position {
  return { after: next ?? rows.at(-1)?.id ?? after, isDone: next === undefined }
}
