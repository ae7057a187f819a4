/** Publishes or unpublishes one language of many records. For each, that is a change of one boolean. */
import type { Change, Outcome } from '../content/change.js'
import type { ContentField } from '../content/field.js'
import { passPage, type Position } from '../content/position.js'
import type { ContentRow, ContentStore } from '../content/store.js'
import { describeProblem } from '../field/problem.js'
import { listNeededToPublish } from '../field/publishing.js'
import { applyPlan, type JobScope } from './job.js'
import { Summary } from './summary.js'

/** `'unchanged'` is a record that was as wanted already, and `'empty'` one without any text in the language. */
export type PublishOutcome = 'published' | 'unpublished' | 'unchanged' | 'empty' | 'skipped' | 'error'

export class PublishJob {
  readonly summary: Summary<Exclude<PublishOutcome, 'skipped' | 'error'>>
  /** By id, for the records of the batches so far. */
  readonly outcomes = new Map<string, PublishOutcome>()
  /** How many of the published records have text that nobody has reviewed. */
  unreviewed = 0
  /** The attributes that hold a record's content in the language. */
  readonly #texts: string[]

  constructor(
    private readonly store: ContentStore,
    private readonly scope: JobScope,
    private readonly flags: ContentField,
    private readonly isPublishing: boolean,
  ) {
    this.summary = new Summary(
      isPublishing ? ['published', 'unchanged', 'empty'] : ['unpublished', 'unchanged'],
    )
    this.#texts = store.fields
      .filter((field) => isPublishing && field.isWork && field.languages.includes(scope.language))
      .map((field) => field.attribute(scope.language))
  }

  async runBatch(after: string | undefined): Promise<Position> {
    const { language, ids, limit, dryRun } = this.scope
    const attributes = [this.flags.attribute(language)]
    const page = await this.store.read({ attributes, statuses: this.#texts, ids, after, limit })

    const plan: { row: ContentRow; change: Change }[] = []
    for (const row of page.rows) {
      const planned = this.#plan(row)
      if (typeof planned === 'string') this.outcomes.set(row.id, planned)
      else plan.push({ row, change: planned })
    }
    for (const [{ row, change }, outcome] of await applyPlan(this.store, plan, dryRun)) {
      const counted =
        outcome.type === 'unchanged'
          ? this.summary.count('unchanged')
          : this.summary.add(change, outcome, this.isPublishing ? 'published' : 'unpublished')
      this.outcomes.set(row.id, counted)
      if (counted === 'published' && this.#texts.some((name) => row.statuses[name]?.includes('unreviewed')))
        this.unreviewed++
    }
    return passPage(page, after)
  }

  /** The record's change, or where it has been counted instead. */
  #plan({ id, values, statuses }: ContentRow): Change | PublishOutcome {
    const { store, summary, flags, isPublishing } = this
    const { language } = this.scope
    const stored = values[flags.attribute(language)]
    if (!stored) return summary.count('skipped')
    if (Boolean(stored.value) === isPublishing) return summary.count('unchanged')
    const change = { id, field: flags, language, value: isPublishing, expected: stored.state }
    if (!isPublishing) return change

    const isAbsent = (name: string): boolean =>
      statuses[name]?.some((status) => status === 'missing' || status === 'empty') ?? false
    if (this.#texts.every(isAbsent)) return summary.count('empty')
    // The write would refuse this too, but a dry run sends no statement.
    const gap = listNeededToPublish(store.fields, language).find(isAbsent)
    const field = store.fields.find((each) => each.attribute(language) === gap)
    if (!field) return change
    const code = 'requiredToPublish'
    const refusal: Outcome = {
      type: 'refused',
      report: { code, message: `${gap} ${describeProblem({ code })}` },
    }
    return summary.add({ id, field, language }, refusal, 'published')
  }
}
