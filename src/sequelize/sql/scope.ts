/** The tables of a statement, and what a name in it refers to. */
import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import { getDialect } from '../dialect/index.js'
import { getFields, getLanguageChain, type Reference } from '../fields/registry.js'
import type { CallOptions, Include, ModelClass } from '../host/types.js'

export interface Table {
  model: ModelClass
  /** The associations that lead to it. The main table has none. */
  path: string[]
  /** The names by which a column can be qualified. */
  names: string[]
  /** Its quoted alias. The table of an UPDATE or a DELETE has none. */
  alias: string | undefined
  /** Whether Sequelize reads it in a subquery, which hides its columns from the outer query. */
  isInSubquery?: boolean | undefined
  include?: Include
}

/** What the generator knows at one place in a statement. */
export interface Scope {
  context: LanguageContext | undefined
  /** The main table comes first. */
  tables: [Table, ...Table[]]
  /** The table that this part of the statement is about. */
  table: Table
  /** The enclosing statement, for a correlated subquery. */
  outer?: Scope | undefined
  /** Whether Sequelize will search the statement's text for bind parameters. */
  isBound?: boolean
  /** An INSERT has no row to read. */
  isInsert?: boolean
  /** Whether a name stands for the value of a group of rows, as in HAVING. */
  isGrouped?: boolean
  /** Set outside a subquery. It has the subquery select an expression, and returns SQL that reads the result. */
  hoist?: ((sql: string) => string) | undefined
}

/** A name, resolved to a field and the table that it is read from. */
export interface Target extends Reference {
  table: Table
  /** Its own language and fallback, in place of the statement's. */
  context?: LanguageContext
}

export function createWriteScope(model: ModelClass, context: LanguageContext | undefined): Scope {
  const table = { model, path: [], names: [model.name, model.tableName], alias: undefined }
  return { context, tables: [table], table }
}

export function createSelectScope(
  model: ModelClass,
  options: CallOptions,
  context: LanguageContext | undefined,
): Scope {
  const dialect = getDialect(model.sequelize)
  const name = String(options.tableAs ?? model.name)
  const { subQuery = false } = options
  const table = { model, path: [], names: [name], alias: dialect.quote(name), isInSubquery: subQuery }

  const listJoins = ({ include: includes = [] }: CallOptions, parent: string[]): Table[] =>
    includes.flatMap((include) => {
      if (include.separate) return []
      const path = [...parent, include.as]
      const names = [path.join('->')]
      const alias = dialect.quote(path.join('->'))
      const isInSubquery = subQuery && include.subQuery
      return [
        { model: include.model, path, names, alias, isInSubquery, include },
        ...listJoins(include, path),
      ]
    })
  return { context, tables: [table, ...listJoins(options, [])], table }
}

/** Whether a SELECT reads a translated model, as its main table or in a join. */
export function readsTranslations(model: ModelClass, { include = [] }: CallOptions): boolean {
  return !!getFields(model) || include.some((each) => !each.separate && readsTranslations(each.model, each))
}

export function findTable(scope: Scope | undefined, path: readonly string[]): Table | undefined {
  const name = path.join('->')
  return scope && (scope.tables.find(({ names }) => names.includes(name)) ?? findTable(scope.outer, path))
}

export function resolveInTable(column: string, table: Table): Target | undefined {
  const reference = getFields(table.model)?.findColumn(column)
  return reference && { ...reference, table }
}

/** Whether a name is that of one of a model's own columns, even if it has a dot. */
export function hasColumn(model: ModelClass, name: string): boolean {
  return Object.hasOwn(model.fieldRawAttributesMap, name)
}

/** Resolves `title`, `title_de`, `Post.title` or `author.country.name`, if that column is translated. */
export function resolveColumn(name: string, scope: Scope): Target | undefined {
  if (name.includes('.') && hasColumn(scope.table.model, name)) return resolveInTable(name, scope.table)
  const path = name.split(/\.|->/)
  const column = path.pop() ?? ''
  if (path.length === 0) return resolveUnqualified(column, scope)
  const table = findTable(scope, path)
  if (table) return resolveInTable(column, table)

  const parent = resolveColumn(path.join('.'), scope)
  if (parent) refuseJsonPath(parent, column)
  return undefined
}

/** As in SQL, a column needs no table's name as long as only one table has it. */
function resolveUnqualified(column: string, scope: Scope): Target | undefined {
  const own = resolveInTable(column, scope.table)
  if (own) return own
  const targets = scope.tables.flatMap((table) => resolveInTable(column, table) ?? [])
  const isUntranslated = (table: Table): boolean =>
    hasColumn(table.model, column) && !resolveInTable(column, table)
  const [target, ...others] = targets
  if (!target || scope.tables.some(isUntranslated)) return undefined
  if (others.length === 0) return target
  const choices = targets.map(({ table }) => `${table.path.join('.') || table.model.name}.${column}`)
  throw new UsageError(target.field.place, `"${column}" is ambiguous here. Write ${choices.join(' or ')}.`)
}

/** `title.de` would work in one storage only, and without the rule for missing values. */
export function refuseJsonPath({ field }: Reference, key: string): void {
  if (field.type.kind === 'other') return
  throw new UsageError(field.place, `"${field.name}.${key}" is not supported. Write ${field.attribute(key)}.`)
}

/** SQL for the value that a name reads, or NULL where it is missing. */
export function valueSql(
  reference: Reference,
  context: LanguageContext | undefined,
  alias: string | undefined,
): string {
  const { field, language } = reference
  const { dialect, storage } = field
  const chain = getLanguageChain(reference, context)
  if (field.isPublishing) return dialect.anyOf(chain.map((each) => field.isSetSql(each, alias)))
  if (language !== undefined) return storage.value(language, alias)
  // Without any language to read, the result is NULL in the field's type.
  if (chain.length === 0) return storage.nothing(field.primary, alias)
  return dialect.firstPresent(
    chain.map((each) => field.visibleSql(each, context, alias)),
    field.type,
  )
}

/** SQL that takes the place of a column at this point of a statement. */
export function readSql(target: Target, scope: Scope): string {
  const { field, language, table } = target
  const { dialect } = field
  let sql = valueSql(target, target.context ?? scope.context, table.alias)
  if (language === undefined && field.emptyValue === '') sql = dialect.firstPresent([sql, `''`], field.type)
  if (table.isInSubquery && scope.hoist) sql = scope.hoist(sql)
  return scope.isGrouped ? dialect.ofGroup(sql) : sql
}
