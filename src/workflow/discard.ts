/** Takes back what a run wrote and nobody has reviewed. */
import type { Change } from '../content/change.js'
import type { ContentField } from '../content/field.js'
import { passPage, type Position } from '../content/position.js'
import type { ContentRow, ContentStore } from '../content/store.js'
import { canHaveStatus } from '../field/status.js'
import { applyPlan, type JobScope } from './job.js'
import { Summary } from './summary.js'

/** A person's text that the run replaced comes back, as outdated as it was. Undefined if the text may not be read. */
function planDiscard({ id, values }: ContentRow, field: ContentField, language: string): Change | undefined {
  const stored = values[field.attribute(language)]
  if (!stored) return undefined
  const { replaced, state: expected } = stored
  const writtenFor = replaced && (replaced.source ?? null)
  return { id, field, language, value: replaced?.text ?? null, expected, writtenFor }
}

export class DiscardJob {
  readonly summary = new Summary(['discarded'])
  readonly #fields: readonly ContentField[]

  constructor(
    private readonly store: ContentStore,
    private readonly scope: JobScope,
    fields: readonly ContentField[],
  ) {
    this.#fields = fields.filter((field) => canHaveStatus(field, 'unreviewed', scope.language))
  }

  async runBatch(after: string | undefined): Promise<Position> {
    const { language, ids, limit, dryRun } = this.scope
    const fields = this.#fields
    const page = await this.store.read({
      attributes: fields.map((field) => field.attribute(language)),
      withHistory: true,
      needs: { fields, statuses: ['unreviewed'], languages: [language] },
      ids,
      after,
      limit,
    })

    const plan: { change: Change }[] = []
    for (const row of page.rows) {
      for (const field of fields) {
        if (!row.statuses[field.attribute(language)]?.includes('unreviewed')) continue
        const change = planDiscard(row, field, language)
        if (change) plan.push({ change })
        else this.summary.count('skipped')
      }
    }
    for (const [{ change }, outcome] of await applyPlan(this.store, plan, dryRun))
      this.summary.add(change, outcome, 'discarded')
    return passPage(page, after)
  }
}
