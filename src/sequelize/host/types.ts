/**
 * The parts of Sequelize 6 that this layer relies on and that its published types leave out or blur.
 * access.ts has the casts to them.
 */
import type { Model, ModelAttributeColumnOptions, ModelStatic, Sequelize, Transaction } from 'sequelize'

import type { Row } from '../../field/row.js'

/** A model class as users hand it over. */
export type AnyModel = ModelStatic<Model>

export type TableName = string | { tableName: string; schema?: string; delimiter?: string }

export interface DataTypeInstance {
  key: string
  values?: string[]
  options?: { length?: number | string; precision?: number; scale?: number; binary?: boolean }
  _unsigned?: boolean
}

export interface Definition extends Omit<ModelAttributeColumnOptions, 'type' | 'get' | 'set'> {
  type: DataTypeInstance
  field: string
  /** The attribute's own name, once it is part of a model. */
  fieldName?: string
  get?: (this: Instance) => unknown
  set?: (this: Instance, value: unknown) => void
}

export interface Index {
  name?: string
  unique?: boolean
  where?: unknown
  fields?: (string | { name?: string; attribute?: string })[]
}

/** The options of any call, as they travel through Sequelize. */
export interface CallOptions {
  language?: string | undefined
  fallback?: boolean | undefined
  model?: ModelClass
  where?: unknown
  having?: unknown
  group?: unknown
  order?: unknown
  attributes?: unknown
  originalAttributes?: unknown[]
  include?: Include[]
  fields?: string[]
  limit?: number | null
  offset?: number | null
  raw?: boolean
  subQuery?: boolean
  transaction?: Transaction | null
  [other: string]: unknown
}

export interface Include extends CallOptions {
  model: ModelClass
  as: string
  parent: CallOptions | Include
  association: unknown
  separate?: boolean
  on?: unknown
  /** Whether the rows of the main model are also filtered by a subquery that repeats this include. */
  subQueryFilter?: boolean
  /** Set on the join table of a many-to-many association. */
  _pseudo?: boolean
}

export interface Instance {
  constructor: ModelClass
  dataValues: Row
  _previousDataValues: Row
  _options: CallOptions
  isNewRecord: boolean
  get(key: string): unknown
  set(key: string | Row, value?: unknown, options?: CallOptions): Instance
  getDataValue(key: string): unknown
  setDataValue(key: string, value: unknown): void
  changed(key?: string, value?: boolean): unknown
  previous(key?: string): unknown
  update(values: Row, options?: CallOptions): Promise<Instance>
  save(options?: CallOptions): Promise<Instance>
  validate(options?: CallOptions): Promise<unknown>
  toJSON(): Row
}

export interface ModelClass {
  name: string
  prototype: Instance
  sequelize: Sequelize
  underscored: boolean
  rawAttributes: Record<string, Definition>
  tableAttributes: Record<string, Definition>
  fieldRawAttributesMap: Record<string, Definition>
  primaryKeyAttributes: string[]
  uniqueKeys: Record<string, { fields: string[]; msg?: string | null }>
  associations: Record<string, { as: string; target: ModelClass }>
  queryInterface: QueryInterface
  _indexes: Index[]
  _dataTypeSanitizers: Record<string, (this: Instance, value: unknown, options: CallOptions) => unknown>
  _virtualAttributes: Set<string>
  _timestampAttributes: { deletedAt?: string }
  _readOnlyAttributes: Set<string>
  getTableName(): TableName
  getAssociationForAlias(target: unknown, as?: string): { as: string; target: ModelClass } | null
  refreshAttributes(): void
  unscoped(): ModelClass
  build(values: Row, options?: CallOptions): Instance
  findAll(options?: CallOptions): Promise<Instance[]>
  findOne(options?: CallOptions): Promise<Instance | null>
  count(options?: CallOptions): Promise<number>
  aggregate(name: string, operation: string, options?: CallOptions): Promise<unknown>
  create(values?: Row, options?: CallOptions): Promise<Instance>
  destroy(options?: CallOptions): Promise<unknown>
  restore(options?: CallOptions): Promise<unknown>
  update(values: Row, options?: CallOptions): Promise<unknown>
  upsert(values: Row, options?: CallOptions): Promise<unknown>
  bulkCreate(records: Row[], options?: CallOptions): Promise<Instance[]>
  increment(fields: string | string[] | Row, options?: CallOptions): Promise<unknown>
  sync(options?: CallOptions): Promise<unknown>
  _injectScope(options: CallOptions): void
  _expandAttributes(options: CallOptions): void
}

export interface ConnectionInternals {
  options: { dialectOptions?: { prependSearchPath?: boolean } }
  dialect: { supports: { EXCEPTION?: boolean } }
}

export type Statement = string | { query: string }

type Definitions = Record<string, Definition>

export interface QueryGenerator {
  insertQuery(table: TableName, row: Row, definitions: Definitions, options: CallOptions): Statement
  bulkInsertQuery(table: TableName, rows: Row[], options: CallOptions, definitions: Definitions): Statement
  updateQuery(
    table: TableName,
    row: Row,
    where: unknown,
    options: CallOptions,
    definitions: Definitions,
  ): Statement
  arithmeticQuery(
    operator: '+' | '-',
    table: TableName,
    where: unknown,
    amounts: Row,
    extra: Row,
    options: CallOptions,
  ): Statement
  generateReturnValues(definitions: Definitions | null, options: CallOptions): { returningFragment: string }
  quoteIdentifier(name: string): string
  quoteTable(table: TableName): string
  escape(value: unknown, definition?: Definition): string
  whereItemQuery(key: unknown, value: unknown, options: { field?: Definition }): string | undefined
  getWhereConditions(where: unknown, table: string | undefined, model: ModelClass): string
}

type Arithmetic = (
  model: ModelClass,
  table: TableName,
  where: unknown,
  amounts: Row,
  extra: Row,
  options: CallOptions,
) => Promise<unknown>

export interface QueryInterface {
  queryGenerator: QueryGenerator
  select(model: ModelClass, table: TableName, options: CallOptions): Promise<unknown>
  rawSelect(table: TableName, options: CallOptions, selector: string, model: ModelClass): Promise<unknown>
  insert(record: Instance, table: TableName, values: Row, options: CallOptions): Promise<[Instance, number]>
  bulkInsert(table: TableName, rows: Row[], options: CallOptions, definitions: Row): Promise<unknown>
  upsert(table: TableName, insert: Row, update: Row, where: unknown, options: CallOptions): Promise<unknown>
  update(
    record: Instance,
    table: TableName,
    values: Row,
    where: unknown,
    options: CallOptions,
  ): Promise<[Instance, number]>
  bulkUpdate(
    table: TableName,
    values: Row,
    where: unknown,
    options: CallOptions,
    definitions: Row,
  ): Promise<unknown>
  bulkDelete(table: TableName, where: unknown, options: CallOptions, model: ModelClass): Promise<unknown>
  increment: Arithmetic
  decrement: Arithmetic
}

export interface ModelManager {
  /** The last step of `Model.init` before its hook `afterDefine`. */
  addModel(model: ModelClass): unknown
}
