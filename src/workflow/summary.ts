/** What a job has done. It counts outcomes and nothing else, so its numbers add up to what was selected. */
import type { Outcome, Place } from '../content/change.js'
import type { Report } from '../content/messages.js'

export interface BulkError extends Report {
  /** None where the whole run is concerned. */
  id?: string | undefined
  field?: string | undefined
  language?: string | undefined
}

/** A value that is gone, or is not this admin's to change, needs no remedy. */
const SKIPPED_REFUSALS = ['unknownRecord', 'readOnly']

export class Summary<Name extends string> {
  readonly counts: Record<Name | 'skipped', number>
  readonly errors: BulkError[] = []

  constructor(names: readonly Name[]) {
    this.counts = Object.fromEntries([...names, 'skipped'].map((name) => [name, 0])) as typeof this.counts
  }

  /** Returns where it was counted: under `name` if it was written, else as skipped or as an error. */
  add({ id, field, language }: Place, outcome: Outcome, name: Name): Name | 'skipped' | 'error' {
    if (outcome.type === 'refused' && !SKIPPED_REFUSALS.includes(outcome.report.code)) {
      this.errors.push({ id, field: field.name, language, ...outcome.report })
      return 'error'
    }
    return this.count(outcome.type === 'written' ? name : 'skipped')
  }

  /** Counts something for which no change was planned. */
  count<Counted extends Name | 'skipped'>(name: Counted): Counted {
    this.counts[name]++
    return name
  }
}
