import type { ValueType } from '../../../field/value-type.js'
import type { Sqlite } from '../sqlite.js'
import {
  type Dependent,
  literally,
  mentions,
  type NewColumn,
  type TableChange,
  type TableColumn,
  type TableStatement,
} from './column.js'
import { readComment, writeComment } from './origin.js'
import { inPhase, TableSql } from './table-sql.js'

type SchemaRow = Record<'type' | 'name' | 'owner' | 'sql', string>
type ColumnRow = Record<'name' | 'type', string> & Record<'notnull' | 'pk' | 'hidden', number>

/** A string, a quoted name, a comment, or one character. */
const TOKEN = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\/\*.*?\*\/|--[^\n]*|./gs

/** A column's NOT NULL or DEFAULT, or else, as the first group, a quoted text or a comment that has to stay. */
const NULL_OR_DEFAULT =
  /('[^']*'|"[^"]*"|`[^`]*`|\/\*.*?\*\/|\sSET\s+DEFAULT|\sIS\s+NOT\s+NULL)|\sNOT\s+NULL|\sDEFAULT\s*(?:(?:'[^']*')+|\((?:'[^']*'|\([^()]*\)|[^()'])*\)|[^\s,]+)/gis

/** More than the number of statements in any step. */
const VERSION_STEP = 10_000

/** Only SQLite's own ALTER TABLE is used: rebuilding a table deletes the rows that cascade from it. */
export class SqliteTable extends TableSql<Sqlite> {
  readonly #name = this.dialect.getName(this.table)

  async columns(): Promise<TableColumn[]> {
    const rows = await this.select<ColumnRow & { dflt_value: string | null }>(
      `SELECT * FROM pragma_table_xinfo(${this.#name})`,
    )
    const [table] = await this.#schema(`type = 'table' AND name = ${this.#name} COLLATE NOCASE`)
    const definitions = definitionsIn(table?.sql ?? '')
    return rows.map((row, at) => {
      const definition = definitions[at] ?? ''
      // A document is TEXT like any other, so only a note tells a step that has run from one that has not.
      const note = /\/\*tf:([\w-]*)\*\//.exec(definition)?.[1]
      const { origin } = readComment(Buffer.from(note ?? '', 'base64url').toString())
      const mayBeDocument = note === undefined && /^(?:text|jsonb?)$/i.test(row.type)
      return {
        name: row.name,
        type: row.type,
        collation: /\sCOLLATE\s+["`]?(\w+)/i.exec(definition.replace(/'[^']*'/g, ''))?.[1],
        notNull: row.notnull > 0,
        default: row.dflt_value === null || row.dflt_value === 'NULL' ? undefined : row.dflt_value,
        holds: origin ? 'json' : mayBeDocument ? undefined : 'values',
        isFixed: row.pk > 0 || row.hidden > 0,
        origin,
      }
    })
  }

  #schema(condition: string): Promise<SchemaRow[]> {
    return this.select(
      `SELECT type, name, tbl_name AS owner, sql FROM sqlite_schema WHERE ${condition} ORDER BY rowid`,
    )
  }

