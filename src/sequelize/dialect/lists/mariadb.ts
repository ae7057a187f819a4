import type { ValueType } from '../../../field/value-type.js'
import { languageName, localeOf } from '../../../language/names.js'
import { IGNORED } from '../../../language/search.js'
import type { CallOptions, TableName } from '../../host/types.js'
import { serverFact } from '../server-fact.js'
import type { MySqlFamily, SqlClient } from '../sql-writer.js'
import { TAG_PATTERNS } from './html-text.js'
import {
  isAlphabetical,
  type ListedValues,
  ListSql,
  SORTED_LENGTH,
  type Sorting,
  type SortRequest,
} from './list-sql.js'
import { isAscii, listExpansions, listVariants } from './spellings.js'

/** Languages without a collation of their own that share another's alphabet. */
const SAME_ALPHABET: Readonly<Record<string, string>> = { fi: 'sv', nb: 'da', nn: 'da', no: 'da', bs: 'hr' }

const KEY_TYPES: Partial<Record<ValueType['kind'], string>> = {
  integer: 'DECIMAL(20)',
  float: 'DOUBLE',
  decimal: 'DECIMAL(65, 30)',
  boolean: 'BOOLEAN',
  date: 'DATE',
  datetime: 'DATETIME(6)',
}

/** How long an index that was not there is not looked for again. Another process may be building it. */
const ABSENCE_MS = 60_000

