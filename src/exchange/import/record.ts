/** What a file does to one record. */
import { ValidationError } from 'sequelize'

import { withPlainLineEnds } from '../../field/line-ends.js'
import { isMissing } from '../../field/missing.js'
import { isProblemCode } from '../../field/problem.js'
import type { Row } from '../../field/row.js'
import { isRefusal } from '../../sequelize/dialect/refusal.js'
import { requireFields } from '../../sequelize/fields/registry.js'
import { findProblem } from '../../sequelize/fields/validation-errors.js'
import { omitBareNames } from '../../sequelize/model/bare-name.js'
import { asRecord, type CallOptions, type Instance } from '../../sequelize/records.js'
import { applyChanges, type Changes } from '../../sequelize/write/apply-changes.js'
import { digestOf } from '../revision.js'
import type { ImportChange, ImportOptions, ImportResult } from '../types.js'
import { errorAt, type Value } from './values.js'

interface PostError {
  type?: string | undefined
  message: string
  options?: Record<string, string | number>
}

/** Saves a record's texts through the app's own code. It answers with errors by attribute, or a message, if any. */
export type Post = (job: {
  id: unknown
  texts: Row
  /** The stored values that the texts were checked against. */
  replaced: Row
  sourcesSeen: Record<string, string | null>
}) => Promise<{ errors?: Record<string, PostError> | undefined; message?: string | undefined }>

export class RecordImport {
  /** The values that are set on the record, and still stand. */
  pending: Value[] = []
  readonly #stored: Instance['dataValues']

  constructor(
    readonly record: Instance,
    private readonly result: ImportResult,
  ) {
    this.#stored = { ...record.dataValues }
  }

