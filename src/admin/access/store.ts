/** A resource's content as one admin may read and write it. It wraps the model's store in the app's own rules. */
import { ForbiddenError } from 'adminjs'

import {
  type Change,
  getAttribute,
  type Outcome,
  refuseAsReadOnly,
  refuseAsUnknown,
} from '../../content/change.js'
import type {
  ContentRow,
  ContentStore,
  Coverage,
  Page,
  ReadQuery,
  Repeats,
  RepeatsQuery,
} from '../../content/store.js'
import type { Row } from '../../field/row.js'
import { type ModelField, SequelizeStore } from '../../sequelize/api.js'
import { hasAppCode } from '../compat/actions.js'
import type { TranslatedResource } from '../context.js'
import type { Caller } from '../run-action.js'
import { hasListHooks, type ListedRecord, readThroughList, withinList } from './list.js'
import { RecordAccess } from './record.js'
import { saveThroughEdit } from './save-through-edit.js'

export class AdminStore implements ContentStore {
  /** The model's store, without any rule. */
  readonly inner: SequelizeStore
  readonly #access: RecordAccess
  /**
   * By id: the attributes that may be written. They are found before a write starts, because the app's rules may
   * make queries, which could wait for ever on that write's locks.
   */
  readonly #writable = new Map<string, readonly string[]>()
  /** The conditions of the list without any filter, once they are known. */
  #scope: object | undefined

  constructor(
    private readonly resource: TranslatedResource,
    private readonly caller: Caller,
    /** The list's filters, which select the records to work on. */
    private readonly listQuery: Row = {},
  ) {
    this.inner = new SequelizeStore(resource.model)
    this.#access = new RecordAccess(resource, caller)
  }

  get name(): string {
    return this.inner.name
  }

  get key(): string {
    return this.inner.key
  }

  get fields(): readonly ModelField[] {
    return this.inner.fields
  }

  /** Whether `edit` has code of the app's. Then each record is posted to it, so that this code sees an ordinary save. */
  get savesThroughEdit(): boolean {
    return hasAppCode(this.resource.decorate().actions.edit)
  }

  /** Whether the app has code that may hide a record or a value which the list's conditions allow. */
  get mayHide(): boolean {
    return hasListHooks(this.resource) || this.#access.needsRecords([...this.#access.attributes], false)
  }

  parseId(given: unknown): string | undefined {
    return this.inner.parseId(given)
  }

  async read(query: ReadQuery): Promise<Page> {
    const { attributes, forWriting = false } = query
    const { records, next } = await this.#list(query, {
      isWhole: this.#access.needsRecords(attributes, forWriting),
    })
    const rows: ContentRow[] = []
    for (const listed of records) rows.push(await this.#restrict(listed, query))
    return { rows, next }
  }

  /** Like the list's own total, it goes by the list's conditions alone. */
  count(): Promise<Coverage> {
    return this.#withinList(this.listQuery, (selection) => this.inner.within({ selection }).count())
  }

  async findRepeats(query: RepeatsQuery): Promise<Repeats> {
    const scope = await this.#withinList({}, async (where) => where)
    return this.#withinList(this.listQuery, (selection) =>
      this.inner.within({ scope, selection }).findRepeats(query),
    )
  }

  async apply(
    changes: readonly Change[],
    options: { dryRun?: boolean | undefined } = {},
  ): Promise<Outcome[]> {
    await this.#findWritable(
      [...new Set(changes.map(({ id }) => id))].filter((id) => !this.#writable.has(id)),
    )
    const allowed = changes.filter((change) => this.#writable.get(change.id)?.includes(getAttribute(change)))
    const store = this.inner.within({ scope: this.#scope })
    const applied =
      this.savesThroughEdit && !options.dryRun
        ? await saveThroughEdit(this.resource, this.caller, store, allowed)
        : await store.apply(allowed, options)
    const outcomes = new Map(allowed.map((change, at) => [change, applied[at]]))
    return changes.map(
      (change) =>
        outcomes.get(change) ??
        (this.#writable.has(change.id) ? refuseAsReadOnly(change) : refuseAsUnknown(change)),
    )
  }

  /** The title that the list gives each of these records. Those that it hides have none. */
  async listTitles(ids: readonly string[]): Promise<Map<string, string>> {
    const titles = new Map<string, string>()
    for await (const { row, title = '' } of this.#listAll({ attributes: [], ids, isMemory: true }, true))
      titles.set(row.id, title)
    return titles
  }

  /** The attributes that no page has, or that the list's hooks mask in any of the selected records. */
  async listHiddenAttributes(): Promise<Set<string>> {
    const shown = new Set(this.#access.attributes)
    // Without hooks no record matters, but the list may still refuse this admin or the filters.
    for await (const { isMasked } of this.#listAll({
      attributes: [],
      ids: hasListHooks(this.resource) ? undefined : [],
    }))
      for (const name of shown) if (isMasked(name)) shown.delete(name)
    return new Set(this.fields.flatMap(({ attributes }) => attributes).filter((name) => !shown.has(name)))
  }

  async #findWritable(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return
    let after: string | undefined
    do after = (await this.read({ attributes: [], ids, forWriting: true, after })).next
    while (after !== undefined)
  }

  async *#listAll(query: ReadQuery, needsTitles = false): AsyncIterable<ListedRecord> {
    let after: string | undefined
    do {
      const page = await this.#list({ ...query, after }, { needsTitles })
      yield* page.records
      after = page.next
    } while (after !== undefined)
  }

  #list(query: ReadQuery, { isWhole = false, needsTitles = false }): ReturnType<typeof readThroughList> {
    const listQuery = query.isMemory ? {} : this.listQuery
    return readThroughList(this.resource, this.caller, { listQuery, needsTitles }, (scope, isShown) => {
      if (Object.keys(listQuery).every((name) => name === 'lang')) this.#scope = scope
      return this.inner.within({ scope }).readRecords(query, isWhole || isShown)
    })
  }

  async #withinList<Result extends object>(
    listQuery: Row,
    run: (where: object) => Promise<Result>,
  ): Promise<Result> {
    const result = await withinList(this.resource, this.caller, listQuery, run)
    if (!result) throw new ForbiddenError('forbiddenError')
    return result
  }

  /** Removes from a row what this admin may not read. */
  async #restrict({ record, row, isMasked }: ListedRecord, query: ReadQuery): Promise<ContentRow> {
    const { forWriting = false } = query
    const getSource = (name: string): string => {
      const { field } = this.resource.fields.find(name) ?? {}
      return field?.attribute(field.primary) ?? name
    }
    const wanted = query.withHistory
      ? query.attributes.flatMap((name) => [name, getSource(name)])
      : query.attributes
    const rights = await this.#access.getRights(record, wanted, forWriting)
    const mayRead = (name: string): boolean => rights.readable.has(name) && !isMasked(name)
    // A preview shows the text that is replaced, so only what may be read may be written.
    const writable = rights.writable.some(isMasked) ? rights.writable.filter(mayRead) : rights.writable
    if (forWriting) this.#writable.set(row.id, writable)

    for (const [name, value] of Object.entries(row.values)) {
      if (!mayRead(name)) delete row.values[name]
      if (value.previousSource !== undefined && !mayRead(getSource(name))) value.previousSource = undefined
      if (forWriting) value.isWritable = writable.includes(name)
    }
    return row
  }
}
