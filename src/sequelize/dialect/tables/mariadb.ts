import { createHash } from 'node:crypto'

import { warn } from '../../../field/errors.js'
import type { MariaDb } from '../mariadb.js'
import {
  type Dependent,
  type NewColumn,
  type TableChange,
  type TableColumn,
  type TableStatement,
  triggerUses,
} from './column.js'
import { readComment, writeComment } from './origin.js'
import { inPhase, STAGED, TableSql } from './table-sql.js'

const MAX_COMMENT_LENGTH = 1024

type Texts<Key extends string> = Record<Key, string>
export type ColumnRow = Texts<'name' | 'type' | 'nullable' | 'extra' | 'comment'> &
  Record<'collation' | 'fallback', string | null>

/** DDL commits here, so the one statement that drops a copied column also gives the copies their names. */
export class MariaDbTable extends TableSql<MariaDb> {
  override readonly maxNameLength = 64
  protected readonly exactCollation: string = 'utf8mb4_nopad_bin'
  protected readonly place = this.dialect.locate(this.table)

  protected here(schema = 'table_schema', table = 'table_name'): string {
    return `${schema} = ${this.place.schema} AND ${table} = ${this.dialect.escape(this.place.name)}`
  }

  async columns(): Promise<TableColumn[]> {
    const rows = await this.select<ColumnRow>(
      `SELECT column_name AS name, column_type AS type, collation_name AS collation, is_nullable AS nullable,
         column_default AS fallback, extra AS extra, column_comment AS comment
       FROM information_schema.columns WHERE ${this.here()} ORDER BY ordinal_position`,
    )
    const keys = await this.select<Texts<'name'>>(
      `SELECT column_name AS name FROM information_schema.statistics
       WHERE ${this.here()} AND index_name = 'PRIMARY'`,
    )
    const checks = await this.listChecks()
    return rows.map((row) => {
      const isJson =
        row.type === 'json' || checks.some(({ definition }) => definition === this.#jsonCheck(row.name))
      return {
        name: row.name,
        type: isJson ? 'JSON' : row.type,
        collation: isJson ? undefined : (row.collation ?? undefined),
        notNull: row.nullable === 'NO',
        default: this.readDefault(row),
        holds: isJson ? 'json' : 'values',
        isFixed:
          /(virtual|stored) generated|auto_increment/i.test(row.extra) ||
          keys.some(({ name }) => name === row.name),
        ...readComment(row.comment),
      }
    })
  }

  /** A column's default as SQL. */
  protected readDefault({ fallback }: ColumnRow): string | undefined {
    return fallback === null || fallback === 'NULL' ? undefined : fallback
  }

  /** The type JSON is LONGTEXT with this check. */
  #jsonCheck(column: string): string {
    return `json_valid(${this.dialect.quote(column)})`
  }

  protected listChecks(): Promise<Texts<'name' | 'definition'>[]> {
    return this.select(
      `SELECT constraint_name AS name, check_clause AS definition FROM information_schema.check_constraints
       WHERE ${this.here('constraint_schema')}`,
    )
  }

