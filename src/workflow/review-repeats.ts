/** Gives a text that a person has reviewed to the unreviewed ones with the same source, field and language. */
import { type Change, type Place, toText } from '../content/change.js'
import { passPage, type Position } from '../content/position.js'
import type { ContentStore } from '../content/store.js'
import { applyPlan, type JobScope } from './job.js'
import { Summary } from './summary.js'

/** A reviewed value, with its text and its source as the reviewer saw them. */
export interface Review extends Omit<Place, 'language'> {
  text: string
  source: string
}

export class ReviewRepeatsJob {
  readonly summary = new Summary(['reviewed'])
  /** The reviewed value is no longer what the reviewer saw, and the job has ended early. */
  isStale = false
  readonly #attributes: [source: string, target: string]

  constructor(
    private readonly store: ContentStore,
    private readonly scope: JobScope,
    private readonly review: Review,
  ) {
    const { field } = review
    this.#attributes = [field.attribute(field.primary), field.attribute(scope.language)]
  }

  async runBatch(after: string | undefined): Promise<Position> {
    const original = await this.#readOriginal()
    this.isStale = !original
    if (!original) return { after, isDone: true }

    const { language, ids, limit, dryRun } = this.scope
    const { field } = this.review
    const attributes = this.#attributes
    const translations = { field, language, sources: [original.source], isUnreviewed: true }
    const page = await this.store.read({ attributes, translations, ids, after, limit })

    const plan: { change: Change }[] = []
    for (const { id, values } of page.rows) {
      const [source, target] = attributes.map((name) => values[name])
      // A database may also match a source that differs in case or accents. To count a hidden one would reveal it.
      if (source?.value !== original.source) continue
      if (target) plan.push({ change: { id, field, language, value: original.text, expected: target.state } })
      else this.summary.count('skipped')
    }
    for (const [{ change }, outcome] of await applyPlan(this.store, plan, dryRun))
      this.summary.add(change, outcome, 'reviewed')
    return passPage(page, after)
  }

  /** The stored text and source, if the text is reviewed and current, and both are what the reviewer saw. */
  async #readOriginal(): Promise<Pick<Review, 'text' | 'source'> | undefined> {
    const { review } = this
    const { rows } = await this.store.read({ attributes: this.#attributes, ids: [review.id], isMemory: true })
    const [source, target] = this.#attributes.map((name) => rows[0]?.values[name])
    if (typeof source?.value !== 'string' || typeof target?.value !== 'string') return undefined
    if (target.state.isUnreviewed || target.state.isOutdated) return undefined
    const isAsSeen =
      toText(source.value) === toText(review.source) && toText(target.value) === toText(review.text)
    return isAsSeen ? { text: target.value, source: source.value } : undefined
  }
}
