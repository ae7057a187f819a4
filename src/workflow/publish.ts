/** Publishes or unpublishes one language of many records. For each, that is a change of one boolean. */
import type { Change, Outcome, Place } from '../content/change.js'
import type { ContentField } from '../content/field.js'
import { passPage, type Position } from '../content/position.js'
import type { ContentRow, ContentStore } from '../content/store.js'
import { describeProblem } from '../field/problem.js'
import { listNeededToPublish } from '../field/publishing.js'
import { applyPlan, type JobScope } from './job.js'
import { Summary } from './summary.js'

/** `'unchanged'` is a record that was as wanted already, and `'empty'` one without any text in the language. */
export type PublishOutcome = 'published' | 'unpublished' | 'unchanged' | 'empty' | 'skipped' | 'error'

interface PlannedRecord {
  row: ContentRow
  change: Change
  /** A required field that lacks the language. */
  gap?: ContentField | undefined
}

export class PublishJob {
  readonly summary: Summary<Exclude<PublishOutcome, 'skipped' | 'error'>>
  /** By id, for the records of the batches so far. */
  readonly outcomes = new Map<string, PublishOutcome>()
  /** How many of the published records have text that nobody has reviewed. */
  unreviewed = 0
  /** The attributes that hold a record's content in the language. */
  readonly #texts: string[]
  /** The required fields that may hold lists. An empty list needs no translation. */
  readonly #lists: ContentField[]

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
    this.#lists = store.fields.filter(
      (field) => isPublishing && field.required.length > 0 && field.getType(field.primary).kind === 'other',
    )
  }

  async runBatch(after: string | undefined): Promise<Position> {
    const { language, ids, limit, dryRun } = this.scope
    const sources = this.#lists.map((field) => field.attribute(field.primary))
    const attributes = [this.flags.attribute(language), ...sources]
    const page = await this.store.read({ attributes, statuses: this.#texts, ids, after, limit })

    const plan = page.rows.flatMap((row) => this.#plan(row))
    const ready = plan.filter(({ gap }) => !gap)
    for (const [{ row, change }, outcome] of await applyPlan(this.store, ready, dryRun))
      this.#report(row, change, outcome)
    // The write would refuse these too, but a dry run sends no statement. It tells whether they may be written at all.
    const incomplete = plan.filter(({ gap }) => gap)
    for (const [{ row, change, gap }, outcome] of await applyPlan(this.store, incomplete, true)) {
      if (gap && outcome.type === 'written')
        this.#report(row, { ...change, field: gap }, refuseGap(gap, language))
      else this.#report(row, change, outcome)
    }
    return passPage(page, after)
  }

  #report({ id, statuses }: ContentRow, place: Place, outcome: Outcome): void {
    const counted =
      outcome.type === 'unchanged'
        ? this.summary.count('unchanged')
        : this.summary.add(place, outcome, this.isPublishing ? 'published' : 'unpublished')
    this.outcomes.set(id, counted)
    if (counted === 'published' && this.#texts.some((name) => statuses[name]?.includes('unreviewed')))
      this.unreviewed++
  }

  /** A record that needs no change is counted at once. */
  #plan(row: ContentRow): PlannedRecord[] {
    const { store, flags, isPublishing } = this
    const { language } = this.scope
    const { id, values, statuses } = row
    const stored = values[flags.attribute(language)]
    const pass = (outcome: 'skipped' | 'unchanged' | 'empty'): [] => (
      this.outcomes.set(id, this.summary.count(outcome)),
      []
    )
    if (!stored) return pass('skipped')
    if (Boolean(stored.value) === isPublishing) return pass('unchanged')
    const change = { id, field: flags, language, value: isPublishing, expected: stored.state }
    if (!isPublishing) return [{ row, change }]

    const isAbsent = (name: string): boolean =>
      statuses[name]?.some((status) => status === 'missing' || status === 'empty') ?? false
    if (this.#texts.every(isAbsent)) return pass('empty')
    // A missing value is null, so only an empty list reads as empty text.
    const emptyLists = this.#lists.filter((field) => values[field.attribute(field.primary)]?.value === '')
    const needed = store.fields.filter((field) => !emptyLists.includes(field))
    const lacking = listNeededToPublish(needed, language).find(isAbsent)
    return [{ row, change, gap: store.fields.find((field) => field.attribute(language) === lacking) }]
  }
}

function refuseGap(field: ContentField, language: string): Outcome {
  const code = 'requiredToPublish'
  return {
    type: 'refused',
    report: { code, message: `${field.attribute(language)} ${describeProblem({ code })}` },
  }
}