  async dependents(column: string): Promise<Dependent[]> {
    const quoted = this.dialect.quote(column)
    const checks = (await this.listChecks()).filter(
      ({ definition }) => definition !== this.#jsonCheck(column),
    )
    const others = await this.select<Texts<'kind' | 'name' | 'definition' | 'owner'>>(
      `SELECT 'generated column' AS kind, column_name AS name, generation_expression AS definition, '' AS owner
       FROM information_schema.columns WHERE ${this.here()} AND generation_expression <> ''
       UNION ALL SELECT 'view', table_name, view_definition, '' FROM information_schema.views
       WHERE table_schema = ${this.place.schema}
       UNION ALL SELECT 'trigger', trigger_name, action_statement, event_object_table
       FROM information_schema.triggers WHERE event_object_schema = ${this.place.schema}`,
    )
    const table = this.place.name
    const written = [...checks.map((check) => ({ ...check, kind: 'check', owner: '' })), ...others]
      .filter(({ kind, definition, owner }) => {
        if (kind === 'trigger') return triggerUses(definition, table, column, owner === table)
        return (
          definition.includes(quoted) && (kind !== 'view' || definition.includes(this.dialect.quote(table)))
        )
      })
      .map(({ kind, name, definition }) => ({
        name,
        label: `${kind} ${name}`,
        definition,
        breaksOnRename: kind === 'trigger' || kind === 'view',
      }))
    return [...written, ...(await this.#indexes(column)), ...(await this.#foreignKeys(column))]
  }

  async #indexes(column: string): Promise<Dependent[]> {
    const rows = await this.select<{ name: string; repeats: unknown; simple: unknown }>(
      `SELECT index_name AS name, max(non_unique) AS repeats,
         count(*) = 1 AND max(sub_part) IS NULL AND max(index_type) IN ('BTREE', 'HASH') AS simple
       FROM information_schema.statistics WHERE ${this.here()} GROUP BY index_name
       HAVING max(column_name = ${this.dialect.escape(column)})`,
    )
    return rows.map(({ name, repeats, simple }) => ({
      name,
      label: `index ${name}`,
      definition: '',
      index: Number(simple) ? { name, unique: !Number(repeats) } : undefined,
    }))
  }

  async #foreignKeys(column: string): Promise<Dependent[]> {
    const name = this.dialect.escape(column)
    const isIncoming = `${this.here('k.referenced_table_schema', 'k.referenced_table_name')}
      AND k.referenced_column_name = ${name}`
    const rows = await this.select<Texts<'name' | 'home' | 'target' | 'id' | 'rules'> & { own: unknown }>(
      `SELECT k.constraint_name AS name, max(k.referenced_table_schema) AS home, max(k.referenced_table_name) AS target,
         max(k.referenced_column_name) AS id, count(*) = 1 AND NOT max(${isIncoming}) AS own,
         max(CONCAT('ON DELETE ', delete_rule, ' ON UPDATE ', update_rule)) AS rules
       FROM information_schema.key_column_usage k JOIN information_schema.referential_constraints r
         ON r.constraint_name = k.constraint_name AND r.table_name = k.table_name
       WHERE k.table_schema = ${this.place.schema} AND r.constraint_schema = ${this.place.schema}
         AND k.referenced_table_name IS NOT NULL GROUP BY k.table_name, k.constraint_name
       HAVING max(${this.here('k.table_schema', 'k.table_name')} AND k.column_name = ${name}) OR max(${isIncoming})`,
    )
    const quote = (identifier: string): string => this.dialect.quote(identifier)
    return rows.map(({ name, home, target, id, rules, own }) => ({
      name,
      label: `foreign key ${name}`,
      definition: '',
      reference: Number(own)
        ? `REFERENCES ${quote(home)}.${quote(target)} (${quote(id)}) ${rules}`
        : undefined,
    }))
  }