  /** Sets each value that is new, allowed and no conflict, and drops again those that are not valid. */
  async draft(
    values: readonly Value[],
    { canWrite, overwrite }: ImportOptions,
    call: CallOptions,
  ): Promise<void> {
    const { record, result } = this
    for (const value of values) {
      const { entry, field, language, attribute, text, revision } = value
      if (text === '') {
        result.unchanged++
      } else if (canWrite && !(await canWrite({ record: asRecord(record), field: field.name, language }))) {
        this.refuse(value, 'readOnly', `You may not change ${attribute} of this record.`)
      } else if (
        text === this.#before(attribute) ||
        field.parse(language, text).value === this.#before(attribute)
      ) {
        result.unchanged++
      } else if (revision && !overwrite && revision.target !== digestOf(this.#before(attribute))) {
        result.conflicts.push(this.#change(value, text))
      } else {
        record.set(attribute, text)
        // Sanitising can leave nothing, and an empty target erases nothing.
        if (record.dataValues[attribute] !== null) this.pending.push(value)
        else {
          this.#revert(attribute)
          result.errors.push(
            errorAt(entry, 'validation', 'Nothing is left of it once its markup is cleaned.'),
          )
        }
      }
    }
    await this.#attempt(() =>
      record.validate({ ...call, fields: this.pending.map(({ attribute }) => attribute) }),
    )
  }

  /** `guard` runs the save in such a way that the transaction can go on if it fails. */
  async save(call: CallOptions, guard: (save: () => Promise<unknown>) => Promise<unknown>): Promise<void> {
    // The record is locked and has its changes, so no value can be overtaken.
    const changes: Changes = {
      expected: [],
      load: async () => this.record,
      apply: () => undefined,
      getSourcesSeen: () => this.#sourcesSeen(),
    }
    await this.#attempt(() => guard(() => applyChanges(this.record.constructor, changes, call)))
  }

  /** The app's code may change a text, drop it, or fail after the write, so only the stored record tells what it did. */
  async post(post: Post, key: string): Promise<void> {
    const { constructor: model, dataValues } = this.record
    // A form has the values as the model's getters give them, and posts them before its setters have run.
    const shown = model
      .build(omitBareNames(requireFields(model), this.#stored), { raw: true, isNewRecord: false })
      .toJSON()
    const id = dataValues[key]
    while (this.pending.length > 0) {
      const attributes = this.pending.map(({ attribute }) => attribute)
      const job = {
        id,
        texts: Object.fromEntries(this.pending.map(({ attribute, text }) => [attribute, text])),
        replaced: Object.fromEntries(attributes.map((name) => [name, shown[name]])),
        sourcesSeen: this.#sourcesSeen(),
      }
      const { errors = {}, message } = await post(job)
      const options = { where: { [key]: id }, attributes, paranoid: false, hooks: false, useMaster: true }
      const saved = (await model.unscoped().findOne(options))?.dataValues ?? {}

      const blamed = this.pending.filter(({ attribute }) => errors[attribute])
      const [other] = Object.values(errors)
      const isWritten = ({ attribute }: Value): boolean => {
        const text = withPlainLineEnds(String(saved[attribute] ?? ''))
        // After a refusal, any other text than the file's is a colleague's.
        return text !== this.#before(attribute) && (!other || text === dataValues[attribute])
      }
      const unwritten = this.pending.filter((value) => !isWritten(value))
      // Without the values that were refused by name, the others get another try.
      const isRepeated = blamed.length > 0 && unwritten.length === this.pending.length
      for (const value of isRepeated ? blamed : unwritten) {
        const error = errors[value.attribute] ?? { message: other?.message ?? message ?? 'It was not saved.' }
        this.#refusePosted(value, error, saved[value.attribute])
      }
      if (isRepeated) continue
      for (const { attribute } of this.pending) dataValues[attribute] = saved[attribute] ?? ''
      return
    }
  }

  #refusePosted(value: Value, { type, message, options }: PostError, stored: unknown): void {
    if (type !== 'conflict')
      return this.refuse(value, isProblemCode(type) ? type : 'refused', message, options)
    this.result.conflicts.push({
      ...this.#change(value, value.text),
      before: isMissing(stored) ? null : String(stored),
    })
    this.pending = this.pending.filter((each) => each !== value)
  }

  report(): void {
    for (const value of this.pending)
      this.result.changes.push(this.#change(value, this.record.dataValues[value.attribute]))
    this.result.updated += this.pending.length
  }

  refuse(value: Value, code: string, message: string, options?: Record<string, string | number>): void {
    this.result.errors.push({ ...errorAt(value.entry, code, message), ...(options && { options }) })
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
        const itemOf = ({ attribute }: Value): (typeof items)[number] | undefined =>
          items.find(({ path }) => path === attribute)
        const blamed = this.pending.filter(itemOf)
        for (const value of blamed.length > 0 ? blamed : this.pending) {
          const item = itemOf(value) ?? items[0]
          const problem = item && findProblem(item)
          this.refuse(
            value,
            problem?.code ?? 'validation',
            item?.message ?? (error as Error).message,
            problem?.options,
          )
        }
      }
    }
  }

  /** A translation of a source that has changed since the file was made arrives as outdated. */
  #sourcesSeen(): Record<string, string | null> {
    const entries = this.pending.flatMap(({ field, attribute, revision, entry }) => {
      if (!revision || revision.source === digestOf(this.#before(field.attribute(field.primary)))) return []
      const source = withPlainLineEnds(entry.source ?? '')
      return [[attribute, digestOf(source) === revision.source ? source : null]]
    })
    return Object.fromEntries(entries)
  }

  #before(attribute: string): string {
    return withPlainLineEnds(String(this.#stored[attribute] ?? ''))
  }

  #revert(attribute: string): void {
    this.record.dataValues[attribute] = this.#stored[attribute]
    this.record.changed(attribute, false)
  }

  #change({ entry: { row, id }, field, language, attribute }: Value, after: unknown): ImportChange {
    return {
      row,
      id,
      field: field.name,
      language,
      before: this.#before(attribute) || null,
      after: String(after),
    }
  }
}
