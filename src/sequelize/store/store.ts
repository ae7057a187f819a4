/** The store of a Sequelize model. A change is tested against its row while that row is locked. */
import { type Model, Op, Transaction, type TransactionOptions } from 'sequelize'

import {
  type Change,
  getAttribute,
  type Outcome,
  refuseAsReadOnly,
  refuseAsUnknown,
} from '../../content/change.js'
import {
  type ContentRow,
  type ContentStore,
  type Coverage,
  MAX_ROWS,
  type Page,
  type ReadQuery,
  type Repeats,
  type RepeatsQuery,
} from '../../content/store.js'
import { groupBy } from '../../field/group-by.js'
import { parseValue, type ValueType } from '../../field/value-type.js'
import { attributeType } from '../fields/attribute-type.js'
import type { ModelField } from '../fields/model-field.js'
import { type ModelFields, requireFields } from '../fields/registry.js'
import { asRecord } from '../host/access.js'
import type { CallOptions, Instance, ModelClass } from '../host/types.js'
import { withinScope } from '../sql/model-scope.js'
import { BatchWriter } from './batch-writer.js'
import { readBatch } from './batches.js'
import { countCoverage } from './coverage.js'
import { PendingRecord } from './pending-record.js'
import { findRepeats } from './repeats.js'
import { RowSelection } from './row-selection.js'
import { whereStatus, whereTranslated } from './status.js'
import { UniqueForecast } from './unique-forecast.js'

/** Whether a value may be written. One that may not is an error, and nothing of it is reported. */
export type WriteRule = (target: {
  record: Model
  field: string
  language: string
}) => boolean | Promise<boolean>

/** Sequelize's conditions on the records, within the model's own scope. */
export interface StoreConditions {
  /** No other record is read or written. */
  scope?: unknown
  /** The records to work on. The memory has the others too. */
  selection?: unknown
}

export interface StoreOptions extends StoreConditions {
  call?: CallOptions
  canWrite?: WriteRule | undefined
}

export interface RecordPage {
  records: { record: Instance; row: ContentRow }[]
  next: string | undefined
}

/** What a store shares with those that are narrowed from it. */
interface Session {
  forecast: UniqueForecast
  /** Is set while `transact` runs. */
  transaction?: Transaction | undefined
}

/** How long a job waits for a database that another writer has locked as a whole. */
const WAIT_SECONDS = 600

export class SequelizeStore implements ContentStore {
  readonly key: string
  readonly #fields: ModelFields
  readonly #keyType: ValueType

  constructor(
    /** As it was given, with its scope. */
    readonly model: ModelClass,
    private readonly options: StoreOptions = {},
    private readonly session: Session = { forecast: new UniqueForecast(model) },
  ) {
    this.key = model.primaryKeyAttributes[0] ?? 'id'
    this.#fields = requireFields(model)
    this.#keyType = attributeType(this.#fields, this.key)
  }

  /** A scope is a subclass without a name of its own. */
  get name(): string {
    return this.#fields.model.name
  }

  get fields(): readonly ModelField[] {
    return this.#fields.all
  }

  /** The same store under other conditions. */
  within(conditions: StoreConditions): SequelizeStore {
    return new SequelizeStore(this.model, { ...this.options, ...conditions }, this.session)
  }

  parseId(given: unknown): string | undefined {
    const { value } = given === '' ? {} : parseValue(this.#keyType, given)
    if (value === undefined) return undefined
    if (value instanceof Date) return value.toISOString()
    return this.#keyType.kind === 'uuid' ? String(value).toLowerCase() : String(value)
  }

  async read(query: ReadQuery): Promise<Page> {
    const { records, next } = await this.readRecords(query)
    return { rows: records.map(({ row }) => row), next }
  }

  /** As `read`, with each row's record. It has all its attributes only if it `isWhole`. */
  readRecords(query: ReadQuery, isWhole = false): Promise<RecordPage> {
    return this.#load(query, isWhole, this.#call)
  }

  count(): Promise<Coverage> {
    const where = withinScope(this.model, ...this.#listConditions({}))
    return countCoverage(this.model, { ...this.#call, useMaster: false, where })
  }

  findRepeats(query: RepeatsQuery): Promise<Repeats> {
    return findRepeats(this.model, query, {
      memory: this.#listConditions({ isMemory: true }),
      work: this.#listConditions({ ids: query.ids }),
      call: this.#call,
      toId: (key) => this.#toId(key),
    })
  }

  async apply(
    changes: readonly Change[],
    { dryRun = false }: { dryRun?: boolean | undefined } = {},
  ): Promise<Outcome[]> {
    const outcomes = new Map<Change, Outcome>()
    const byRecord = groupBy(changes, ({ id }) => id)
    const ids = [...byRecord.keys()]
    const applyAll = async (call: CallOptions): Promise<void> => {
      for (let at = 0; at < ids.length; at += MAX_ROWS) {
        const batch = new Map(ids.slice(at, at + MAX_ROWS).map((id) => [id, byRecord.get(id) ?? []]))
        await this.#applyBatch(batch, outcomes, dryRun, call)
      }
    }
    if (dryRun || this.session.transaction || changes.length === 0) await applyAll(this.#call)
    else await this.#inTransaction((transaction) => applyAll({ ...this.#call, transaction }))

    return changes.map((change) => outcomes.get(change) ?? refuseAsUnknown(change))
  }

  /** Keeps all that `work` applies to these stores or, if it throws, none of it. Each connection has one transaction. */
  static async transact(stores: readonly SequelizeStore[], work: () => Promise<void>): Promise<void> {
    const [first] = stores
    if (!first) return work()
    const sharing = stores.filter(({ model }) => model.sequelize === first.model.sequelize)
    await first.#inTransaction(async (transaction) => {
      for (const { session } of sharing) session.transaction = transaction
      try {
        await SequelizeStore.transact(
          stores.filter((store) => !sharing.includes(store)),
          work,
        )
      } finally {
        for (const { session } of sharing) session.transaction = undefined
      }
    })
  }

  /** A replica may lag, and a plan that is made from it would only run into conflicts. */
  get #call(): CallOptions {
    const { transaction } = this.session
    return {
      ...this.#fields.dialect.waitWhileBusy(WAIT_SECONDS),
      useMaster: true,
      ...this.options.call,
      ...(transaction && { transaction }),
    }
  }

  /** Inside the caller's transaction, it is a savepoint. */
  #inTransaction(run: (transaction: Transaction) => Promise<void>): Promise<void> {
    const { transaction, logging, retry } = this.#call
    // On SQLite a transaction that reads first may be unable to write.
    const settings = {
      type: Transaction.TYPES.IMMEDIATE,
      transaction: transaction ?? undefined,
      logging,
      retry,
    }
    return this.model.sequelize.transaction(settings as TransactionOptions, run)
  }

  #toId(key: unknown): string {
    return this.parseId(key) ?? String(key)
  }

