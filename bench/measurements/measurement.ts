import type { App } from '../app.js'
import type { Cell, Side } from '../cell.js'
import type { Round } from '../compare.js'

export interface Place extends Cell {
  /** The database's address, for checking what it holds. */
  url: string
}

/** One piece of work that both sides do. */
export interface Measurement {
  /** For `--measurements`. */
  name: string
  title: string
  /** What the stock side is, to follow "Beside". */
  baseline: string
  /** Default: every cell. */
  appliesTo?(cell: Cell): boolean
  /** The table's size makes no difference, so one size is enough. */
  ignoresSize?: boolean
  /** Both sides run in the plugin's app. */
  isWithinPlugin?: boolean
  /** The highest ratio that meets the target, where the cell has one. */
  target(cell: Cell): number | undefined
  /** Called for each side. `restore` undoes what the rounds wrote. */
  prepare(app: App, place: Place, side: Side): Promise<{ round: Round; restore?(): Promise<unknown> }>
}
