import type { ValueType } from '../../../field/value-type.js'
import type { DocumentSql } from '../documents/document-sql.js'
import type { Postgres } from '../postgres.js'
import {
  type Dependent,
  mentions,
  type NewColumn,
  type TableChange,
  type TableColumn,
  type TableStatement,
  triggerUses,
} from './column.js'
import { readComment, writeComment } from './origin.js'
import { inPhase, TableSql } from './table-sql.js'

interface ColumnRow extends Record<'name' | 'type' | 'base', string> {
  collation: string | null
  default: string | null
  comment: string | null
  required: boolean
  choice: boolean
  fixed: boolean
}

interface DependentRow extends Record<'name' | 'label' | 'definition', string> {
  simple: 'index' | 'unique' | 'constraint' | 'reference' | null
}

export class PostgresTable extends TableSql<Postgres> {
  override readonly maxNameLength = 63
  readonly #relation = this.dialect.relation(this.table)

  async columns(): Promise<TableColumn[]> {
    const rows = await this.select<ColumnRow>(
      `SELECT attname AS name, format_type(atttypid, atttypmod) AS type, typname AS base,
         CASE WHEN attcollation <> typcollation THEN attcollation::regcollation::text END AS collation,
         pg_get_expr(adbin, adrelid) AS default, col_description(attrelid, attnum) AS comment,
         attnotnull AS required, typtype = 'e' AS choice,
         attgenerated <> '' OR attidentity <> '' OR EXISTS (SELECT FROM pg_constraint
           WHERE conrelid = attrelid AND contype = 'p' AND attnum = ANY (conkey)) AS fixed
       FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
       LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
       WHERE attrelid = ${this.#relation} AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
    )
    return rows.map((row) => ({
      name: row.name,
      type: row.type,
      collation: row.collation ?? undefined,
      notNull: row.required,
      default: row.default ?? undefined,
      holds: row.base === 'hstore' ? 'hstore' : ['json', 'jsonb'].includes(row.base) ? 'json' : 'values',
      isChoice: row.choice,
      isFixed: row.fixed,
      ...readComment(row.comment),
    }))
  }

  async dependents(column: string): Promise<Dependent[]> {
    const rows = await this.select<DependentRow>(
      `SELECT DISTINCT COALESCE(conname, relname, '') AS name, pg_describe_object(classid, objid, objsubid) AS label,
         COALESCE(pg_get_constraintdef(k.oid), pg_get_indexdef(indexrelid), '') AS definition,
         CASE WHEN conrelid = attrelid AND conkey = ARRAY[attnum] AND contype = 'f' THEN 'reference'
           WHEN conkey = ARRAY[attnum] AND contype = 'u' AND NOT condeferrable THEN 'constraint'
           WHEN pg_get_indexdef(indexrelid) LIKE '% USING btree (%)' AND indnatts = 1 AND indkey[0] = attnum
             AND indpred IS NULL AND right(pg_get_indexdef(indexrelid), length(quote_ident(attname)) + 2)
               = '(' || quote_ident(attname) || ')'
           THEN CASE WHEN indisunique THEN 'unique' ELSE 'index' END END AS simple
       FROM pg_attribute
       JOIN pg_depend ON refclassid = 'pg_class'::regclass AND refobjid = attrelid AND refobjsubid = attnum
       LEFT JOIN pg_constraint k ON classid = 'pg_constraint'::regclass AND k.oid = objid
       LEFT JOIN pg_class c ON classid = 'pg_class'::regclass AND c.oid = objid
       LEFT JOIN pg_index ON indexrelid = c.oid
       LEFT JOIN pg_attrdef d ON classid = 'pg_attrdef'::regclass AND d.oid = objid
       WHERE attrelid = ${this.#relation} AND attname = ${this.dialect.escape(column)}
         AND adnum IS DISTINCT FROM attnum AND contype IS DISTINCT FROM 'n'`,
    )
    const known = rows.map(({ simple, ...row }): Dependent => {
      if (simple === 'reference')
        return { ...row, reference: /\) (REFERENCES .*)/s.exec(row.definition)?.[1] }
      if (!simple) return row
      const index = { name: row.name, unique: simple !== 'index' }
      return { ...row, index: simple === 'constraint' ? { ...index, isConstraint: true } : index }
    })
    return [...known, ...(await this.#triggersUsing(column))]
  }

  /** The server does not track what a function's body or a trigger's arguments name. */
  async #triggersUsing(column: string): Promise<Dependent[]> {
    const rows = await this.select<Record<'name' | 'body' | 'args' | 'target', string> & { here: boolean }>(
      `SELECT tgname AS name, prosrc AS body, replace(encode(tgargs, 'escape'), '\\000', ' ') AS args,
         relname AS target, tgrelid = c.oid AS here
       FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid JOIN pg_class c ON c.oid = ${this.#relation}
       WHERE NOT tgisinternal`,
    )
    return rows
      .filter(
        ({ body, args, target, here }) =>
          triggerUses(body, target, column, here) || (here && mentions(args, column)),
      )
      .map(({ name, body }) => ({ name, label: `trigger ${name}`, definition: body, breaksOnRename: true }))
  }

  async statements({ add = [], drop = [], rename }: TableChange): Promise<TableStatement[]> {
    const quote = (name: string): string => this.dialect.quote(name)
    const staged = this.staged(add)
    const empty = add.filter(({ fill }) => fill === undefined)
    const alter = (changes: string[]): string[] => (changes.length > 0 ? [this.alter(...changes)] : [])
    // Changing a column's type rewrites the table once, and unlike an UPDATE fires no trigger.
    const fills = staged.map((column) => {
      // A cast to varchar(n) would cut text short, where an assignment refuses it.
      const value =
        this.valueType(column).kind === 'text' ? column.fill : `CAST(${column.fill} AS ${column.type})`
      return `ALTER ${column.staged} TYPE ${this.typed(column)} USING ${value}`
    })
    return [
      ...inPhase('prepare', alter(staged.map((column) => `ADD ${column.staged} ${this.typed(column)}`))),
      ...inPhase('copy', alter(fills)),
      ...inPhase('finish', [
        ...alter(drop.map(({ name }) => `DROP ${quote(name)}`)),
        ...(rename ? [this.alter(`RENAME ${quote(rename.from)} TO ${quote(rename.to)}`)] : []),
        ...staged.map((column) => this.alter(`RENAME ${column.staged} TO ${quote(column.name)}`)),
        ...alter(empty.map((each) => `ADD ${quote(each.name)} ${this.typed(each)} ${each.reference ?? ''}`)),
        ...add.flatMap((column) => this.#completed(column)),
      ]),
    ]
  }

  #completed(column: NewColumn): string[] {
    const name = this.dialect.quote(column.name)
    const comment = writeComment(column)
    return [
      ...(column.default === undefined ? [] : [this.alter(`ALTER ${name} SET DEFAULT ${column.default}`)]),
      ...(column.notNull ? [this.alter(`ALTER ${name} SET NOT NULL`)] : []),
      ...(comment ? [`COMMENT ON COLUMN ${this.quoted}.${name} IS ${this.dialect.escape(comment)}`] : []),
      ...(column.indexes ?? []).map((index) => {
        const own = this.dialect.quote(index.name)
        if (index.isConstraint) return this.alter(`ADD CONSTRAINT ${own} UNIQUE (${name})`)
        return `CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX ${own} ON ${this.quoted} (${name})`
      }),
    ]
  }

  async redefine(columns: readonly TableColumn[]): Promise<TableStatement[]> {
    const changes = columns.flatMap((column) => {
      const name = this.dialect.quote(column.name)
      const fallback = column.default === undefined ? 'DROP DEFAULT' : `SET DEFAULT ${column.default}`
      return [`ALTER ${name} ${column.notNull ? 'SET' : 'DROP'} NOT NULL`, `ALTER ${name} ${fallback}`]
    })
    return inPhase('finish', [this.alter(...changes)])
  }

  listDefinitions(): Promise<{ name: string; create: string }[]> {
    const add = this.dialect.escape(this.alter('ADD CONSTRAINT '))
    return this.select(
      `SELECT relname AS name, pg_get_indexdef(indexrelid) AS "create"
       FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid WHERE indrelid = ${this.#relation}
       UNION ALL SELECT conname, ${add} || quote_ident(conname) || ' ' || pg_get_constraintdef(oid)
       FROM pg_constraint WHERE conrelid = ${this.#relation} AND contype = 'c'`,
    )
  }

  exclusively(work: () => Promise<void>): Promise<void> {
    return this.inTransaction(async () => {
      await this.run(`LOCK TABLE ${this.quoted} IN ACCESS EXCLUSIVE MODE`)
      await work()
    })
  }

  /** By way of text, a `real` 0.1 stays 0.1 as a double. */
  override exported(value: string, { kind }: ValueType): string {
    return kind === 'float' ? this.dialect.asText(value) : value
  }

  protected entries(document: string, sql: DocumentSql): string {
    const each = sql === this.dialect.hstore ? 'each' : 'jsonb_each_text'
    return `${this.quoted}, ${each}(${document}) AS entry WHERE entry.value <> ''`
  }
}
