/** Publishes or unpublishes one language of many records. */
import { AppError } from 'adminjs'
import { Op, ValidationError } from 'sequelize'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import {
  asRecord,
  canSaveTogether,
  hasOwnValidation,
  type Instance,
  isRefusal,
  listNeededToPublish,
  type ModelField,
} from '../../sequelize/api.js'
import { prepareBatches } from '../../workflow/batches.js'
import type { WriteRules } from '../../workflow/bulk/store.js'
import { selectStatuses, STATUS_KEYS, whereDraft } from '../../workflow/status.js'
import { describePostError, type PostError } from '../../workflow/store/post.js'
import type { ImportError } from '../../workflow/store/value.js'
import { NOTICES } from '../contract.js'
import { fetchThroughList } from '../exchange/reach.js'
import { shortenError } from '../exchange/report.js'
import { inputError } from '../feature/merge/input-error.js'
import { toInputErrors } from '../form/errors.js'
import { type Position, runBatches } from '../steps.js'
import { createJobRules, type Job, type Step } from './step.js'

const BATCH = 500
/** Where each record is posted to the app's `edit`, a batch must not outlast a step. */
const POSTED_BATCH = 25

type InputErrors = Record<string, PostError>

class PublishStep {
  readonly counts: Record<string, number>
  readonly errors: ImportError[] = []
  readonly #rules: WriteRules
  readonly #flag: string
  readonly #value: boolean

  constructor(
    private readonly step: Step,
    private readonly flags: ModelField,
  ) {
    this.#rules = createJobRules(step, [flags])
    this.#flag = flags.attribute(step.request.language)
    this.#value = !step.request.unpublish
    this.counts = this.#value ? { published: 0, unreviewed: 0, skipped: 0 } : { unpublished: 0, skipped: 0 }
  }

  async runBatch(after: string | undefined): Promise<unknown> {
    const { resource, caller, subject, request, address } = this.step
    const { language, dryRun } = request
    const { post, canWrite } = this.#rules
    const concerned = this.#value ? whereDraft(subject.fields, language) : { [this.#flag]: true }
    const { batch } = await fetchThroughList(resource, caller, address, (where) =>
      prepareBatches(subject, {
        conditions: [where, this.step.where, concerned],
        expressions: selectStatuses(subject.fields, STATUS_KEYS, [language]),
        limit: post && !dryRun ? POSTED_BATCH : BATCH,
        call: { useMaster: true },
      })(after),
    )

    const needed = this.#value ? listNeededToPublish(subject.fields, language) : []
    const ready: Instance[] = []
    for (const { record } of batch.filter(({ masked }) => masked)) {
      // A scope may leave an attribute out. The write then finds out whether it is missing.
      const gap = needed.find((name) => name in record.dataValues && isMissing(record.dataValues[name]))
      if (!(await canWrite?.({ record: asRecord(record), field: this.flags.name, language })))
        this.#count('skipped')
      else if (gap) this.#report(record, { [gap]: inputError(gap, { code: 'requiredToPublish' }) })
      else ready.push(record)
    }
    for (const { dataValues } of dryRun ? ready : await this.#write(ready)) {
      this.#count(this.#value ? 'published' : 'unpublished')
      if (this.#value && dataValues[STATUS_KEYS.unreviewed]) this.#count('unreviewed')
    }
    return batch.at(-1)?.record.dataValues[subject.key]
  }

  /** Returns the records that were written. */
  async #write(records: Instance[]): Promise<Instance[]> {
    const { model, key } = this.step.subject
    const values = { [this.#flag]: this.#value }
    if (!this.#rules.post && canSaveTogether(model) && !hasOwnValidation(model, [this.#flag])) {
      const where = { [key]: { [Op.in]: records.map(({ dataValues }) => dataValues[key]) } }
      try {
        await model.unscoped().update(values, { where, hooks: false, validate: false, paranoid: false })
        return records
      } catch (error) {
        // Only a statement for each record tells which of them is refused.
        if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
      }
    }
    const written: Instance[] = []
    for (const record of records) if (await this.#writeOne(record, values)) written.push(record)
    return written
  }

  async #writeOne(record: Instance, values: Row): Promise<boolean> {
    const { resource, subject } = this.step
    const id = record.dataValues[subject.key]
    const { post } = this.#rules
    let errors: InputErrors = {}
    if (post) {
      const answer = await post({
        id,
        texts: values,
        replaced: {},
        sourcesSeen: {},
        confirmed: [],
        unreviewed: [],
      })
      errors = { ...answer.errors }
      if (answer.message) errors[this.#flag] ??= { message: answer.message }
    } else {
      await record
        .update(values)
        .catch(async (error: unknown) => (errors = await toInputErrors(error, subject.model)))
    }
    // The app's code may have dropped the change, or failed after it.
    const [saved] = await resource.load([id], { useMaster: true })
    const isWritten = saved ? saved.dataValues[this.#flag] === this.#value : Object.keys(errors).length === 0
    if (!isWritten) this.#report(record, errors)
    return isWritten
  }

  #count(name: string): void {
    this.counts[name] = (this.counts[name] ?? 0) + 1
  }

  #report({ dataValues }: Instance, errors: InputErrors): void {
    const { subject, request } = this.step
    const [name = '', { type, message } = { message: undefined }] = Object.entries(errors)[0] ?? []
    const report = describePostError({ type, message })
    const field = subject.fields.find(name)?.field.name
    this.errors.push(
      shortenError({ id: String(dataValues[subject.key]), field, language: request.language, ...report }),
    )
  }
}

export const publishJob: Job = {
  icon: 'Send',
  isOffered: ({ fields }) => fields.publishing !== undefined,

  async run(step) {
    const flags = step.subject.fields.publishing
    if (!flags?.languages.includes(step.request.language)) throw new AppError(NOTICES.jobRequest)
    const run = new PublishStep(step, flags)
    const position: Position = { after: step.request.after, isDone: false }
    await runBatches(position, (after) => run.runBatch(after))
    return { ...position, counts: run.counts, errors: run.errors }
  },
}
