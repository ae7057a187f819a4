/** What an import or a bulk run does to one record. */
import { type Model, ValidationError } from 'sequelize'
import { withPlainLineEnds } from '../../field/line-ends.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { isRefusal } from '../../sequelize/dialect/refusal.js'
import { requireFields } from '../../sequelize/fields/registry.js'
import { findProblem } from '../../sequelize/fields/validation-errors.js'
import { omitBareNames } from '../../sequelize/model/bare-name.js'
import { withDrafts } from '../../sequelize/model/call-options.js'
import { asRecord, type CallOptions, type Instance } from '../../sequelize/records.js'
import { UNREVIEWED } from '../../sequelize/tracking/writes.js'
import { applyChanges, type Changes } from '../../sequelize/write/apply-changes.js'
import { hasOwnValidation } from '../../sequelize/write/together.js'
import { describeReason, type Report } from '../messages.js'
import { isListedAs } from '../status.js'
import { describePostError, type Post, type PostError } from './post.js'
import { getTextDigest, type ImportChange, type ImportResult, locate, reportAt, type Value } from './value.js'

/** Whether a value may be written. One that may not is an error, and nothing of it is reported. */
export type WriteRule = (target: {
  record: Model
  field: string
  language: string
}) => boolean | Promise<boolean>

/** A record's values as they were loaded. */
export interface Stored {
  values: Row
  /** `''` where it is missing. */
  getText(attribute: string): string
}

export interface Rules<Given extends Value = Value> {
  canWrite?: WriteRule | undefined
  /** Writes values that have changed in the database since their revision, too. */
  overwrite?: boolean | undefined
  /** Marks what is written as a machine's text. */
  isUnreviewed?: boolean | undefined
  /** Writes a text that is the same as the stored one too, which renews its tracking. */
  writesSameText?: boolean | undefined
  /** Sees each value that may be written beside its stored record. It answers false for one that it has dealt with. */
  screen?(value: Given, stored: Stored, result: ImportResult): boolean
  /** Is told of each value that is valid and changes a text. */
  onChange?(value: Given, stored: Stored): void
}

export class RecordTexts implements Stored {
  /** The values that are set on the record, and still stand. */
  pending: Value[] = []
  readonly values: Row
  #confirmed: string[] = []
  #isUnreviewed = false

  constructor(
    readonly record: Instance,
    private readonly result: ImportResult,
  ) {
    this.values = { ...record.dataValues }
  }

  get attributes(): string[] {
    return this.pending.map(({ attribute }) => attribute)
  }

  get unreviewed(): string[] {
    return this.#isUnreviewed ? this.attributes : []
  }

