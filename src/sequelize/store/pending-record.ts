/** One record with its changes set on it, until they are written or refused. */
import { ValidationError } from 'sequelize'

import { type Change, getAttribute, judgeChange, type Outcome, toText } from '../../content/change.js'
import { describeReason, type Report } from '../../content/messages.js'
import type { ContentRow } from '../../content/store.js'
import type { Row } from '../../field/row.js'
import { isRefusal } from '../dialect/refusal.js'
import { findProblem } from '../fields/validation-errors.js'
import type { CallOptions, Instance } from '../host/types.js'
import { hasOwnValidation } from '../write/together.js'
import { toTrackingOptions } from './conditional-save.js'
import { toValue } from './row-selection.js'

export class PendingRecord {
  /** The changes that are set on the record, and still stand. */
  pending: Change[] = []
  readonly #loaded: Row = {}

  constructor(
    readonly record: Instance,
    readonly row: ContentRow,
    private readonly outcomes: Map<Change, Outcome>,
  ) {}

  get attributes(): string[] {
    return this.pending.map(getAttribute)
  }

  /** Whether its save is no more than new values in these attributes. A setter may have changed others. */
  get isPlain(): boolean {
    const { record, pending } = this
    const isPending = (name: string): boolean =>
      pending.some((change) => name === getAttribute(change) || name === change.field.name)
    const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object'
    return (
      pending.every(
        (change) => change.writtenFor === undefined && isScalar(record.dataValues[getAttribute(change)]),
      ) && (record.changed() as string[]).every(isPending)
    )
  }

  /** Sets a change unless it is needless or a conflict. Its value has to be in the row. */
  set(change: Change): void {
    const { record } = this
    const attribute = getAttribute(change)
    const stored = this.row.values[attribute]
    const outcome = stored && judgeChange(change, stored)
    if (outcome) return void this.outcomes.set(change, outcome)

    this.#loaded[attribute] = record.dataValues[attribute]
    this.pending.push(change)
    if (change.value !== toText(stored?.value)) record.set(attribute, change.value)
    // The same text is written too, which renews its tracking.
    record.changed(attribute, true)
    // Sanitising can leave nothing, and only null may remove a text.
    if (change.value !== null && toValue(record.dataValues[attribute]) === null)
      this.refuse(change, describeReason('validation', 'nothingLeft'))
  }

  /** Refuses the changes that are not valid. Sequelize's validation is slow, so it runs only where it can fail. */
  async validate(call: CallOptions): Promise<void> {
    const { record } = this
    const mayFail = (change: Change): boolean => {
      const value = record.dataValues[getAttribute(change)]
      return value === null || change.field.parse(change.language, value).problem !== undefined
    }
    if (this.pending.some(mayFail) || hasOwnValidation(record.constructor, this.attributes))
      await this.#attempt(() => record.validate({ ...call, fields: this.attributes }))
  }

  /** `guard` runs the save in such a way that the transaction can go on if it fails. */
  save(call: CallOptions, guard: (save: () => Promise<unknown>) => Promise<unknown>): Promise<void> {
    return this.#attempt(() => guard(() => this.record.save({ ...call, ...toTrackingOptions(this.pending) })))
  }

  /** Gives the changes that still stand their outcome. */
  finish(): void {
    for (const change of this.pending) {
      const attribute = getAttribute(change)
      const [before, after] = [toValue(this.#loaded[attribute]), toValue(this.record.dataValues[attribute])]
      this.outcomes.set(change, { type: 'written', before, after })
    }
  }

  refuse(change: Change, report: Report): void {
    const attribute = getAttribute(change)
    this.outcomes.set(change, { type: 'refused', report })
    this.pending = this.pending.filter((each) => each !== change)
    this.record.dataValues[attribute] = this.#loaded[attribute]
    this.record.changed(attribute, false)
  }

  /** Runs a step until it passes with the changes that are left. An error of the whole record refuses them all. */
  async #attempt(step: () => Promise<unknown>): Promise<void> {
    while (this.pending.length > 0) {
      try {
        return void (await step())
      } catch (error) {
        if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
        const items = error instanceof ValidationError ? error.errors : []
        const findItem = (change: Change): (typeof items)[number] | undefined =>
          items.find(({ path }) => path === getAttribute(change))
        const blamed = this.pending.filter(findItem)
        for (const change of blamed.length > 0 ? blamed : this.pending) {
          const item = findItem(change) ?? items[0]
          const problem = item && findProblem(item)
          const message = item?.message ?? (error as Error).message
          this.refuse(change, {
            code: problem?.code ?? 'validation',
            message,
            ...(problem?.options && { options: problem.options }),
          })
        }
      }
    }
  }
}
