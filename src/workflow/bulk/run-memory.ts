/** The memory during a run. It asks the store once which values repeat a source, and reads their originals by id. */
import type { Place } from '../../content/change.js'
import { groupBy } from '../../field/group-by.js'
import {
  type ContentStore,
  readPages,
  type Repeat,
  type Repeats,
  type ValueKey,
} from '../../content/store.js'
import { findInMemory } from '../memory.js'

/** A value that needs a translation of its source. */
export interface WorkItem extends Place {
  source: string
}

/** `'pending'` says that an earlier value of this run has the same source, and still needs work itself. */
export type Match = { text: string; isByPerson: boolean } | 'pending'

const toKey = ([id, field]: ValueKey): string => `${field} ${id}`

export class RunMemory {
  /** By the key of each copy that the run has not passed yet. */
  readonly #groups = new Map<string, Repeat>()
  readonly until: string | undefined

  constructor(
    private readonly store: ContentStore,
    private readonly language: string,
    { groups, until }: Repeats,
  ) {
    this.until = until
    for (const group of groups) for (const copy of group.copies) this.#groups.set(toKey(copy), group)
  }

  /** What is left of the store's answer, for a run that goes on elsewhere. */
  get repeats(): Repeats {
    const groups = [...new Set(this.#groups.values())].map(({ original, copies }) => ({
      original,
      copies: copies.filter((copy) => this.#groups.has(toKey(copy))),
    }))
    return { groups, until: this.until }
  }

  async find<Item extends WorkItem>(items: readonly Item[]): Promise<Map<Item, Match>> {
    const matches = new Map<Item, Match>()
    const copies = items.filter((item) => this.#findGroup(item))
    for (const [name, own] of groupBy(copies, (item) => this.#findGroup(item)?.original[1]))
      await this.#readOriginals(name, own, matches)
    // An original may be hidden from this admin, or have changed. Another record may still have a translation.
    const orphans = copies.filter((item) => !matches.has(item))
    for (const own of groupBy(orphans, ({ field }) => field).values()) await this.#search(own, matches)
    return matches
  }

  /** Makes a value that the service has translated the original of the later ones with its source. */
  noteTranslated(item: WorkItem): void {
    const group = this.#findGroup(item)
    if (group) group.original = [item.id, item.field.name]
  }

  /** Forgets a record that the run has passed. */
  pass(id: string): void {
    for (const field of this.store.fields) this.#groups.delete(toKey([id, field.name]))
  }

  #findGroup({ id, field }: Place): Repeat | undefined {
    return this.#groups.get(toKey([id, field.name]))
  }

  async #readOriginals<Item extends WorkItem>(
    name: string | undefined,
    items: readonly Item[],
    matches: Map<Item, Match>,
  ): Promise<void> {
    const field = this.store.fields.find((each) => each.name === name)
    if (!field?.isProse || !field.languages.includes(this.language)) return
    const attributes = [field.attribute(field.primary), field.attribute(this.language)]
    const byOriginal = groupBy(items, (item) => this.store.parseId(this.#findGroup(item)?.original[0]))
    const ids = [...byOriginal.keys()].filter((id) => id !== undefined)

    for await (const rows of readPages(this.store, { attributes, ids, isMemory: true })) {
      for (const { id, values } of rows) {
        const [source, target] = attributes.map((attribute) => values[attribute])
        for (const item of byOriginal.get(id) ?? []) {
          if (!target || source?.value !== item.source) continue
          const isTranslated = typeof target.value === 'string' && !target.state.isOutdated
          matches.set(
            item,
            isTranslated ? { text: String(target.value), isByPerson: !target.state.isUnreviewed } : 'pending',
          )
        }
      }
    }
  }

  /** The items are of one field. A person's translation comes first. */
  async #search<Item extends WorkItem>(items: readonly Item[], matches: Map<Item, Match>): Promise<void> {
    for (const isUnreviewed of [false, true]) {
      const wanted = items.filter((item) => !matches.has(item))
      const { field } = wanted[0] ?? {}
      if (!field) return
      const query = { field, from: field.primary, to: this.language, isUnreviewed, limit: 1 }
      const found = await findInMemory(this.store, [...new Set(wanted.map(({ source }) => source))], query)
      for (const item of wanted) {
        const [match] = found.get(item.source) ?? []
        if (!match) continue
        matches.set(item, { text: match.text, isByPerson: !isUnreviewed })
        Object.assign(this.#findGroup(item) ?? {}, { original: match.origin })
      }
    }
  }
}
