/** Gathers an import's warnings while the file is checked. */
import { describeReason, type Report } from '../../content/messages.js'
import { type ImportError, type Origin, reportAt } from '../result.js'

const MAX_LISTED = 10_000

export class Warnings {
  readonly #listed: ImportError[] = []
  #unlisted = 0

  add(origin: Origin, report: Report): void {
    if (this.#listed.length < MAX_LISTED) this.#listed.push(reportAt(origin, report))
    else this.#unlisted++
  }

  /** A tool may fill every target with its source, so they get one warning together. */
  noteCopies(number: number): void {
    if (number > 0) this.#listed.push(describeReason('sourceCopies', 'sourceCopies', { number }))
  }

  list(): ImportError[] {
    const rest =
      this.#unlisted > 0 ? [describeReason('moreWarnings', 'moreWarnings', { number: this.#unlisted })] : []
    return [...this.#listed, ...rest]
  }
}