  #listConditions({ isMemory, ids, until, needs, translations }: Partial<ReadQuery>): unknown[] {
    const fields = this.#fields
    const { scope, selection } = this.options
    const conditions = [scope, isMemory ? undefined : selection].filter((each) => each !== undefined)
    if (ids) conditions.push({ [this.key]: { [Op.in]: ids } })
    if (until !== undefined) conditions.push({ [this.key]: { [Op.lte]: until } })
    if (needs) {
      const among = fields.all.filter((field) => needs.fields.includes(field))
      conditions.push(whereStatus(fields, needs.statuses, needs.languages, among))
    }
    const field = fields.bare(translations?.field.name ?? '')
    if (translations && field) {
      const { language, sources, isUnreviewed } = translations
      conditions.push(
        { [field.attribute(field.primary)]: sources },
        whereTranslated(fields, field, language),
        {
          [isUnreviewed ? Op.and : Op.not]: [whereStatus(fields, ['unreviewed'], [language], [field])],
        },
      )
    }
    return conditions
  }

  async #load(query: ReadQuery, isWhole: boolean, call: CallOptions): Promise<RecordPage> {
    const canWrite = query.forWriting ? this.options.canWrite : undefined
    const selection = new RowSelection(this.#fields, query)
    const batch = await readBatch(this.model, {
      conditions: this.#listConditions(query),
      selection,
      isWhole: isWhole || canWrite !== undefined,
      after: query.after,
      limit: Math.min(query.limit ?? MAX_ROWS, MAX_ROWS),
      call,
    })
    const records = batch.records.map((record) => ({
      record,
      row: selection.toRow(this.#toId(record.dataValues[this.key]), record),
    }))
    for (const { record, row } of query.forWriting ? records : []) {
      for (const { name, field, language } of selection.loaded) {
        const value = row.values[name]
        if (value)
          value.isWritable =
            !canWrite || Boolean(await canWrite({ record: asRecord(record), field: field.name, language }))
      }
    }
    return { records, next: batch.next === undefined ? undefined : this.#toId(batch.next) }
  }

  async #applyBatch(
    batch: ReadonlyMap<string, readonly Change[]>,
    outcomes: Map<Change, Outcome>,
    dryRun: boolean,
    call: CallOptions,
  ): Promise<void> {
    const changes = [...batch.values()].flat()
    const writer = new BatchWriter(this.model)
    const isWhole = writer.needsWholeRecords(changes)
    const query = {
      attributes: changes.map(getAttribute),
      ids: [...batch.keys()],
      isMemory: true,
      forWriting: true,
    }
    const lock = dryRun ? {} : { lock: { level: Transaction.LOCK.UPDATE, of: this.model } }

    let after: string | undefined
    do {
      const page = await this.#load({ ...query, after }, isWhole, { ...call, ...lock })
      const records: PendingRecord[] = []
      for (const { record, row } of page.records) {
        const pending = new PendingRecord(record, row, outcomes)
        for (const change of batch.get(row.id) ?? []) {
          if (row.values[getAttribute(change)]?.isWritable) pending.set(change)
          else outcomes.set(change, refuseAsReadOnly(change))
        }
        await pending.validate(call)
        if (pending.pending.length > 0) records.push(pending)
      }
      await (dryRun ? this.session.forecast.check(records, call) : writer.write(records, call))
      for (const pending of records) pending.finish()
      // No further page can have a record once all changes have their outcome.
      after = changes.every((change) => outcomes.has(change)) ? undefined : page.next
    } while (after !== undefined)
  }
}