  /** Whether its save is no more than new texts in these attributes. A setter may have changed others. */
  get isPlain(): boolean {
    const { record, attributes } = this
    const isPending = (name: string): boolean =>
      this.pending.some(({ field, attribute }) => name === attribute || name === field.name)
    return (
      // Whether a text may be removed can depend on its record's flags.
      attributes.every(
        (name) =>
          typeof record.dataValues[name] === 'string' ||
          (record.dataValues[name] === null && !this.pending[0]?.field.publishing),
      ) &&
      (record.changed() as string[]).every(isPending) &&
      Object.keys(this.#getSourcesSeen()).length === 0
    )
  }

  getText(attribute: string): string {
    return withPlainLineEnds(String(this.values[attribute] ?? ''))
  }

  /** Sets each value that is new, allowed and no conflict, and drops again those that are not valid. */
  async set<Given extends Value>(
    values: readonly Given[],
    rules: Rules<Given>,
    call: CallOptions,
  ): Promise<void> {
    const { record, result } = this
    const { canWrite } = rules
    this.#isUnreviewed = rules.isUnreviewed ?? false
    for (const value of values) {
      const { field, language, attribute, text } = value
      const isAllowed =
        !canWrite || (await canWrite({ record: asRecord(record), field: field.name, language }))
      if (isAllowed) {
        if (rules.screen?.(value, this, result) ?? true) this.#setOne(value, rules)
      } else if (text === '') result.unchanged++
      else
        this.refuse(value, { code: 'readOnly', message: `You may not change ${attribute} of this record.` })
    }

    const hasProblem = ({ field, language, attribute }: Value): boolean =>
      record.dataValues[attribute] === null ||
      field.parse(language, record.dataValues[attribute]).problem !== undefined
    if (
      this.pending.some(hasProblem) ||
      (this.pending.length > 0 && hasOwnValidation(record.constructor, this.attributes))
    )
      await this.#attempt(() => record.validate({ ...call, fields: this.attributes }))
    for (const value of values) {
      if (this.pending.includes(value) && !this.#confirmed.includes(value.attribute))
        rules.onChange?.(value, this)
    }
  }

  #setOne(
    value: Value,
    { overwrite, isUnreviewed, writesSameText = isUnreviewed }: Omit<Rules, 'screen' | 'onChange'>,
  ): void {
    const { record, result } = this
    const { field, language, attribute, text, revision } = value
    const before = this.getText(attribute)
    const isSame = text !== null && (text === before || field.parse(language, text).value === before)
    if (text === '' || (isSame && !writesSameText && !this.#isConfirmedBy(value))) {
      result.unchanged++
    } else if (isSame) {
      record.changed(attribute, true)
      this.#confirmed.push(attribute)
      this.pending.push(value)
    } else if (revision && !overwrite && revision.target !== getTextDigest(before)) {
      result.conflicts.push(this.#describeChange(value, text))
    } else {
      record.set(attribute, text)
      this.pending.push(value)
      // Sanitising can leave nothing, and an empty target erases nothing.
      if (text !== null && record.dataValues[attribute] === null)
        this.refuse(value, describeReason('validation', 'nothingLeft'))
    }
  }

  /** A confirmation counts only for the source that its author saw. */
  #isConfirmedBy(value: Value): boolean {
    const needsReview = (['outdated', 'unreviewed'] as const).some((status) =>
      isListedAs(this.values, status, value.attribute),
    )
    return Boolean(value.confirms && value.revision) && needsReview && this.#hasSameSource(value)
  }

  #hasSameSource({ field, revision }: Value): boolean {
    return !revision || revision.source === getTextDigest(this.getText(field.attribute(field.primary)))
  }

  /** `guard` runs the save in such a way that the transaction can go on if it fails. */
  async save(call: CallOptions, guard: (save: () => Promise<unknown>) => Promise<unknown>): Promise<void> {
    // The record is locked and has its changes, so no value can be overtaken.
    const changes: Changes = {
      expected: [],
      load: async () => this.record,
      apply: () => undefined,
      getSourcesSeen: () => this.#getSourcesSeen(),
    }
    await this.#attempt(() =>
      guard(() => applyChanges(this.record.constructor, changes, { ...call, [UNREVIEWED]: this.unreviewed })),
    )
  }

