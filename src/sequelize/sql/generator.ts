/**
 * The one place where translated names become SQL expressions. Sequelize's query generator walks the query as
 * usual; this one inherits from it, and steps in wherever a column is about to be written.
 */
import { literal, Op, Utils } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import type { ModelField } from '../fields/model-field.js'
import { getFields } from '../fields/registry.js'
import { derive, getQueryInterface } from '../host/access.js'
import type { CallOptions, Definition, Include, QueryGenerator, WhereItemOptions } from '../host/types.js'
import { anyLanguageSql, conditionSql, substituteColumn } from './conditions.js'
import { DeferredMatch, DeferredValue, escapeDollars, FieldSql } from './field-sql.js'
import {
  createSelectScope,
  findTable,
  hasColumn,
  readSql,
  refuseJsonPath,
  resolveColumn,
  resolveInTable,
  type Scope,
  type Target,
} from './scope.js'
import { resolveGroupItem, selectAttributes } from './select-list.js'

/** The prefix of values that a subquery selects only for the query around it. */
export const HOISTED_PREFIX = 'tf_hoisted_'

/** An item of `order` that reads a table outside the subquery, and so must not be repeated inside it. */
export class OuterOrder extends Utils.Literal {}

export interface TranslatingGenerator extends QueryGenerator {
  scope: Scope
  /** The fields that the statement groups by. */
  grouped: ReadonlySet<ModelField>
}

const AGGREGATE = /^(count|sum|min|max|avg|std\w*|var\w*|bit_\w+|group_concat|json_\w+agg)$/i

const prototypes = new WeakMap<QueryGenerator, TranslatingGenerator>()

/** A generator for one statement. */
export function createGenerator(scope: Scope): TranslatingGenerator {
  const stock = getQueryInterface(scope.table.model.sequelize).queryGenerator
  let prototype = prototypes.get(stock)
  if (!prototype) {
    prototype = Object.assign(
      Object.create(stock),
      columnMethods(stock),
      selectMethods(stock),
    ) as TranslatingGenerator
    prototypes.set(stock, prototype)
  }
  return derive(prototype, { scope, grouped: new Set<ModelField>() })
}

/** A copy, and not a derived object: a new prototype for each statement would slow down all of Sequelize's methods. */
export function copyGenerator(
  generator: TranslatingGenerator,
  members: Partial<TranslatingGenerator> & ThisType<TranslatingGenerator>,
): TranslatingGenerator {
  return Object.assign(Object.create(Object.getPrototypeOf(generator)), generator, members)
}

export function changeScope(generator: TranslatingGenerator, changes: Partial<Scope>): TranslatingGenerator {
  return copyGenerator(generator, { scope: { ...generator.scope, ...changes } })
}

type Methods = Partial<QueryGenerator> & ThisType<TranslatingGenerator>

/** Sequelize escapes dollar signs only in the values that it binds, so the plugin's SQL is escaped as a whole. */
function writeOwnSql(
  generator: TranslatingGenerator,
  write: (generator: TranslatingGenerator) => string,
): string {
  const { isBound } = generator.scope
  return escapeDollars(write(isBound ? changeScope(generator, { isBound: false }) : generator), isBound)
}

function resolveKey(
  key: string,
  { model, prefix }: WhereItemOptions,
  generator: TranslatingGenerator,
): Target | undefined {
  const { scope } = generator
  if (/^\$.+\$$/.test(key)) return resolveColumn(key.slice(1, -1), scope)
  if (!model || !prefix)
    return key.includes('.') ? resolveInTable(key, scope.table) : resolveColumn(key, scope)
  if (!getFields(model)) return undefined
  const alias = prefix instanceof Utils.Literal ? String(prefix.val) : generator.quoteTable(String(prefix))
  const table = scope.tables.find((each) => each.alias === alias) ?? { model, alias, path: [], names: [] }
  return resolveInTable(key, table)
}

/** In Sequelize's words, which apps and their tests look for. */
function comparedWithUndefined({ field }: Target, key: string): UsageError {
  const message = `WHERE parameter "${key}" has invalid "undefined" value`
  return Object.assign(new UsageError(field.place, message), { message })
}

