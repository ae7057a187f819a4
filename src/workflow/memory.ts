/** The translation memory is the content itself: what the same source has been translated to before. */
import type { ContentField } from '../content/field.js'
import { type ContentStore, readPages, type ValueKey } from '../content/store.js'

export interface MemoryQuery {
  /** The field that a translation is wanted for. Its own translations come first. */
  field: ContentField
  from: string
  to: string
  /** A machine's translations that nobody has reviewed, in place of people's. */
  isUnreviewed: boolean
  /** How many different translations of one source are wanted. */
  limit: number
  /** Stops the search after so many records of each field. */
  maxRecords?: number
  /** The record that is being edited. Its own translation is no match. */
  exceptId?: string | undefined
}

export interface MemoryMatch {
  text: string
  origin: ValueKey
}

/** The current translations of each of these sources that has some, the oldest record's first. */
export async function findInMemory(
  store: ContentStore,
  sources: readonly string[],
  { field: own, from, to, isUnreviewed, limit, maxRecords, exceptId }: MemoryQuery,
): Promise<Map<string, MemoryMatch[]>> {
  const found = new Map<string, MemoryMatch[]>()
  const wanted = new Set(sources)
  const fields = [...new Set([own, ...store.fields])].filter(
    (field) =>
      field.isProse && field.isHtml === own.isHtml && field.primary === from && field.languages.includes(to),
  )
  for (const field of fields) {
    if (wanted.size === 0 || (isUnreviewed && !field.tracksChanges)) continue
    const attributes = [field.attribute(from), field.attribute(to)]
    const translations = { field, language: to, sources: [...wanted], isUnreviewed }
    for await (const rows of readPages(store, {
      attributes,
      translations,
      isMemory: true,
      limit: maxRecords,
    })) {
      for (const { id, values } of rows) {
        const [source, text] = attributes.map((name) => values[name]?.value)
        // A database may also match a source that differs in case or accents.
        if (typeof source !== 'string' || typeof text !== 'string' || !wanted.has(source)) continue
        const matches = found.get(source) ?? []
        if ((field === own && id === exceptId) || matches.some((match) => match.text === text)) continue
        found.set(source, matches)
        if (matches.push({ text, origin: [id, field.name] }) === limit) wanted.delete(source)
      }
      if (wanted.size === 0 || maxRecords !== undefined) break
    }
  }
  return found
}