  /** The app's code may change a text, drop it, or fail after the write, so only the stored record tells what it did. */
  async post(post: Post, key: string): Promise<void> {
    const { constructor: model, dataValues } = this.record
    // A form has the values as the model's getters give them, and posts them before its setters have run.
    const shown = withDrafts(model, () =>
      model
        .build(omitBareNames(requireFields(model), this.values), { raw: true, isNewRecord: false })
        .toJSON(),
    )
    const id = dataValues[key]
    while (this.pending.length > 0) {
      const { attributes, unreviewed } = this
      const confirmed = this.#confirmed.filter((name) => attributes.includes(name))
      const typed = this.pending.filter(({ attribute }) => !confirmed.includes(attribute))
      const job = {
        id,
        texts: Object.fromEntries(typed.map(({ attribute, text }) => [attribute, text ?? ''])),
        replaced: Object.fromEntries(attributes.map((name) => [name, shown[name]])),
        sourcesSeen: { ...this.#listCheckedSources(), ...this.#getSourcesSeen() },
        confirmed,
        unreviewed,
      }
      const { errors = {}, message } = await post(job)
      const options = { where: { [key]: id }, attributes, paranoid: false, hooks: false, useMaster: true }
      const saved = (await model.unscoped().findOne(options))?.dataValues ?? {}

      const blamed = this.pending.filter(({ attribute }) => errors[attribute])
      const [other] = Object.values(errors)
      const isWritten = ({ attribute }: Value): boolean => {
        const text = withPlainLineEnds(String(saved[attribute] ?? ''))
        if (confirmed.includes(attribute)) return !other && !message
        // After a refusal, any other text than the file's is a colleague's.
        return text !== this.getText(attribute) && (!other || text === dataValues[attribute])
      }
      const unwritten = this.pending.filter((value) => !isWritten(value))
      // Without the values that were refused by name, the others get another try.
      const isRepeated = blamed.length > 0 && unwritten.length === this.pending.length
      for (const value of isRepeated ? blamed : unwritten) {
        const error = errors[value.attribute] ?? { message: other?.message ?? message }
        this.#refusePosted(value, error, saved[value.attribute])
      }
      if (isRepeated) continue
      for (const { attribute } of this.pending) dataValues[attribute] = saved[attribute] ?? ''
      return
    }
  }

  #refusePosted(value: Value, error: PostError, stored: unknown): void {
    if (!error.message || error.type !== 'conflict') return this.refuse(value, describePostError(error))
    this.result.conflicts.push({
      ...this.#describeChange(value, value.text),
      before: isMissing(stored) ? null : String(stored),
    })
    this.pending = this.pending.filter((each) => each !== value)
  }

  report(): void {
    for (const value of this.pending)
      this.result.changes.push(this.#describeChange(value, this.record.dataValues[value.attribute]))
    this.result.updated += this.pending.length
  }

  refuse(value: Value, report: Report): void {
    this.result.errors.push(reportAt(value.origin, report))
    this.pending = this.pending.filter((each) => each !== value)
    this.#revert(value.attribute)
  }

  /** Runs a step until it passes with the values that are left. An error of the whole record refuses them all. */
  async #attempt(step: () => Promise<unknown>): Promise<void> {
    while (this.pending.length > 0) {
      try {
        return void (await step())
      } catch (error) {
        if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
        const items = error instanceof ValidationError ? error.errors : []
        const findItem = ({ attribute }: Value): (typeof items)[number] | undefined =>
          items.find(({ path }) => path === attribute)
        const blamed = this.pending.filter(findItem)
        for (const value of blamed.length > 0 ? blamed : this.pending) {
          const item = findItem(value) ?? items[0]
          const problem = item && findProblem(item)
          const message = item?.message ?? (error as Error).message
          this.refuse(value, {
            code: problem?.code ?? 'validation',
            message,
            ...(problem?.options && { options: problem.options }),
          })
        }
      }
    }
  }

  /** Without a lock, a source can change between the check and the post. */
  #listCheckedSources(): Record<string, string> {
    return Object.fromEntries(
      this.pending.map(({ field, attribute }) => [
        attribute,
        String(this.values[field.attribute(field.primary)] ?? ''),
      ]),
    )
  }

  /** A translation of a source that has changed since the file was made arrives as outdated. */
  #getSourcesSeen(): Record<string, string | null> {
    const entries = this.pending.flatMap((value) => {
      if (!value.field.tracksChanges || this.#hasSameSource(value)) return []
      const source = withPlainLineEnds(value.origin.source ?? '')
      return [[value.attribute, getTextDigest(source) === value.revision?.source ? source : null]]
    })
    return Object.fromEntries(entries)
  }

  #revert(attribute: string): void {
    this.record.dataValues[attribute] = this.values[attribute]
    this.record.changed(attribute, false)
  }

  #describeChange({ origin, language, attribute }: Value, after: unknown): ImportChange {
    return Object.assign(locate(origin), {
      language,
      before: this.getText(attribute) || null,
      after: String(after ?? ''),
    })
  }
}