function columnMethods(stock: QueryGenerator): Methods {
  return {
    whereItemQuery(key, value, options = {}) {
      if (typeof key !== 'string') return stock.whereItemQuery.call(this, key, value, options)
      const [column = '', ...path] =
        key.startsWith('$') || hasColumn(options.model ?? this.scope.table.model, key)
          ? [key]
          : key.split('.')
      const target = resolveKey(column, options, this)
      if (target && path[0] !== undefined) refuseJsonPath(target, path[0])
      if (target && value === undefined) throw comparedWithUndefined(target, key)

      // Sequelize drops the key before any expression but a function: it takes that for a whole condition.
      const isColumn = value instanceof Utils.Col && (target ?? resolveColumn(value.col, this.scope))
      const isValue = isColumn || value instanceof DeferredValue || (target && value instanceof Utils.Cast)
      const operand = isValue ? { [Op.eq]: value } : value
      if (!target) return stock.whereItemQuery.call(this, key, operand, options)

      const condition = path.reduceRight((inner, part) => ({ [part]: inner }), operand)
      return writeOwnSql(this, (generator) => conditionSql(generator, target, condition, generator.scope))
    },

    _whereParseSingleValueObject(key, field, operator, value, options) {
      const target = operator === Op.col ? resolveColumn(String(value), this.scope) : undefined
      if (!target) return stock._whereParseSingleValueObject.call(this, key, field, operator, value, options)
      const operand = new Utils.Col(String(value))
      return stock._whereParseSingleValueObject.call(this, key, field, Op.eq, operand, options)
    },

    handleSequelizeMethod(method, ...rest) {
      const { scope } = this
      if (method instanceof DeferredMatch) {
        return writeOwnSql(this, (each) =>
          anyLanguageSql(each, method.resolve(scope), method.condition, each.scope),
        )
      }
      if (method instanceof FieldSql) {
        const table = method.locate(scope)
        const sql = method.render(table.alias, scope.context)
        return escapeDollars(table.isInSubquery && scope.hoist ? scope.hoist(sql) : sql, scope.isBound)
      }
      if (method instanceof DeferredValue) return readSql(method.resolve(scope), scope)
      if (method instanceof Utils.Col && typeof method.col === 'string') {
        const target = resolveColumn(method.col, scope)
        if (target) return readSql(target, scope)
      }
      const isAggregate =
        scope.isGrouped && method instanceof Utils.Fn && AGGREGATE.test(String(Reflect.get(method, 'fn')))
      const generator = isAggregate ? changeScope(this, { isGrouped: false }) : this
      return stock.handleSequelizeMethod.call(generator, copyWhere(method), ...rest)
    },

    jsonPathExtractionQuery(column, path, isJson) {
      const write = (name: string): string => stock.jsonPathExtractionQuery.call(this, name, path, isJson)
      const target = resolveColumn(column.replace(/["`]/g, ''), this.scope)
      if (!target) return write(column)
      refuseJsonPath(target, String([path].flat()[0]))
      return substituteColumn(this, readSql(target, this.scope), write)
    },

    getWhereConditions(where, table, model, options, prepend) {
      const generator = prepend === false && options?.group ? changeScope(this, { isGrouped: true }) : this
      return stock.getWhereConditions.call(generator, where, table, model, options, prepend)
    },

    quoteIdentifier(name: string | Utils.Literal, force) {
      // A conflict target can be an expression. A document's key needs quotes, whatever `quoteIdentifiers` says.
      if (typeof name !== 'string') return String(name.val)
      return stock.quoteIdentifier(name, force || name.endsWith('~'))
    },
  }
}

/** Sequelize changes a `where()` as it writes it, so it gets a copy. Its left side can be an attribute's definition. */
function copyWhere(method: unknown): unknown {
  if (!(method instanceof Utils.Where)) return method
  const { Model: model, field } = method.attribute as Partial<Definition>
  const isTranslated = model && field && getFields(model)?.findColumn(field)
  return derive(method, isTranslated ? { attribute: new Utils.Col(`${model.name}.${field}`) } : {})
}

function selectMethods(stock: QueryGenerator): Methods {
  const selectFor = (generator: TranslatingGenerator, attributes: unknown, options: CallOptions): unknown[] =>
    selectAttributes(
      attributes as unknown[],
      generator.scope,
      (field) => !!options.raw || generator.grouped.has(field),
    )

  return {
    // Sequelize also calls this for its subqueries. It changes `options` as it goes, and so may this.
    selectQuery(table, options, model) {
      if (!model) return stock.selectQuery.call(this, table, options, model)
      const scope = { ...createSelectScope(model, options, this.scope.context), outer: this.scope }
      const grouped = new Set<ModelField>()
      const generator = copyGenerator(this, { scope, grouped })
      if (options.group) {
        options.group = [options.group].flat().map((item: unknown) => {
          const target = resolveGroupItem(item, scope)
          if (target) grouped.add(target.field)
          return target ? literal(readSql(target, scope)) : item
        })
      }
      if (Array.isArray(options.attributes))
        options.attributes = selectFor(generator, options.attributes, options)
      return stock.selectQuery.call(generator, table, options, model)
    },

    generateInclude(include, parentAliases, info) {
      const { tables } = this.scope
      const table = tables.find((each) => each.include === include) ?? this.scope.table
      refuseTranslatedKey(include)
      const hoisted: string[] = []
      const hoist = (sql: string): string => {
        const name = this.quoteIdentifier(`${HOISTED_PREFIX}${tables.indexOf(table)}_${hoisted.length}`)
        hoisted.push(`${sql} AS ${name}`)
        return `${tables[0].alias}.${name}`
      }
      const generator = changeScope(this, { table, hoist: table.isInSubquery ? undefined : hoist })

      // Records keep their includes for `reload`, so a copy gets the new select list.
      const copy = { ...include }
      if (info.options.includeIgnoreAttributes !== false) {
        copy.model._expandAttributes(copy)
        Utils.mapFinderOptions(copy as never, copy.model as never)
        copy.attributes = selectFor(generator, copy.attributes, info.options)
      }
      const join = stock.generateInclude.call(generator, copy, parentAliases, info)
      join.attributes.subQuery.push(...hoisted)
      return join
    },

    // Sequelize selects only plain columns from a join table, so the expressions are added afterwards.
    generateThroughJoin(include, aliases, parentAlias, info) {
      const { through } = include
      const table = findTable(this.scope, [aliases.internalAs, through?.as ?? ''])
      if (!through || !table || !getFields(through.model) || info.options.includeIgnoreAttributes === false) {
        return stock.generateThroughJoin.call(this, include, aliases, parentAlias, info)
      }
      const attributes = selectFor(changeScope(this, { table }), through.attributes, info.options)
      const isExpression = (item: unknown): item is [Utils.Literal, string] =>
        Array.isArray(item) && item[0] instanceof Utils.Literal
      const plain = { ...through, attributes: attributes.filter((item) => !isExpression(item)) }
      const join = stock.generateThroughJoin.call(
        this,
        { ...include, through: plain },
        aliases,
        parentAlias,
        info,
      )
      for (const [{ val: sql }, name] of attributes.filter(isExpression)) {
        let alias = `${aliases.externalAs}.${through.as}.${name}`
        if (this.options.minifyAliases)
          alias = this._getMinifiedAlias(alias, table.path.join('->'), info.options)
        join.attributes.main.push(`${String(sql)} AS ${this.quoteIdentifier(alias)}`)
      }
      return join
    },

    getQueryOrders(options, model, subQuery) {
      const outer = [options.order].flat().flatMap((item) => (item instanceof OuterOrder ? item.val : []))
      const orders = stock.getQueryOrders.call(this, options, model, subQuery)
      return { ...orders, subQueryOrder: orders.subQueryOrder.filter((sql) => !outer.includes(sql)) }
    },
  }
}

/** Sequelize writes the keys of a join straight into its SQL, where they cannot be replaced. */
function refuseTranslatedKey({ association, on, as, through }: Include): void {
  const { source, target, foreignKey = '', sourceKey = '', targetKey = '', associationType } = association
  if (on || !source) return
  const [left, right] =
    associationType === 'BelongsTo' ? [foreignKey, targetKey] : [sourceKey, through ? targetKey : foreignKey]
  const field = getFields(source)?.bare(left) ?? getFields(target)?.bare(right)
  if (!field) return
  const remedy = `Give the include "${as}" a condition in "on", or load it with its getter.`
  throw new UsageError(field.place, `a join cannot use a translated key. ${remedy}`)
}
