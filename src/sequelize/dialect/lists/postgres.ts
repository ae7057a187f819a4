import { localeOf } from '../../../language/names.js'
import { IGNORED_MARKS, lettersFoldingTo, PLAIN_LETTERS } from '../../../language/search.js'
import { findLanguage } from '../../../language/tag.js'
import type { CallOptions, TableName } from '../../host/types.js'
import { serverFact } from '../server-fact.js'
import {
  isAlphabetical,
  type ListedValues,
  ListSql,
  SORTED_LENGTH,
  type Sorting,
  type SortRequest,
} from './list-sql.js'

/** Queries and indexes are built from the same expressions, which is all that the planner needs. */
export class PostgresLists extends ListSql {
  override readonly searchPrerequisite = 'CREATE EXTENSION IF NOT EXISTS pg_trgm'

  /** The locales for which the server has an ICU collation that suits the database's encoding. */
  readonly #locales = serverFact(async (options) => {
    const rows = await this.dialect.select<{ name: string }>(
      `SELECT collname AS name FROM pg_collation WHERE collname LIKE '%-x-icu' AND pg_collation_is_visible(oid)`,
      options,
    )
    return rows.map(({ name }) => name.replace(/-x-icu$/, ''))
  })

  readonly #isUnicode = serverFact(async (options) => {
    const sql = `SELECT 1 FROM pg_settings WHERE name = 'server_encoding' AND setting = 'UTF8'`
    return (await this.dialect.select(sql, options)).length > 0
  })

  /** Searching 800 locales would cost every query half a millisecond. */
  readonly #collations = new Map<string, string>()

  async sorting(request: SortRequest): Promise<Sorting> {
    const key = await this.#sortKey(request, request.alias, request.options)
    return { key, page: this.keysFirst(request, [key]) }
  }

  async contains(value: string, term: string, options: CallOptions): Promise<string> {
    if (!(await this.#isUnicode(options))) return this.#containsBytes(value, term)
    return `${await this.#folded(value, options)} LIKE ${this.likePattern(term)}`
  }

  override async orderIndex(name: string, listed: ListedValues, options: CallOptions): Promise<string[]> {
    const keys = listed.keyColumns.map((column) => this.dialect.quote(column))
    return [
      this.#index(name, listed, `((${await this.#sortKey(listed, undefined, options)}), ${keys.join(', ')})`),
    ]
  }

  override async searchIndex(name: string, listed: ListedValues, options: CallOptions): Promise<string[]> {
    if (!(await this.#isUnicode(options))) return []
    return [
      this.#index(name, listed, `USING gin (${await this.#folded(listed.value(), options)} gin_trgm_ops)`),
    ]
  }

  override analyze(table: TableName): string[] {
    return [`ANALYZE ${this.dialect.quoteTable(table)}`]
  }

  override concurrently(statement: string): string {
    return statement.replace(/^(CREATE|CREATE UNIQUE|DROP) INDEX/, '$& CONCURRENTLY')
  }

  #index(name: string, { table }: ListedValues, definition: string): string {
    return `CREATE INDEX ${this.dialect.quote(name)} ON ${this.dialect.quoteTable(table)} ${definition}`
  }

  async #sortKey(
    { value, type, language }: ListedValues,
    alias: string | undefined,
    options: CallOptions,
  ): Promise<string> {
    if (!isAlphabetical(type)) return value(alias)
    return `left(${value(alias)}, ${SORTED_LENGTH})${await this.#collate(language, options)}`
  }

  /** Another encoding has no `normalize`, and cannot spell most letters. The text's UTF-8 bytes are matched instead. */
  #containsBytes(value: string, term: string): string {
    const letters = [...term].map((letter) => [letter, ...lettersFoldingTo(letter)])
    const pattern = letters.map(
      (each) => `(?:${each.map((letter) => Buffer.from(letter).toString('hex')).join('|')})`,
    )
    return `encode(convert_to(${this.dialect.asText(value)}, 'UTF8'), 'hex') ~ '^(?:..)*${pattern.join('')}'`
  }

  async #folded(value: string, options: CallOptions): Promise<string> {
    const text = this.dialect.asText(value)
    const bare = `regexp_replace(normalize(${text}, NFD), '[${IGNORED_MARKS}]', '', 'g')`
    // ICU's `lower` knows every script, whatever the database's own locale.
    const plain = Object.entries(PLAIN_LETTERS).reduce(
      (inner, [letter, spelled]) => `replace(${inner}, '${letter}', '${spelled}')`,
      `lower(${bare}${await this.#collate('und', options)})`,
    )
    // ASCII needs none of that, and folds many times faster without it.
    const ascii = `WHEN octet_length(${text}) = length(${text}) THEN lower(${text} COLLATE "C")`
    return `(CASE ${ascii} ELSE normalize(${plain}, NFC) COLLATE "C" END)`
  }

  async #collate(language: string, options: CallOptions): Promise<string> {
    let clause = this.#collations.get(language)
    if (clause === undefined) {
      const locales = await this.#locales(options)
      const locale = findLanguage(localeOf(language) ?? 'und', locales) ?? findLanguage('und', locales)
      clause = locale ? ` COLLATE "${locale}-x-icu"` : ''
      // Readers can bring any tag.
      if (this.#collations.size < locales.length) this.#collations.set(language, clause)
    }
    return clause
  }
}
