import { collatorOf, localeOf } from '../../../language/names.js'
import { ACUTE_ACCENT, IGNORED, REPLACEMENTS } from '../../../language/search.js'
import { findLanguage } from '../../../language/tag.js'
import type { CallOptions, TableName } from '../../host/types.js'
import { TAG_PATTERNS } from './html-text.js'
import {
  isAlphabetical,
  type ListedValues,
  ListSql,
  SORTED_LENGTH,
  type Sorting,
  type SortRequest,
} from './list-sql.js'
import { listVariants } from './spellings.js'

/** Queries and indexes are built from the same expressions, which is all that the planner needs. */
export class PostgresLists extends ListSql {
  override readonly searchPrerequisite = 'CREATE EXTENSION IF NOT EXISTS pg_trgm'
  override readonly hasSearchIndexes = true

  /** The locales for which the server has an ICU collation that suits the database's encoding. */
  #locales: string[] | undefined
  #isUnicode = true

  /** Searching 800 locales would cost every query half a millisecond. */
  readonly #collations = new Map<string, string>()

  override async prepare({ transaction }: CallOptions): Promise<void> {
    if (this.#locales) return
    const [server] = await this.dialect.select<{ encoding: string; collations: string | null }>(
      `SELECT current_setting('server_encoding') AS encoding, string_agg(CAST(collname AS text), ' ') AS collations
       FROM pg_collation WHERE collname LIKE '%-x-icu' AND pg_collation_is_visible(oid)`,
      { transaction, logging: false },
    )
    this.#isUnicode = server?.encoding === 'UTF8'
    this.#locales = server?.collations?.replaceAll('-x-icu', '').split(' ') ?? []
  }

  async sorting(request: SortRequest): Promise<Sorting> {
    const key = this.#sortKey(request, request.alias)
    return { key, page: this.keysFirst(request, [key]) }
  }

  contains(value: string, word: string, isHtml: boolean): string {
    if (!this.#isUnicode) return this.#containsBytes(this.toText(value, isHtml), word)
    return `${this.#folded(value, isHtml)} LIKE ${this.likePattern(word)}`
  }

  protected stripTags(html: string): string {
    return this.replaceAll(html, TAG_PATTERNS, `, 'g'`)
  }

  override async orderIndex(name: string, listed: ListedValues): Promise<string[]> {
    const keys = listed.keyColumns.map((column) => this.dialect.quote(column))
    return [this.#index(name, listed, `((${this.#sortKey(listed, undefined)}), ${keys.join(', ')})`)]
  }

  override async searchIndex(name: string, listed: ListedValues, options: CallOptions): Promise<string[]> {
    if (!this.#isUnicode) return []
    // An index is named after its nameless statement, and is the same index wherever the extension is.
    const schema = name === '' ? '' : await this.#qualifyTrigrams(options)
    const text = this.#folded(listed.value(), listed.isHtml)
    return [this.#index(name, listed, `USING gin (${text} ${schema}gin_trgm_ops)`)]
  }

  /** The schema of `pg_trgm` with a dot, if it is installed outside the search path. */
  async #qualifyTrigrams(options: CallOptions): Promise<string> {
    const [found] = await this.dialect.select<{ prefix: string }>(
      `SELECT format('%s.', CAST(opcnamespace AS regnamespace)) AS prefix FROM pg_opclass
       WHERE opcname = 'gin_trgm_ops' AND NOT pg_opclass_is_visible(oid)`,
      options,
    )
    return found?.prefix ?? ''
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

  #sortKey({ value, type, language, isHtml, isNumeric }: ListedValues, alias: string | undefined): string {
    // The type `json` has no order.
    if (type.kind === 'other' && type.isJson) return `CAST(${value(alias)} AS jsonb)`
    if (!isAlphabetical(type)) return value(alias)
    const cut = (text: string): string => `left(${text}, ${SORTED_LENGTH})`
    const text = cut(this.toText(value(alias), isHtml))
    const steps = this.#isUnicode ? this.padNumbers('\\1') : this.padNumbers('\\1', '0-9')
    return (isNumeric ? cut(this.replaceAll(text, steps, `, 'g'`)) : text) + this.#collate(language)
  }

  /** Another encoding has no `normalize`, and cannot spell most letters. The text's UTF-8 bytes are matched instead. */
  #containsBytes(value: string, word: string): string {
    const letters = [...word.normalize('NFC')].map((letter) => [letter, ...listVariants(letter)])
    const pattern = letters.map(
      (each) => `(?:${each.map((letter) => Buffer.from(letter).toString('hex')).join('|')})`,
    )
    return `encode(convert_to(${this.dialect.asText(value)}, 'UTF8'), 'hex') ~ '^(?:..)*${pattern.join('')}'`
  }

  /** The same steps as `fold`. */
  #folded(value: string, isHtml: boolean): string {
    const escape = (text: string): string => this.dialect.escape(text)
    const stored = this.dialect.asText(value)
    const text = this.toText(stored, isHtml)
    const normalized = `normalize(replace(${text}, '${ACUTE_ACCENT}', ''''), NFKD)`
    // ICU's `lower` knows every script, whatever the database's own locale.
    const lower = `lower(regexp_replace(${normalized}, '[${IGNORED}]', '', 'g')${this.#collate('und')}) COLLATE "C"`
    const singles = [...REPLACEMENTS].filter(([, to]) => to.length === 1)
    const lists = [0, 1].map((side) => escape(singles.map((pair) => pair[side]).join('')))
    const plain = [...REPLACEMENTS]
      .filter(([, to]) => to.length > 1)
      .reduce(
        (inner, [from, to]) => `replace(${inner}, '${from}', '${to}')`,
        `translate(${lower}, ${lists.join(', ')})`,
      )
    // ASCII needs none of that, and folds many times faster without it.
    const ascii = `WHEN octet_length(${stored}) = length(${stored}) THEN lower(${text} COLLATE "C")`
    return `(CASE ${ascii} ELSE ${plain} END)`
  }

  #collate(language: string): string {
    let clause = this.#collations.get(language)
    if (clause === undefined) {
      const locales = this.#locales ?? []
      const locale = findLanguage(toCollationLocale(language), locales) ?? findLanguage('und', locales)
      clause = locale ? ` COLLATE "${locale}-x-icu"` : ''
      // Readers can bring any tag.
      if (this.#collations.size < locales.length) this.#collations.set(language, clause)
    }
    return clause
  }
}

/** The server knows `zh-TW` only as `zh-Hant-TW`. So a script that the region implies is spelled out. */
function toCollationLocale(tag: string): string {
  const name = localeOf(tag)
  if (!name) return 'und'
  const { language, script, region } = new Intl.Locale(name)
  if (script || !region) return name
  const sorted = new Intl.Locale(collatorOf(name).resolvedOptions().locale).maximize()
  const isImplied =
    sorted.language === language && sorted.script !== new Intl.Locale(language).maximize().script
  return isImplied ? `${language}-${sorted.script}-${region}` : name
}
