/** Stores a run's texts as they arrive, and counts what became of them. */
import type { Change, Outcome, Place, ValueState } from '../../content/change.js'
import type { ContentStore } from '../../content/store.js'
import { applyPlan } from '../job.js'
import { Summary } from '../summary.js'

/** Where a text comes from: the service, its answer to another value, or a person's translation of the same source. */
type Origin = 'service' | 'repeat' | 'person'

/** An answer is stored at once, unless answers come faster than it pays to write. */
const FLUSH_MILLISECONDS = 50

const toCountName = (origin: Origin): 'fromMemory' | 'translated' =>
  origin === 'person' ? 'fromMemory' : 'translated'

export class RunWriter {
  readonly summary = new Summary(['translated', 'fromMemory'])
  /** Whether another run had stored most of what this one has just paid for. Of two runs, only one finds that. */
  hasBeenOvertaken = false
  #unstored: { change: Change; origin: Origin }[] = []
  #storedAt = 0
  /** The outcomes that leave their value as it was. A batch that is started again meets those values again. */
  #unwritten: [Place, Outcome][] = []

  constructor(
    private readonly store: ContentStore,
    private readonly dryRun: boolean | undefined,
  ) {}

  add(
    { id, field, language, expected }: Place & { expected: ValueState | undefined },
    value: string,
    origin: Origin,
  ): void {
    // A dry run has no text to validate.
    if (this.dryRun) this.summary.count(toCountName(origin))
    else if (expected)
      this.#unstored.push({ change: { id, field, language, value, expected, isUnreviewed: true }, origin })
  }

  leave(place: Place, outcome: Outcome): void {
    this.#unwritten.push([place, outcome])
  }

  async flushIfDue(): Promise<void> {
    if (performance.now() - this.#storedAt > FLUSH_MILLISECONDS) await this.flush()
  }

  /** If the store throws, the texts stay for the next attempt. */
  async flush(): Promise<void> {
    const outcomes = await applyPlan(this.store, this.#unstored, false)
    this.#unstored = []
    this.#storedAt = performance.now()
    let lead = 0
    for (const [{ change, origin }, outcome] of outcomes) {
      if (outcome.type === 'refused') this.leave(change, outcome)
      else this.summary.add(change, outcome, toCountName(origin))
      if (origin === 'service')
        lead += outcome.type === 'written' ? 1 : -Number(isByOtherRun(change, outcome))
    }
    this.hasBeenOvertaken ||= lead < 0
  }

  finishBatch(): void {
    for (const [place, outcome] of this.#unwritten.splice(0)) this.summary.add(place, outcome, 'translated')
  }
}

/** Only a run marks a text as unreviewed. */
function isByOtherRun({ expected }: Change, outcome: Outcome): boolean {
  if (outcome.type !== 'conflict') return outcome.type === 'unchanged'
  const { isUnreviewed, value } = outcome.stored.state
  return isUnreviewed && value !== expected.value
}