  async statements({ add = [], drop = [], rename, after }: TableChange): Promise<TableStatement[]> {
    const quote = (name: string): string => this.dialect.quote(name)
    const staged = this.staged(add)
    const fills = staged.map((column, at) => {
      const previous = staged[at - 1]?.staged ?? (after && quote(after))
      const place = previous ? ` AFTER ${previous}` : ''
      return `ADD ${column.staged} ${this.typed(column)} ${this.filledWith(column.fill)}${place}`
    })
    const empty = add.filter(({ fill }) => fill === undefined)
    const drops = drop.flatMap(({ name, dependents }) => [
      ...dependents.filter((each) => each.reference).map((key) => `DROP FOREIGN KEY ${quote(key.name)}`),
      ...dependents.filter((each) => each.index).map((index) => `DROP INDEX ${quote(index.name)}`),
      `DROP ${quote(name)}`,
    ])
    const renames = rename ? [`RENAME COLUMN ${quote(rename.from)} TO ${quote(rename.to)}`] : []
    const additions = [
      ...staged.map((column) => `CHANGE ${column.staged} ${this.#definition(column)}`),
      ...empty.map((column, at) => {
        const previous = empty[at - 1]?.name ?? after
        return `ADD ${this.#definition(column)}${previous ? ` AFTER ${quote(previous)}` : ''}`
      }),
      ...add.flatMap(({ name, indexes = [], reference }) => [
        ...indexes.map(
          (index) => `ADD ${index.unique ? 'UNIQUE ' : ''}INDEX ${quote(index.name)} (${quote(name)})`,
        ),
        ...(reference
          ? [`ADD CONSTRAINT ${this.#keyName(name)} FOREIGN KEY (${quote(name)}) ${reference}`]
          : []),
      ]),
    ]
    // A foreign key's column cannot be renamed by a statement that copies the table, as the rest may need to.
    const isKeyed = rename && (await this.#foreignKeys(rename.from)).length > 0
    const swaps = isKeyed ? [drops, renames, additions] : [[...drops, ...renames, ...additions]]
    return [
      ...inPhase('copy', fills.length > 0 ? this.copy(fills, staged) : []),
      ...inPhase(
        'finish',
        swaps.filter((swap) => swap.length > 0).map((swap) => this.strictly(this.alter(...swap))),
      ),
    ]
  }

  async redefine(columns: readonly TableColumn[]): Promise<TableStatement[]> {
    const changes = columns.map((column) => `MODIFY ${this.#definition(column)}`)
    return inPhase('finish', [this.strictly(this.alter(...changes))])
  }

  async listDefinitions(): Promise<{ name: string; create: string }[]> {
    const [table] = await this.select<{ 'Create Table': string }>(`SHOW CREATE TABLE ${this.quoted}`)
    const lines =
      table?.['Create Table'].matchAll(/^ {2}((?:UNIQUE KEY |KEY |CONSTRAINT )?`([^`]+)`.*?),?$/gm) ?? []
    return [...lines].map(([, definition, name = '']) => ({ name, create: this.alter(`ADD ${definition}`) }))
  }

  /** Triggers cannot be switched off, but a default fills a new column without firing them. */
  protected filledWith(value: string): string {
    return `NULL INVISIBLE DEFAULT (${value})`
  }

  /** The statements that add the staged columns, and fill them. */
  protected copy(additions: string[], _staged: readonly (NewColumn & { staged: string })[]): string[] {
    return [this.strictly(this.alter(...additions, 'ALGORITHM = COPY'))]
  }

  /** A lenient server would cut a value short where it does not fit. */
  protected strictly(statement: string): string {
    return `SET STATEMENT sql_mode = CONCAT(@@sql_mode, ',STRICT_ALL_TABLES') FOR ${statement}`
  }

  /** The name that the server would choose can clash with that of a key whose column is being renamed. */
  #keyName(column: string): string {
    const name = `${this.place.name}_${column}`
    const digest = createHash('sha256').update(name).digest('hex').slice(0, 6)
    return this.dialect.quote(`${name.slice(0, 50)}_fk_${digest}`)
  }

  #definition(column: NewColumn): string {
    let comment = writeComment(column)
    if (comment && comment.length > MAX_COMMENT_LENGTH && column.origin) {
      warn(`${this.place.name}.${column.name}`, 'its definition is too long to keep. Give "type" to go back.')
      comment = writeComment({ origin: {} })
    }
    return [
      this.dialect.quote(column.name),
      this.typed(column),
      column.notNull ? 'NOT NULL' : 'NULL',
      ...(column.default === undefined ? [] : [`DEFAULT ${column.default}`]),
      ...(comment ? [`COMMENT ${this.dialect.escape(comment)}`] : []),
    ].join(' ')
  }

  exclusively(work: () => Promise<void>): Promise<void> {
    const locked = async (): Promise<void> => {
      try {
        await this.run(`LOCK TABLES ${this.quoted} WRITE`)
        await this.#dropLeftovers()
        await work()
      } finally {
        await this.run('UNLOCK TABLES')
      }
    }
    // The transaction only keeps all statements on the connection that has the lock.
    return this.options.transaction ? locked() : this.inTransaction(locked)
  }

  /** What an interrupted step leaves is only ever a copy, and may be stale by now. */
  async #dropLeftovers(): Promise<void> {
    const names = (await this.dialect.columns(this.table, this.options)).filter((name) =>
      name.startsWith(STAGED),
    )
    if (names.length > 0)
      await this.run(this.alter(...names.map((name) => `DROP ${this.dialect.quote(name)}`)))
  }

  protected entries(document: string): string {
    const key = `\`key\` VARCHAR(255) CHARACTER SET utf8mb4 COLLATE ${this.exactCollation}`
    const value = `json_extract(${document}, CONCAT('$.', json_quote(entry.key)))`
    return `${this.quoted}, JSON_TABLE(json_keys(${document}), '$[*]' COLUMNS (${key} PATH '$')) AS entry
      WHERE COALESCE(CAST(${value} AS BINARY), '?') NOT IN ('null', '""')`
  }
}