/** There are no expression indexes. An order index is on two generated columns, which a query has to name. */
export class MariaDbLists extends ListSql<SqlClient & MySqlFamily> {
  readonly #collations = serverFact(async (options) => {
    const rows = await this.dialect.select<Record<string, string>>(
      `SELECT * FROM information_schema.collation_character_set_applicability
       WHERE character_set_name = 'utf8mb4'`,
      options,
    )
    return new Set(rows.map((row) => row.FULL_COLLATION_NAME ?? row.COLLATION_NAME))
  })

  readonly #indexes = new Map<string, { exists: boolean; at: number }>()

  async sorting(request: SortRequest): Promise<Sorting> {
    const { dialect } = this
    const { value, type, alias, language, table, options } = request
    const collate = isAlphabetical(type) ? ` COLLATE ${await this.#collation(language, options)}` : ''
    // With ONLY_FULL_GROUP_BY, an expression over a grouped expression has to be an aggregate.
    const perGroup = (sql: string): string => (request.isGrouped ? `MIN(${sql})` : sql)
    const computed = {
      missing: perGroup(dialect.isMissing(value(alias))),
      key: perGroup(this.#key(request, alias) + collate),
    }
    const index = await request.index?.()
    if (!index || !(await this.#exists(index, table, options))) return computed

    const [missing, key] = [dialect.column(`${index}_0`, alias), dialect.column(`${index}_1`, alias)]
    // For a page a fifth of the way in, the planner would rather sort the table.
    const hint = request.condition ? '' : ` FORCE INDEX (${dialect.quote(index)})`
    const page = this.keysFirst(request, [missing, key], hint)
    // Sorting the page's few rows by the index would have the planner walk all of it again.
    return page ? { ...computed, page } : { missing, key }
  }

  /** No collation folds exactly as `fold` does, so each letter of the word becomes a class of letters. */
  contains(value: string, word: string, isHtml: boolean): string {
    const { dialect } = this
    const text = `${this.toText(dialect.asText(value), isHtml)} COLLATE utf8mb4_bin`
    const toClass = (characters: readonly string[]): string =>
      `[${characters.map((each) => (isAscii(each) ? `\\x{${each.charCodeAt(0).toString(16)}}` : each)).join('')}]`
    const pattern = [...word]
      .map((letter) => toClass([letter, ...listVariants(letter)]))
      .join(`[${IGNORED}]*`)

    // Few texts have a character that counts as several. Only those are rewritten.
    const expansions = listExpansions(word)
    const steps = [...expansions].map(([written, characters]) => [toClass(characters), written] as const)
    const matches = (searched: string, wanted: string): string =>
      `${searched} REGEXP ${dialect.escape(wanted)}`
    if (steps.length === 0) return matches(text, pattern)
    // The server computes the text again wherever it is named, so most rows are ruled out by one test.
    const isCandidate = matches(text, `${pattern}|${toClass([...expansions.values()].flat())}`)
    return `(${isCandidate} AND ${matches(this.replaceAll(text, steps), pattern)})`
  }

  /** A derived table cannot read the outer row here, so the texts are joined. No word has a space. */
  override anyContains(values: readonly string[], word: string, isHtml: boolean): string {
    const texts = values.map((value) => this.toText(this.dialect.asText(value), isHtml))
    return this.contains(`CONCAT_WS(' ', ${texts.join(', ')})`, word, false)
  }

  protected stripTags(html: string): string {
    return this.replaceAll(html, TAG_PATTERNS)
  }

  override async orderIndex(name: string, listed: ListedValues, options: CallOptions): Promise<string[]> {
    const { dialect } = this
    const type = isAlphabetical(listed.type)
      ? `VARCHAR(${SORTED_LENGTH}) CHARACTER SET utf8mb4 COLLATE ${await this.#collation(listed.language, options)}`
      : KEY_TYPES[listed.type.kind]
    if (!type) return []
    const [missing, key] = [dialect.quote(`${name}_0`), dialect.quote(`${name}_1`)]
    const columns = [missing, key, ...listed.keyColumns.map((column) => dialect.quote(column))]
    const changes = [
      `ADD COLUMN ${missing} BOOLEAN AS ${dialect.isMissing(listed.value())} VIRTUAL INVISIBLE`,
      `ADD COLUMN ${key} ${type} AS (${this.#key(listed, undefined)}) VIRTUAL INVISIBLE`,
      `ADD INDEX ${dialect.quote(name)} (${columns.join(', ')})`,
    ]
    return [`ALTER TABLE ${dialect.quoteTable(listed.table)} ${changes.join(', ')}`]
  }

  override analyze(table: TableName): string[] {
    return [`ANALYZE TABLE ${this.dialect.quoteTable(table)}`]
  }

  override forgetIndexes(): boolean {
    const knewAny = this.#indexes.size > 0
    this.#indexes.clear()
    return knewAny
  }

  #key({ value, type, isHtml, isNumeric }: ListedValues, alias: string | undefined): string {
    if (!isAlphabetical(type)) return value(alias)
    const cut = (text: string): string => this.dialect.asText(`LEFT(${text}, ${SORTED_LENGTH})`)
    const text = cut(this.toText(value(alias), isHtml))
    return isNumeric ? cut(this.replaceAll(text, this.padNumbers(this.dialect.isMySql ? '$1' : '\\1'))) : text
  }

  async #exists(index: string, table: TableName, { transaction, logging }: CallOptions): Promise<boolean> {
    let known = this.#indexes.get(index)
    if (!known || (!known.exists && Date.now() - known.at > ABSENCE_MS)) {
      const objects = await this.dialect.schemaObjects(table, { transaction, logging })
      known = { exists: objects.some(({ name }) => name === index), at: Date.now() }
      this.#indexes.set(index, known)
    }
    return known.exists
  }

  async #collation(language: string, options: CallOptions): Promise<string> {
    const base = localeOf(language)?.split('-')[0] ?? 'en'
    const code = SAME_ALPHABET[base] ?? base
    const name = languageName(code, 'en').toLowerCase()
    const available = await this.#collations(options)
    const bestFirst = [
      `uca1400_${name}_nopad_as_cs`,
      `${code}_0900_as_cs`,
      `${name}_ci`,
      'uca1400_nopad_as_cs',
      '0900_as_cs',
    ].map((collation) => `utf8mb4_${collation}`)
    return bestFirst.find((collation) => available.has(collation)) ?? 'utf8mb4_unicode_520_ci'
  }
}
