/**
 * The one way in which tools read and write translated content. A tool reads rows, plans changes, and reports their
 * outcomes. It never writes, locks or counts by itself, and knows neither SQL nor the admin.
 */
import type { WorkStatus } from '../field/status.js'
import type { Change, Outcome, StoredValue } from './change.js'
import type { ContentField } from './field.js'

export interface ContentStore {
  /** The model's name. */
  readonly name: string
  /** The name of the attribute that identifies a record. */
  readonly key: string
  readonly fields: readonly ContentField[]
  /** The one spelling of an id, or undefined if no record can have it. */
  parseId(given: unknown): string | undefined
  /** The next records in the order of their ids. A page is limited in bytes as well as in rows. */
  read(query: ReadQuery): Promise<Page>
  count(): Promise<Coverage>
  /** The values that need work and have the same source as another value. It reads the table once for many pages. */
  findRepeats(query: RepeatsQuery): Promise<Repeats>
  /**
   * Writes each change whose value is still as it expects, and gives one outcome for each, in the same order. No two
   * changes may be for the same value. A dry run writes nothing, but takes this store's earlier dry runs into account.
   */
  apply(changes: readonly Change[], options?: { dryRun?: boolean | undefined }): Promise<Outcome[]>
}

/** The records in which one of these fields has one of these statuses in one of these languages. */
export interface Need {
  fields: readonly ContentField[]
  statuses: readonly WorkStatus[]
  languages: readonly string[]
}

/** The records in which a field has one of these sources, and a current translation of it. */
export interface TranslationsQuery {
  field: ContentField
  language: string
  sources: readonly string[]
  isUnreviewed: boolean
}

export interface ReadQuery {
  /** The attributes whose values and statuses are read. */
  attributes: readonly string[]
  /** Further attributes, of which only the statuses are read. */
  statuses?: readonly string[]
  /** Also reads what tracking keeps about each value: `previousSource` and `replaced`. */
  withHistory?: boolean
  /** Also finds out whether each value `isWritable`. */
  forWriting?: boolean
  /** Looks at all records that may be read, and not only at the selected ones. */
  isMemory?: boolean
  ids?: readonly string[] | undefined
  needs?: Need | undefined
  translations?: TranslationsQuery
  /** The id after which the page starts, and the last id that it may have. */
  after?: string | undefined
  until?: string | undefined
  /** Default, and at most: `MAX_ROWS`. */
  limit?: number | undefined
}

export const MAX_ROWS = 500

/** A value without any status is present, current and reviewed. `'empty'` is a field that has no language at all. */
export type Status = WorkStatus | 'empty'

export interface ContentValue extends StoredValue {
  isWritable?: boolean
  /** The source that an outdated translation was written for, if that is known. */
  previousSource?: string | undefined
  /** The person's text that an unreviewed one has replaced, and its source if that is known. */
  replaced?: { text: string; source: string | undefined } | undefined
}

export interface ContentRow {
  id: string
  /** By attribute. A value that may not be read is absent. */
  values: Record<string, ContentValue>
  statuses: Record<string, readonly Status[]>
}

export interface Page {
  rows: ContentRow[]
  /** The `after` of the next page, unless this is the last. A page can be empty and still have a next one. */
  next: string | undefined
}

/** Numbers of records. One record can have several statuses, in different fields. */
export interface LanguageCoverage extends Record<WorkStatus | 'draft', number> {
  language: string
  /** Nothing is missing, outdated or unreviewed. */
  complete: number
}

export interface Coverage {
  total: number
  languages: LanguageCoverage[]
}

export interface RepeatsQuery extends Pick<ReadQuery, 'ids' | 'after'>, Omit<Need, 'languages'> {
  language: string
}

/** A record's id and a field's name. */
export type ValueKey = [id: string, field: string]

/** Values with one source. The original is a person's translation, else a machine's, else the first that needs work. */
export interface Repeat {
  original: ValueKey
  copies: ValueKey[]
}

/** These are hints: values can change at any time, and an original may turn out to be hidden. */
export interface Repeats {
  groups: Repeat[]
  /** The last id that the groups cover, unless they cover all records. */
  until?: string | undefined
}

/** Every page of a query. */
export async function* readPages(
  store: Pick<ContentStore, 'read'>,
  query: ReadQuery,
): AsyncIterable<ContentRow[]> {
  let { after } = query
  do {
    const page = await store.read({ ...query, after })
    yield page.rows
    after = page.next
  } while (after !== undefined)
}
