/** What a list needs of a database: a language's order, a forgiving search, and the indexes for both. */
import type { ValueType } from '../../../field/value-type.js'
import type { CallOptions, TableName } from '../../host/types.js'
import type { SqlClient } from '../sql-writer.js'

/** Text is ordered by this many leading characters: an index entry cannot hold any length. */
export const SORTED_LENGTH = 255

const DEEP_PAGE = 100

/** The values that one language's readers see. */
export interface ListedValues {
  /** One row's value, or NULL, given the quoted name under which a query knows the table. */
  value: (alias?: string) => string
  type: ValueType
  language: string
  table: TableName
  /** The primary key. */
  keyColumns: readonly string[]
}

export interface SortRequest extends ListedValues {
  alias: string
  /** Whether the query has GROUP BY. */
  isGrouped: boolean
  /** A condition that every row of the result meets, where one is known. */
  condition: string | undefined
  /** The name that an order index on these values has, if the field asks for one. */
  index: (() => Promise<string>) | undefined
  /** Given where the query is nothing but one page of the rows that meet `condition`, in this order alone. */
  page: Page | undefined
  options: CallOptions
}

export interface Page {
  limit: number
  offset: number
  isDescending: boolean
  keyColumn: string
}

export interface Sorting {
  key: string
  /** What to order by first, where `key` alone would put missing values at the wrong end. */
  missing?: string
  /** A condition that only the rows of the page meet. The query then skips none. */
  page?: string | undefined
}

export abstract class ListSql {
  /** The statement without which there can be no search index. Not every role may run it. */
  readonly searchPrerequisite: string | undefined

  constructor(protected readonly dialect: SqlClient) {}

  /** Ascending, with missing values last. */
  abstract sorting(request: SortRequest): Promise<Sorting>

  /** Whether text contains a term, ignoring what `fold` ignores. The term is folded and not empty. */
  abstract contains(value: string, term: string, options: CallOptions): Promise<string>

  /** The statements that make an index for `sorting`. None where the database has no such thing. */
  async orderIndex(_name: string, _listed: ListedValues, _options: CallOptions): Promise<string[]> {
    return []
  }

  /** The same for `contains`. */
  async searchIndex(_name: string, _listed: ListedValues, _options: CallOptions): Promise<string[]> {
    return []
  }

  /** The statements that tell the planner of new indexes. */
  analyze(_table: TableName): string[] {
    return []
  }

  /** A statement in the form that lets others go on writing, where there is one. */
  concurrently(statement: string): string {
    return statement
  }

  /** For LIKE: the term anywhere, with its wildcards as text. */
  protected likePattern(term: string): string {
    return `${this.dialect.escape(`%${term.replace(/[!%_]/g, '!$&')}%`)} ESCAPE '!'`
  }

  /** For a deep page: finds its keys first, so that the rows before it are not read whole. */
  protected keysFirst(
    { table, alias, condition, page }: SortRequest,
    terms: string[],
    hint = '',
  ): string | undefined {
    if (!page || page.offset < DEEP_PAGE) return undefined
    const id = this.dialect.column(page.keyColumn, alias)
    const order = [...terms, id].map((term) => `${term} ${page.isDescending ? 'DESC' : 'ASC'}`).join(', ')
    const ids =
      `SELECT ${id} FROM ${this.dialect.quoteTable(table)} AS ${alias}${hint} WHERE ${condition ?? 'TRUE'} ` +
      `ORDER BY ${order} LIMIT ${page.limit} OFFSET ${page.offset}`
    // MariaDB counts the skipped rows into its estimate, unless the limit is said again.
    return `${id} IN (SELECT * FROM (SELECT * FROM (${ids}) AS found LIMIT ${page.limit}) AS page)`
  }

  /** Drops what is remembered of the tables' indexes, and says whether there was anything. */
  forgetIndexes(): boolean {
    return false
  }
}

export function isAlphabetical({ kind }: ValueType): boolean {
  return kind === 'text' || kind === 'choice'
}
