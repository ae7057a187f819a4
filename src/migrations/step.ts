/** What all steps share: their arguments, the lock on the table, and what they know of it. */
import type { QueryInterface } from 'sequelize'

import { ConfigurationError, refuseUnknownOptions, UsageError } from '../field/errors.js'
import { checkLanguages } from '../field/options.js'
import { isPlainObject } from '../field/row.js'
import { exactLanguage, toAttribute } from '../language/tag.js'
import type { DocumentSql } from '../sequelize/dialect/documents/document-sql.js'
import type { TableColumn, TableStatement } from '../sequelize/dialect/tables/column.js'
import { createTableSql } from '../sequelize/dialect/tables/index.js'
import type { TableSql } from '../sequelize/dialect/tables/table-sql.js'
import { getAmbientTransaction, getConnectionInternals } from '../sequelize/records.js'
import { explainLimit } from '../sequelize/schema/missing-migration.js'
import { Document } from '../sequelize/storage/document.js'
import { requireStorage } from '../sequelize/storage/index.js'
import type { ColumnOptions, MigrationProgress, MigrationTable, StepOptions } from './options.js'

const COMMON_OPTIONS = ['languages', 'schema', 'onProgress', 'transaction', 'logging', 'benchmark']

export class Step {
  /** "table.column", for messages. */
  readonly place: string
  /** `run` replaces it, once it knows the server and the table's schema. */
  table: TableSql
  readonly languages: readonly [primary: string, ...others: string[]]
  #columns: TableColumn[] = []

  constructor(
    readonly queryInterface: QueryInterface,
    table: MigrationTable,
    /** The column that the field has, or would have, untranslated. */
    readonly name: string,
    private readonly options: StepOptions,
    ownOptions: readonly string[],
  ) {
    const tableName = typeof table === 'string' ? table : table?.tableName
    this.place = `${tableName}.${name}`
    const sequelize = queryInterface?.sequelize
    if (!sequelize || !tableName || typeof name !== 'string' || !isPlainObject(options as unknown)) {
      throw new UsageError(this.place, 'a step takes (queryInterface, table, column, { languages, … }).')
    }
    refuseUnknownOptions(this.place, options, [...ownOptions, ...COMMON_OPTIONS])
    checkLanguages(this.place, options.languages)
    this.languages = options.languages as Step['languages']

    // Beside an ambient transaction, a second one would wait for its locks for ever.
    const { schema, logging, benchmark, transaction = getAmbientTransaction(sequelize) } = options
    const qualified = schema ? inSchema(table, schema) : table
    this.table = createTableSql(sequelize, qualified, { transaction, logging, benchmark })
  }

  /** The SQL of a storage that keeps all languages in one column; none for a column per language. */
  documentSql(storage: unknown = 'columns'): DocumentSql | undefined {
    const { place, name: column, table } = this
    const type = { kind: 'text' } as const
    const field = {
      place,
      type,
      getType: () => type,
      column,
      getColumn: (tag: string) => this.getColumn(tag),
    }
    const made = requireStorage(place, storage, table.dialect)(field, table.dialect)
    return made instanceof Document ? made.sql : undefined
  }

  /** One of `languages`, as that list spells it. */
  language(tag: string = this.languages[0]): string {
    const language = typeof tag === 'string' ? exactLanguage(tag, this.languages) : undefined
    if (language) return language
    const remedy = `Add it to "languages", or use one of ${this.languages.join(', ')}.`
    throw new ConfigurationError(this.place, `"language" names the unknown language "${tag}". ${remedy}`)
  }

  getColumn(language: string): string {
    return toAttribute(this.name, language)
  }

  find(name: string): TableColumn | undefined {
    return this.#columns.find((column) => column.name === name)
  }

  /** Those of `languages` that have a column. */
  languageColumns(): { language: string; column: TableColumn }[] {
    return this.languages.flatMap((language) => {
      const column = this.find(this.getColumn(language))
      return column ? [{ language, column }] : []
    })
  }

  hasColumn(accepts: (name: string) => boolean): boolean {
    return this.#columns.some(({ name }) => accepts(name))
  }

  refusal(message: string): UsageError {
    return new UsageError(this.place, message)
  }

  absent(name: string): UsageError {
    const names = this.#columns.map((column) => column.name).join(', ')
    return this.refusal(`the table has no column ${name}. Check the name and the storage. It has: ${names}.`)
  }

  /** Refuses names that new columns cannot have. */
  expectFree(names: readonly string[]): void {
    for (const name of names) {
      if (this.find(name)) throw this.refusal(`the table already has a column ${name}. Rename it first.`)
      if (Buffer.byteLength(name) > this.table.maxNameLength) {
        throw this.refusal(
          `the name ${name} is too long for this database. Give the column a shorter one first.`,
        )
      }
    }
  }

  /** Where values do not leave a document, these options would be ignored. */
  expectNoColumnOptions({ type, allowNull }: ColumnOptions): void {
    if (type === undefined && allowNull === undefined) return
    const reason = 'are for values that leave JSON or hstore. Columns have their own definition.'
    throw new ConfigurationError(this.place, `"type" and "allowNull" ${reason}`)
  }

  /** `plan` looks at the locked table and does not change it, so a refusal leaves all as it was. */
  async run(plan: () => Promise<TableStatement[]>): Promise<void> {
    const table = (this.table = await this.#findTable())
    if (!(await exists(table))) {
      throw this.refusal(`there is no table ${table.quoted}. Give the table's name, not the model's.`)
    }
    let total = 0
    await table.exclusively(async () => {
      await this.#report('check', 0, 0)
      this.#columns = await table.columns()
      const statements = await plan()
      total = statements.length
      for (const [done, { phase, sql }] of statements.entries()) {
        await this.#report(phase, done, total)
        await table.run(sql).catch((error: unknown) => {
          throw explainLimit(error, table.dialect, this.place)
        })
      }
    })
    await this.#report('done', total, total)
  }

  /** Models are in their connection's `schema`, so a table without one of its own is looked for there first. */
  async #findTable(): Promise<TableSql> {
    const { sequelize } = this.queryInterface
    const { dialect, table: name, options } = this.table
    await dialect.identifyServer(options)
    const { define, schema = define?.schema } = getConnectionInternals(sequelize).options
    const hasSchema = typeof name !== 'string' && name.schema !== undefined
    const qualified =
      schema && !hasSchema ? createTableSql(sequelize, inSchema(name, schema), options) : undefined
    return qualified && (await exists(qualified)) ? qualified : createTableSql(sequelize, name, options)
  }

  async #report(phase: MigrationProgress['phase'], done: number, total: number): Promise<void> {
    await this.options.onProgress?.({ field: this.place, phase, done, total })
  }
}

function inSchema(table: MigrationTable, schema: string): MigrationTable {
  return { schema, ...(typeof table === 'string' ? { tableName: table } : table) }
}

async function exists({ dialect, table, options }: TableSql): Promise<boolean> {
  return (await dialect.columns(table, options)).length > 0
}