  async dependents(column: string): Promise<Dependent[]> {
    const table = this.quoted.slice(1, -1)
    const written = (await this.#schema(`type IN ('trigger', 'view')`))
      .filter(({ sql }) => mentions(sql, table) && mentions(sql, column))
      .map(({ type, name, sql }) => ({ name, label: `${type} ${name}`, definition: sql }))
    return [...written, ...(await this.#indexes(column)), ...(await this.#foreignKeys(column))]
  }

  async #indexes(column: string): Promise<Dependent[]> {
    const rows = await this.select<{ name: string; unique: number; sql: string | null; keyed: number }>(
      `SELECT list.name, list."unique", sql,
         (SELECT count(*) FROM pragma_index_info(list.name) WHERE name = ${this.dialect.escape(column)}) AS keyed
       FROM pragma_index_list(${this.#name}) AS list LEFT JOIN sqlite_schema USING (name)`,
    )
    const alone = new RegExp(`^\\(\\s*["\`[]?${literally(column)}["\`\\]]?\\s*\\)\\s*$`, 'i')
    return rows.flatMap(({ name, unique, sql, keyed }): Dependent[] => {
      const definition = sql?.slice(sql.indexOf('(')) ?? ''
      if (!keyed && !mentions(definition, column)) return []
      const label = sql ? `index ${name}` : `a UNIQUE inside CREATE TABLE, which SQLite cannot drop`
      return [
        { name, label, definition, index: alone.test(definition) ? { name, unique: unique > 0 } : undefined },
      ]
    })
  }

  async #foreignKeys(column: string): Promise<Dependent[]> {
    const name = this.dialect.escape(column)
    const isIncoming = `k."table" = ${this.#name} COLLATE NOCASE AND k."to" IS ${name}`
    const rows = await this.select<
      Record<'owner' | 'target' | 'rules', string> & { id: string | null; own: number }
    >(
      `SELECT s.name AS owner, k."table" AS target, k."to" AS id, count(*) = 1 AND NOT (${isIncoming}) AS own,
         'ON DELETE ' || on_delete || ' ON UPDATE ' || on_update AS rules
       FROM sqlite_schema AS s, pragma_foreign_key_list(s.name) AS k WHERE s.type = 'table' GROUP BY s.name, k.id
       HAVING max(s.name = ${this.#name} COLLATE NOCASE AND k."from" = ${name}) OR max(${isIncoming})`,
    )
    return rows.map(({ owner, target, id, rules, own }) => {
      const key = id === null ? '' : ` (${this.dialect.quote(id)})`
      const reference = own ? `REFERENCES ${this.dialect.quote(target)}${key} ${rules}` : undefined
      return { name: '', label: `a foreign key of ${owner}`, definition: '', reference }
    })
  }

  async statements({ add = [], drop = [], rename }: TableChange): Promise<TableStatement[]> {
    const quote = (name: string): string => this.dialect.quote(name)
    const staged = this.staged(add)
    const fills = staged.map((column) => `${column.staged} = ${column.fill}`).join(', ')
    return [
      ...inPhase(
        'prepare',
        staged.map((column) => this.alter(`ADD ${column.staged} ${this.#definition(column)}`)),
      ),
      ...(fills ? await this.#withoutTriggers(`UPDATE ${this.quoted} SET ${fills}`, () => true) : []),
      ...inPhase('finish', [
        ...drop.flatMap(({ name, dependents }) => [
          ...dependents.filter(({ index }) => index).map((index) => `DROP INDEX ${quote(index.name)}`),
          this.alter(`DROP ${quote(name)}`),
        ]),
        ...(rename ? [this.alter(`RENAME ${quote(rename.from)} TO ${quote(rename.to)}`)] : []),
        ...staged.map((column) => this.alter(`RENAME ${column.staged} TO ${quote(column.name)}`)),
        ...add
          .filter(({ fill }) => fill === undefined)
          .map((column) => this.alter(`ADD ${quote(column.name)} ${this.#definition(column)}`)),
        ...add.flatMap(({ name, indexes = [] }) =>
          indexes.map(
            (index) =>
              `CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX ${quote(index.name)} ON ${this.quoted} (${quote(name)})`,
          ),
        ),
      ]),
    ]
  }

  /** No ALTER TABLE does this. SQLite's manual allows editing the table's text for changes that move no data. */
  async redefine(columns: readonly TableColumn[]): Promise<TableStatement[]> {
    const isTable = `type = 'table' AND name = ${this.#name} COLLATE NOCASE`
    const [{ sql = '' } = {}] = await this.#schema(isTable)
    const names = (await this.columns()).map(({ name }) => name)
    const parts = definitionsIn(sql)
    const changed = parts.map((definition, at) => {
      const column = columns.find(({ name }) => name === names[at])
      if (!column) return definition
      const rest = definition.replace(NULL_OR_DEFAULT, (match, isKept) => (isKept ? match : ''))
      return `${rest}${column.notNull ? ' NOT NULL' : ''}${column.default ? ` DEFAULT (${column.default})` : ''}`
    })
    const [{ schema_version: version = 0 } = {}] = await this.select<{ schema_version?: number }>(
      'SELECT schema_version FROM pragma_schema_version',
    )
    // A row from before a column was added has no value for it, and would read the new default.
    const written = columns.map(({ name }) => `${this.dialect.quote(name)} = ${this.dialect.quote(name)}`)
    const copy = await this.#withoutTriggers(`UPDATE ${this.quoted} SET ${written.join(', ')}`, () => true)
    const text = this.dialect.escape(sql.replace(parts.join(','), () => changed.join(',')))
    return [
      ...copy,
      ...inPhase('finish', [
        'PRAGMA writable_schema = ON',
        `UPDATE sqlite_schema SET sql = ${text} WHERE ${isTable}`,
        // Other connections read the table anew when the version is another. The step's other statements raise it too.
        `PRAGMA schema_version = ${version + VERSION_STEP}`,
        'PRAGMA writable_schema = RESET',
      ]),
    ]
  }

  async listDefinitions(): Promise<{ name: string; create: string }[]> {
    const rows = await this.#schema(
      `type <> 'table' AND tbl_name = ${this.#name} COLLATE NOCASE AND sql IS NOT NULL`,
    )
    return rows.map(({ name, sql }) => ({ name, create: sql }))
  }

  /** A column that is added to rows can only be NOT NULL with a default, and a default only a constant. */
  #definition(column: NewColumn): string {
    const isConstant = /^(?:'(?:[^']|'')*'|[+-]?[\d.]+|true|false)$/is.test(column.default ?? '')
    const neutral = this.valueType(column).kind === 'text' ? `''` : '0'
    const fallback = isConstant ? column.default : column.notNull ? neutral : undefined
    // There are no comments on columns, but the text of a definition is kept as it was written.
    const note = Buffer.from(writeComment({ origin: column.origin }) ?? '').toString('base64url')
    return [
      ...(column.fill !== undefined || column.origin ? [`/*tf:${note}*/`] : []),
      this.typed(column),
      ...(column.notNull ? ['NOT NULL'] : []),
      ...(fallback === undefined ? [] : [`DEFAULT ${fallback}`]),
      ...(column.reference ? [column.reference] : []),
    ].join(' ')
  }

  /** The plugin's own triggers read the whole table for each row. */
  override async update(
    column: string,
    value: string,
    condition: string,
    isIdle: (trigger: string) => boolean,
  ): Promise<TableStatement[]> {
    const [update] = await super.update(column, value, condition, isIdle)
    return update ? this.#withoutTriggers(update.sql, isIdle) : []
  }

  async #withoutTriggers(update: string, isIdle: (trigger: string) => boolean): Promise<TableStatement[]> {
    const all = await this.#schema(`type = 'trigger' AND tbl_name = ${this.#name} COLLATE NOCASE`)
    const triggers = all.filter(({ name }) => isIdle(name))
    return [
      ...inPhase(
        'prepare',
        triggers.map(({ name }) => `DROP TRIGGER ${this.dialect.quote(name)}`),
      ),
      ...inPhase('copy', [update, ...triggers.map(({ sql }) => sql)]),
    ]
  }

  exclusively(work: () => Promise<void>): Promise<void> {
    return this.inTransaction(work, 'IMMEDIATE')
  }

  /** A declared size limits nothing here, so a column may hold more than its type says. */
  override valueType(column: TableColumn | NewColumn): ValueType {
    const type = super.valueType(column)
    if (type.kind === 'integer') return { kind: 'integer', min: -(2n ** 63n), max: 2n ** 63n - 1n }
    return type.kind === 'text' || type.kind === 'decimal' ? { kind: type.kind } : type
  }

  override length(text: string): string {
    return `length(${text})`
  }

  /** A decimal is a double here. */
  override exceedsJson(value: string, type: ValueType): string | undefined {
    return type.kind === 'decimal' ? undefined : super.exceedsJson(value, type)
  }

  protected entries(document: string): string {
    return `${this.quoted}, json_each(${document}) AS entry WHERE entry.value <> ''`
  }
}

/** The parts of a CREATE TABLE between its outermost commas. The columns come first, in their order. */
function definitionsIn(sql: string): string[] {
  const parts: string[] = []
  let depth = 0
  for (const [token] of sql.matchAll(TOKEN)) {
    if (token === ')') depth--
    if (depth === 1 && token === ',') parts.push('')
    else if (depth > 0) parts.push((parts.pop() ?? '') + token)
    if (token === '(') depth++
  }
  return parts
}
