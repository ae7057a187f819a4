/** The memory during a run. A lookup reads the whole table, so a long run first learns which sources it has at all. */
import type { CallOptions } from '../../sequelize/records.js'
import { type Gate, prepareBatches } from '../batches.js'
import { findInMemory, listMemoryFields, whereTranslated } from '../memory.js'
import type { Subject } from '../subject.js'
import type { Context } from '../suggest/requests.js'
import { TextFilter } from './text-filter.js'

const LOOKUPS_WITHOUT_FILTER = 6
const BATCH = 2000

export interface Match {
  text: string
  isByPerson: boolean
}

export class RunMemory {
  #lookups = 0
  /** By language: the sources that have a current translation. */
  readonly #filters = new Map<string, TextFilter>()

  constructor(
    private readonly subject: Subject,
    private readonly gate: Gate,
    private readonly call: CallOptions,
    private readonly isLongRun: boolean,
  ) {}

  /** A person's translation comes first. A machine's saves asking again for what is already stored. */
  async find(sources: readonly string[], { from, to, isHtml }: Context): Promise<Map<string, Match>> {
    const filter =
      this.isLongRun && ++this.#lookups > LOOKUPS_WITHOUT_FILTER ? await this.#getFilter(from, to) : undefined
    const matches = new Map<string, Match>()
    let wanted = sources.filter((source) => filter?.has(source) ?? true)
    for (const author of ['person', 'machine'] as const) {
      const found = await findInMemory(this.subject, wanted, {
        from,
        to,
        isHtml,
        author,
        limit: 1,
        gate: this.gate,
        call: this.call,
      })
      for (const [source, [text = '']] of found)
        matches.set(source, { text, isByPerson: author === 'person' })
      wanted = wanted.filter((source) => !found.has(source))
    }
    return matches
  }

  noteStored(source: string, { from, to }: Context): void {
    this.#filters.get(`${from} ${to}`)?.add(source)
  }

  async #getFilter(from: string, to: string): Promise<TextFilter> {
    const known = this.#filters.get(`${from} ${to}`)
    if (known) return known
    const { subject } = this
    const filter = new TextFilter()
    for (const field of listMemoryFields(subject, { from, to })) {
      const source = field.attribute(from)
      const call = { ...this.call, attributes: [subject.key, source] }
      const fetch = prepareBatches(subject, {
        conditions: [whereTranslated(subject, field, to)],
        limit: BATCH,
        call,
      })
      for (
        let batch = await fetch(undefined);
        batch.length > 0;
        batch = await fetch(batch.at(-1)?.dataValues[subject.key])
      ) {
        for (const { dataValues } of batch) filter.add(String(dataValues[source]))
      }
    }
    this.#filters.set(`${from} ${to}`, filter)
    return filter
  }
}
