/**
 * The parts of Sequelize 6 that this layer relies on and that its published types leave out or blur.
 * access.ts has the casts to them.
 */
import type {
  Model,
  ModelAttributeColumnOptions,
  ModelStatic,
  Sequelize,
  Transaction,
  Utils,
} from 'sequelize'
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
  /** The model, once the definition is part of one. */
  Model?: ModelClass
  get?: (this: Instance, key: string, options: object) => unknown
  set?: (this: Instance, value: unknown, key: string) => void
}

export interface IndexColumn {
  name?: string
  attribute?: string
  operator?: string
  collate?: string
  order?: string
}

export interface Index {
  name: string
  unique?: boolean
  using?: string
  type?: string
  operator?: string
  where?: unknown
  fields: (string | IndexColumn | Utils.Fn | Utils.Literal)[]
}

/** The options of any call, as they travel through Sequelize. */
export interface CallOptions {
  language?: string | undefined
  fallback?: boolean | undefined
  drafts?: boolean | undefined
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
  association: Association
  /** The join table of a many-to-many association. It is among `include` too. */
  through?: Include
  separate?: boolean
  on?: unknown
}

export interface Association {
  as: string
  source: ModelClass
  target: ModelClass
  foreignKey?: string
  sourceKey?: string
  targetKey?: string
  associationType?: string
}

export interface Instance {
  constructor: ModelClass
  dataValues: Row
  _previousDataValues: Row
  _changed: Set<string>
  _options: CallOptions
  _customGetters: Record<string, unknown>
  _hasCustomGetters: number | boolean
  isNewRecord: boolean
  _initValues(values: Row, options: CallOptions): void
  get(key: string, options?: object): unknown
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
  tableName: string
  options: { omitNull?: boolean; validate?: object }
  rawAttributes: Record<string, Definition>
  tableAttributes: Record<string, Definition>
  fieldRawAttributesMap: Record<string, Definition>
  primaryKeyAttributes: string[]
  uniqueKeys: Record<string, { fields: string[]; msg?: string | null }>
  associations: Record<string, Association>
  queryInterface: QueryInterface
  _indexes: Index[]
  _dataTypeSanitizers: Record<string, (this: Instance, value: unknown, options: CallOptions) => unknown>
  _virtualAttributes: Set<string>
  _timestampAttributes: { updatedAt?: string; deletedAt?: string }
  _versionAttribute?: string
  _readOnlyAttributes: Set<string>
  getTableName(): TableName
  schema(name: string): ModelClass
  runHooks(name: string, ...hookArguments: unknown[]): Promise<unknown>
  hasHook(name: string): boolean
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
  options: {
    schema?: string
    define?: { schema?: string }
    timezone: string
    omitNull?: boolean
    dialectOptions?: { prependSearchPath?: boolean }
  }
  dialect: { supports: { EXCEPTION?: boolean; returnValues?: unknown } }
  /** The namespace that `Sequelize.useCLS` was given. */
  constructor: { _cls?: { get(key: string): Transaction | undefined } }
}

export type Statement = string | { query: string; bind?: unknown }

export type Definitions = Record<string, Definition>

export interface WhereItemOptions {
  model?: ModelClass
  /** The table's alias: a name, or a literal of the quoted name. */
  prefix?: unknown
  field?: Definition
}

/** What `selectQuery` tells the methods that write its joins. */
export interface SelectInfo {
  options: CallOptions
  subQuery: boolean
}

export interface JoinFragments {
  /** What the join adds to the outer select list, and to that of the subquery. */
  attributes: { main: string[]; subQuery: string[] }
}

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
  generateReturnValues(
    definitions: Definitions | null,
    options: CallOptions,
  ): { returnFields: string[]; returningFragment: string }
  selectQuery(table: TableName, options: CallOptions, model: ModelClass | null): string
  generateInclude(include: Include, parentAliases: object, info: SelectInfo): JoinFragments
  generateThroughJoin(
    include: Include,
    aliases: { internalAs: string; externalAs: string },
    parentAlias: string,
    info: SelectInfo,
  ): JoinFragments
  getQueryOrders(options: CallOptions, model: ModelClass, subQuery: boolean): { subQueryOrder: string[] }
  /** Writes an item of `order`, and replaces its leading parts with the associations that they name. */
  quote(item: unknown[], model: ModelClass, connector: string): string
  quoteIdentifier(name: string, force?: boolean): string
  quoteTable(table: TableName): string
  escape(value: unknown, definition?: Definition): string
  handleSequelizeMethod(method: unknown, ...context: unknown[]): string
  jsonPathExtractionQuery(column: string, path: string | string[], isJson?: boolean): string
  whereItemsQuery(where: unknown, options?: WhereItemOptions): string
  whereItemQuery(key: unknown, value: unknown, options?: WhereItemOptions): string | undefined
  /** HAVING is the one caller that passes `prepend: false`. */
  getWhereConditions(
    where: unknown,
    table: string | undefined,
    model: ModelClass,
    options?: CallOptions,
    prepend?: boolean,
  ): string
  _whereParseSingleValueObject(
    key: unknown,
    field: Definition | undefined,
    operator: unknown,
    value: unknown,
    options: WhereItemOptions,
  ): string
  /** Replaces the keys that `operatorsAliases` defines with their operators. */
  _replaceAliases(condition: object): object
  _getMinifiedAlias(alias: string, table: string, options: CallOptions): string
  options: { minifyAliases?: boolean }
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
  delete(record: Instance, table: TableName, where: unknown, options: CallOptions): Promise<unknown>
  increment: Arithmetic
  decrement: Arithmetic
  removeColumn: ColumnChange
  changeColumn: ColumnChange
  renameColumn: ColumnChange
  addConstraint: ColumnChange
  removeConstraint: ColumnChange
}

/** The options are the last argument, if there are any. */
type ColumnChange = (table: TableName, ...details: unknown[]) => Promise<unknown>

export interface ModelManager {
  /** The last step of `Model.init` before its hook `afterDefine`. */
  addModel(model: ModelClass): unknown
}
