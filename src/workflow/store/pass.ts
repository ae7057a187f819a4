/** Checks or writes texts in batches of records. Imports and bulk runs both end here. */
import { Op, Transaction, type TransactionOptions, ValidationError, type WhereOptions } from 'sequelize'
import { isRefusal } from '../../sequelize/dialect/refusal.js'
import type { CallOptions } from '../../sequelize/records.js'
import { selectAlso, withinScope } from '../../sequelize/sql/model-scope.js'
import { UNREVIEWED } from '../../sequelize/tracking/writes.js'
import { canSaveTogether, groupForSaving, saveTogether } from '../../sequelize/write/together.js'
import { describeReason } from '../messages.js'
import { selectStatuses, STATUS_KEYS } from '../status.js'
import type { Subject } from '../subject.js'
import type { Post } from './post.js'
import { RecordTexts, type Rules } from './record.js'
import { UniqueCheck } from './unique.js'
import { type ImportResult, reportAt, type Value } from './value.js'

export interface PassOptions<Given extends Value = Value> extends Rules<Given> {
  where?: WhereOptions | undefined
  /** Saves each record through the app's own code, on its own and without a lock. */
  post?: Post | undefined
  /** Whether `screen` needs to know what is outdated or unreviewed. */
  needsStatuses?: boolean | undefined
}

/** One way through the records. To write without `post`, `call` has a transaction, which locks them. */
export class Pass<Given extends Value = Value> {
  readonly #unique: UniqueCheck

  constructor(
    private readonly subject: Subject,
    private readonly phase: 'check' | 'write',
    private readonly options: PassOptions<Given>,
    private readonly call: CallOptions,
    private readonly result: ImportResult,
  ) {
    this.#unique = new UniqueCheck(subject)
  }

  /** `batch` has the values of each record, by the key that `readKey` gives. */
  async run(batch: ReadonlyMap<string, readonly Given[]>): Promise<void> {
    const { subject, phase, options, call, result } = this
    const { model, key, fields } = subject
    const needsStatuses =
      options.needsStatuses ?? [...batch.values()].some((values) => values.some(({ confirms }) => confirms))
    const found = await model.findAll({
      ...call,
      drafts: true,
      ...selectAlso(model, needsStatuses ? selectStatuses(fields, STATUS_KEYS) : []),
      where: withinScope(model, options.where ?? {}, { [key]: { [Op.in]: [...batch.keys()] } }),
      limit: null,
      useMaster: true,
      ...(phase === 'write' && !options.post && { lock: { level: Transaction.LOCK.UPDATE, of: model } }),
    })
    const records = new Map(found.map((record) => [subject.readKey(record.dataValues[key]), record]))

    const drafts: RecordTexts[] = []
    for (const [id, values] of batch) {
      const record = records.get(id)
      if (!record) {
        for (const { origin } of values)
          result.errors.push(
            reportAt(origin, describeReason('unknownRecord', 'unknownRecord', { id: origin.id })),
          )
        continue
      }
      const draft = new RecordTexts(record, result)
      await draft.set(values, options, call)
      drafts.push(draft)
    }

    if (phase === 'check') await this.#unique.check(drafts, call)
    const changed = drafts.filter(({ pending }) => pending.length > 0)
    if (phase === 'check' || options.post) {
      for (const draft of changed) {
        if (phase === 'write' && options.post) await draft.post(options.post, key)
        draft.report()
      }
    } else {
      await this.#save(changed)
      for (const draft of changed) draft.report()
    }
  }

  async #save(drafts: RecordTexts[]): Promise<void> {
    const { model, fields } = this.subject
    const { call } = this
    const recoverably = (save: () => Promise<unknown>): Promise<unknown> =>
      fields.dialect.recoverably(call, save)
    const canGroup = canSaveTogether(model)
    const plain = drafts.filter((draft) => canGroup && draft.isPlain)
    const saved = new Set<RecordTexts>()

    for (const group of groupForSaving(plain)) {
      const [{ attributes = [], unreviewed = [] } = {}] = group
      const records = group.map(({ record }) => record)
      try {
        await recoverably(() =>
          saveTogether(model, records, attributes, { ...call, [UNREVIEWED]: unreviewed }),
        )
        for (const draft of group) saved.add(draft)
      } catch (error) {
        // Only a statement for each record tells which of them the database refuses.
        if (!(error instanceof ValidationError) && !isRefusal(error)) throw error
      }
    }
    for (const draft of drafts) if (!saved.has(draft)) await draft.save(call, recoverably)
  }
}

/** Runs writes in a transaction of their own, or in a savepoint of the caller's. */
export function inWriteTransaction<Result>(
  { model }: Subject,
  { transaction, logging }: CallOptions,
  run: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  // On SQLite a transaction that reads first may be unable to write.
  const settings = { type: Transaction.TYPES.IMMEDIATE, transaction: transaction ?? undefined, logging }
  return model.sequelize.transaction(settings as TransactionOptions, run)
}
