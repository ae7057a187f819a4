/** What a list needs of a database: a language's order, a forgiving search, and the indexes for both. */
import type { ValueType } from '../../../field/value-type.js'
import type { CallOptions, TableName } from '../../host/types.js'
import type { SqlClient } from '../sql-writer.js'
import { ENTITIES } from './html-text.js'

/** Text is ordered by this many leading characters: an index entry cannot hold any length. */
export const SORTED_LENGTH = 255

const DEEP_PAGE = 100

/** With `numeric`, numbers of up to this many digits sort by value. */
const NUMBER_LENGTH = 16

/** The first digit of each script that is in everyday use. Collations hold the digits of all scripts equal. */
const ZEROS = '0٠۰०০੦૦୦௦౦೦൦๐໐༠၀០０'
const DIGITS = [...ZEROS].map((zero) => `${zero}-${String.fromCharCode(zero.charCodeAt(0) + 9)}`).join('')

/** The values that one language's readers see. */
export interface ListedValues {
  /** One row's value, or NULL, given the quoted name under which a query knows the table. */
  value: (alias?: string) => string
  type: ValueType
  /** Whether only the text between the tags counts. */
  isHtml: boolean
  /** Whether numbers inside a text sort by value. */
  isNumeric: boolean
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

export abstract class ListSql<Client extends SqlClient = SqlClient> {
  /** The statement without which there can be no search index. Not every role may run it. */
  readonly searchPrerequisite: string | undefined
  /** Whether an index can serve `contains`. */
  readonly hasSearchIndexes: boolean = false

  constructor(protected readonly dialect: Client) {}

  /** Asks the server what `contains` has to know of it. */
  async prepare(_options: CallOptions): Promise<void> {}

  /** Ascending, with missing values last. */
  abstract sorting(request: SortRequest): Promise<Sorting>

  /** Whether a value contains a word, ignoring what `fold` ignores. The word is folded and not empty. */
  abstract contains(value: string, word: string, isHtml: boolean): string

  /** As `contains`, for any of many values. The long test of the word is written once. It is never NULL. */
  anyContains(values: readonly string[], word: string, isHtml: boolean): string {
    const rows = values.map((value) => `(${this.dialect.asText(value)})`).join(', ')
    const value = 'tf_values.column1'
    const test = `${value} IS NOT NULL AND ${this.contains(value, word, isHtml)}`
    return `EXISTS (SELECT 1 FROM (VALUES ${rows}) AS tf_values WHERE ${test})`
  }

  /** The text of HTML, with a space for each tag that parts two words. */
  protected abstract stripTags(html: string): string

  protected toText(value: string, isHtml: boolean): string {
    if (!isHtml) return value
    const { dialect } = this
    const decoded = ENTITIES.reduce(
      (inner, [entity, text]) => `replace(${inner}, '${entity}', ${dialect.escape(text)})`,
      this.stripTags(dialect.asText(value)),
    )
    return `trim(${decoded})`
  }

  /** For a database with regular expressions: every match of each pattern, replaced in turn. */
  protected replaceAll(text: string, steps: Iterable<readonly [string, string]>, flags = ''): string {
    return [...steps].reduce(
      (inner, step) =>
        `regexp_replace(${inner}, ${step.map((part) => this.dialect.escape(part)).join(', ')}${flags})`,
      text,
    )
  }

  /** Steps for `replaceAll` that give all numbers the same length, so that they sort by value as text. */
  protected padNumbers(group: string, digits = DIGITS): [string, string][] {
    return [
      [`([${digits}]+)`, '0'.repeat(NUMBER_LENGTH) + group],
      [`0*([${digits}]{${NUMBER_LENGTH},})`, group],
    ]
  }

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
