import { localeOf } from '../../language/names.js'
import { IGNORED_MARKS, PLAIN_LETTERS } from '../../language/search.js'
import { findLanguage } from '../../language/tag.js'
import type { CallOptions, TableName } from '../internals.js'
import { Dialect, type DriverError, SORTED_LENGTH, type SortRequest, type UniquePart } from './dialect.js'
import type { DocumentSql } from './documents/document-sql.js'
import { Hstore, Jsonb } from './documents/postgres.js'
import { serverFact } from './server-fact.js'

/** A B-tree entry holds about 2,700 bytes, so longer text is indexed by its digest. */
const MAX_INDEXED_LENGTH = 600

export class Postgres extends Dialect {
  readonly sortsNullLast = true
  readonly json: DocumentSql = new Jsonb(this)
  override readonly hstore: DocumentSql = new Hstore(this)

  /** The locales for which the server has an ICU collation. */
  readonly #locales = serverFact(async (options) => {
    const rows = await this.select<{ name: string }>(
      `SELECT collname AS name FROM pg_collation WHERE collname LIKE '%-x-icu'`,
      options,
    )
    return rows.map(({ name }) => name.replace(/-x-icu$/, ''))
  })

  override async recoverably<Result>(options: CallOptions, run: () => Promise<Result>): Promise<Result> {
    if (!options.transaction) return run()
    await this.run('SAVEPOINT tf_attempt', options)
    try {
      return await run()
    } catch (error) {
      await this.run('ROLLBACK TO SAVEPOINT tf_attempt', options)
      throw error
    } finally {
      await this.run('RELEASE SAVEPOINT tf_attempt', options)
    }
  }

  nonEmpty(value: string): string {
    return `NULLIF(${value}, '')`
  }

  asText(value: string): string {
    return `CAST(${value} AS text)`
  }

  async sortKey({ value, alias, language, options }: SortRequest): Promise<string> {
    return `left(${value(alias)}, ${SORTED_LENGTH})${await this.#collate(language, options)}`
  }

  async contains(value: string, term: string, options: CallOptions): Promise<string> {
    const bare = `regexp_replace(normalize(${value}, NFD), '[${IGNORED_MARKS}]', '', 'g')`
    // ICU's `lower` knows every script, whatever the database's own locale.
    const folded = Object.entries(PLAIN_LETTERS).reduce(
      (text, [letter, plain]) => `replace(${text}, '${letter}', '${plain}')`,
      `lower(${bare}${await this.#collate('und', options)})`,
    )
    return `normalize(${folded}, NFC) LIKE ${this.escape(`%${term.replace(/[\\%_]/g, '\\$&')}%`)}`
  }

  fingerprint(values: readonly string[]): string {
    return `md5(CAST(ROW(${values.join(', ')}) AS text))`
  }

  createCheck(table: TableName, name: string, condition: () => string): string[] {
    return [`ALTER TABLE ${this.quoteTable(table)} ADD CONSTRAINT ${this.quote(name)} CHECK (${condition()})`]
  }

  createUnique(table: TableName, name: string, parts: readonly UniquePart[]): string[] {
    const keys = parts.map(({ value, type, column, isWholeColumn }) => {
      const isLong = type.kind === 'text' && (type.maxLength ?? Infinity) * parts.length > MAX_INDEXED_LENGTH
      if (isLong) return `md5(${value()})`
      return isWholeColumn ? this.quote(column) : `(${value()})`
    })
    // Unlike an index on NULLIF(), a partial one also serves lookups by the plain column.
    const filled = parts
      .filter(
        ({ type, isWholeColumn, isUntranslated }) => isWholeColumn && !isUntranslated && type.kind === 'text',
      )
      .map(({ column }) => `${this.quote(column)} <> ''`)
    const where = filled.length > 0 ? ` WHERE ${filled.join(' AND ')}` : ''
    return [
      `CREATE UNIQUE INDEX ${this.quote(name)} ON ${this.quoteTable(table)} (${keys.join(', ')})${where}`,
    ]
  }

  schemaObjects(table: TableName, options: CallOptions): Promise<{ name: string; drop: string }[]> {
    const relation = this.relation(table)
    return this.select(
      `SELECT conname AS name, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop
       FROM pg_constraint WHERE conrelid = ${relation} AND contype = 'c'
       UNION ALL
       SELECT relname, format('DROP INDEX %s', indexrelid::regclass)
       FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid WHERE indrelid = ${relation}`,
      options,
    )
  }

  async columns(table: TableName, options: CallOptions): Promise<string[]> {
    const rows = await this.select<{ name: string }>(
      `SELECT attname AS name FROM pg_attribute WHERE attrelid = ${this.relation(table)}
       AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      options,
    )
    return rows.map(({ name }) => name)
  }

  violatedConstraint({ code, constraint, detail }: DriverError): string | undefined {
    // `findOrCreate` catches the violation in SQL, and passes on only the key's description.
    return code?.startsWith('23') ? (constraint ?? detail?.split(')=(')[0]) : undefined
  }

  relation(table: TableName): string {
    return `to_regclass(${this.escape(this.quoteTable(table))})`
  }

  async #collate(language: string, options: CallOptions): Promise<string> {
    const locales = await this.#locales(options)
    const locale = findLanguage(localeOf(language) ?? 'und', locales) ?? findLanguage('und', locales)
    return locale ? ` COLLATE "${locale}-x-icu"` : ''
  }
}
