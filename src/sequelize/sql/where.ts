/** Rewrites conditions and expressions that use either kind of name. The caller's objects stay as they are. */
import { literal, Op, Utils } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import { isPlainObject } from '../../field/row.js'
import { getFields } from '../fields/registry.js'
import { getQueryInterface } from '../host/access.js'
import { type QueryContext, resolveName, type Target, valueSql } from './context.js'
import { DeferredMatch, DeferredSql } from './deferred-sql.js'
import { FieldSql, protectDollars } from './field-sql.js'

/** The members of `fn`, `cast`, `where` and `col`, which Sequelize's types keep private. */
interface Method {
  args?: unknown[]
  val?: unknown
  attribute?: unknown
  logic?: unknown
  col?: unknown
  path?: unknown
  conditions?: unknown
}

export function rewriteWhere(where: unknown, context: QueryContext): unknown {
  if (Array.isArray(where)) return where.map((item) => rewriteWhere(item, context))
  if (!isPlainObject(where)) return rewriteExpression(where, context)

  const kept: Record<string | symbol, unknown> = {}
  const conditions: unknown[] = []
  for (const key of Reflect.ownKeys(where)) {
    const target = typeof key === 'string' ? resolveName(key, context) : undefined
    const value = where[key]
    if (target && !isPlainLookup(target, key, value)) conditions.push(condition(target, value, context))
    else if (typeof key === 'string') kept[key] = rewriteComparison(value, context)
    // Under `Op.or`, an object's keys are alternatives, and must stay apart.
    else if (key === Op.or && isPlainObject(value)) kept[key] = rewriteWhere(entriesApart(value), context)
    else kept[key] = rewriteWhere(value, context)
  }
  if (conditions.length === 0) return kept
  return { ...kept, [Op.and]: [...[kept[Op.and] ?? []].flat(), ...conditions] }
}

/** Sequelize drops the name before a literal, so `{ note: col('title') }` needs its operator toComparable out. */
function rewriteComparison(value: unknown, context: QueryContext): unknown {
  const operand = rewriteOperand(value, context)
  const isValue = value instanceof DeferredSql || (value instanceof Utils.Col && operand !== value)
  return isValue ? { [Op.eq]: operand } : operand
}

function entriesApart(object: Record<string | symbol, unknown>): unknown[] {
  return Reflect.ownKeys(object).map((key) => ({ [key]: object[key] }))
}

/** A test for present values in a language's own column needs no rewriting, and can use that column's index. */
function isPlainLookup({ field, language, isLocal }: Target, key: string | symbol, value: unknown): boolean {
  if (!isLocal || language === undefined || !field.storage.hasOwnColumns) return false
  return (
    key === field.storage.column(language) && field.type.kind === 'text' && soughtTexts(value) !== undefined
  )
}

function condition(target: Target, value: unknown, context: QueryContext): unknown {
  return placed(target, conditionSql(target, value, context), context)
}

function anyLanguageCondition(target: Target, value: unknown, context: QueryContext): unknown {
  const { dialect, languages } = target.field
  const tests = languages.map((language) => conditionSql({ ...target, language }, value, context))
  // A test of a missing value is NULL, and so is its negation. This makes it false, and still suits an index.
  const decided = (test: string): string => dialect.allOf([test, dialect.anyPresent([test])])
  return placed(target, (table) => dialect.anyOf(tests.map((test) => decided(test(table)))), context)
}

type Render = FieldSql['render']

function conditionSql(target: Target, value: unknown, context: QueryContext): Render {
  const { field, language = field.primary, model, isLocal } = target
  if (value === undefined) throw new UsageError(field.place, 'a condition compares it with undefined.')
  const tag = firstKey(value, field.type.kind !== 'other')
  if (tag !== undefined) {
    const example = field.attribute(tag)
    throw new UsageError(field.place, `a condition cannot be a map of languages. Use names like ${example}.`)
  }
  const lookup = target.language === undefined && !context.isGrouped ? field.kind?.lookup : undefined
  const texts = lookup && soughtTexts(value)
  if (lookup && texts) {
    const chain = field.chain(context.reader)
    return (table) =>
      field.dialect.anyOf(texts.map((text) => lookup(field, text, chain, model.getTableName(), table)))
  }
  const { queryGenerator } = getQueryInterface(model.sequelize)
  return (table) => {
    const inner = { ...context, alias: isLocal ? table : context.alias, isBound: false }
    const operand = rewriteOperand(value instanceof Utils.SequelizeMethod ? { [Op.eq]: value } : value, inner)
    const key = literal(readSql(target, context, table))
    const sql = queryGenerator.whereItemQuery(key, emptyAsNull(operand), {
      field: field.getDefinition(language),
    })
    return sql ? `(${sql})` : '(1 = 1)'
  }
}

/** The texts that a test asks for, if it is a plain equality or a list of them. */
function soughtTexts(test: unknown): string[] | undefined {
  const isSingle = isPlainObject(test) && Reflect.ownKeys(test).length === 1
  const values = [isSingle ? (test[Op.eq] ?? test[Op.in]) : test].flat()
  return values.every((each): each is string => typeof each === 'string' && each !== '') ? values : undefined
}

/** The first key of a map among a test's operands, as in `{ [Op.contains]: { de: 'Katze' } }`. */
function firstKey(test: unknown, isDeep: boolean): string | undefined {
  if (!isPlainObject(test)) return undefined
  const operands = isDeep ? Object.getOwnPropertySymbols(test).flatMap((operator) => test[operator]) : []
  return Object.keys(test)[0] ?? operands.map((operand) => firstKey(operand, true)).find(Boolean)
}

const EQUALITIES: symbol[] = [Op.eq, Op.ne, Op.is, Op.not]

/** '' is one way to say missing, and in SQL a missing value is always NULL. */
function emptyAsNull(test: unknown): unknown {
  if (!isPlainObject(test)) return test === '' ? null : test
  const entries = Object.getOwnPropertySymbols(test).map((operator) => {
    const operand = test[operator]
    const isJunction = operator === Op.or || operator === Op.and
    if (isJunction && Array.isArray(operand)) return [operator, operand.map(emptyAsNull)]
    return [operator, isJunction || EQUALITIES.includes(operator) ? emptyAsNull(operand) : operand]
  })
  return { ...test, ...Object.fromEntries(entries) }
}

function readSql(target: Target, { reader, isGrouped }: QueryContext, alias: string | undefined): string {
  const value = valueSql(target, reader, alias)
  return isGrouped ? target.field.dialect.ofGroup(value) : value
}

/** SQL about the context's own table follows that table to another alias. Any other stays as it is. */
function placed({ model, alias, isLocal }: Target, render: Render, { isBound }: QueryContext): unknown {
  const fields = isLocal && getFields(model)
  if (fields) return new FieldSql(fields, render, alias, isBound)
  return literal(isBound ? protectDollars(render(alias)) : render(alias))
}

/** The right-hand side of a condition, which may compare with a translated column. */
function rewriteOperand(value: unknown, context: QueryContext): unknown {
  if (Array.isArray(value)) return value.map((item) => rewriteOperand(item, context))
  if (!isPlainObject(value)) return rewriteExpression(value, context)

  const rewritten: Record<string | symbol, unknown> = { ...value }
  for (const operator of Object.getOwnPropertySymbols(value)) {
    const operand = value[operator]
    const compared = isPlainObject(operand) ? columnSql(operand[Op.col], context) : undefined
    const equalTo = operator === Op.col ? columnSql(operand, context) : undefined
    if (equalTo) {
      delete rewritten[operator]
      rewritten[Op.eq] = equalTo
    } else rewritten[operator] = compared ?? rewriteOperand(operand, context)
  }
  return rewritten
}

function columnSql(name: unknown, context: QueryContext): unknown {
  const target = typeof name === 'string' ? resolveName(name, context) : undefined
  return target && expression(target, context)
}

/** What a name reads, as something that Sequelize takes wherever it takes a column. */
export function expression(target: Target, context: QueryContext): unknown {
  return placed(target, (alias) => readSql(target, context, alias), context)
}

/** Rewrites `col('title')` and deferred SQL wherever they stand inside `fn`, `cast` and `where`. */
export function rewriteExpression(value: unknown, context: QueryContext): unknown {
  if (value instanceof DeferredSql) {
    const target = value.locate(context)
    if (!target) return value
    return value instanceof DeferredMatch
      ? anyLanguageCondition(target, value.test, context)
      : expression(target, context)
  }
  if (value instanceof FieldSql) {
    const isHere = value.fields === getFields(context.model)
    return isHere ? new FieldSql(value.fields, value.render, context.alias, context.isBound) : value
  }
  if (!(value instanceof Utils.SequelizeMethod) || value instanceof Utils.Literal) return value

  const { args, val, attribute, logic, col, path, conditions } = value as Method
  const changed = (members: Method): unknown =>
    Object.assign(Object.create(Object.getPrototypeOf(value)), value, members)
  if (value instanceof Utils.Col) return columnSql(col, context) ?? value
  if (value instanceof Utils.Fn) {
    return changed({ args: args?.map((arg) => rewriteWhere(arg, { ...context, isGrouped: false })) })
  }
  if (value instanceof Utils.Cast) return changed({ val: rewriteWhere(val, context) })
  if (value instanceof Utils.Where) {
    const { fieldName } = attribute as { fieldName?: string }
    const left = columnSql(fieldName, context) ?? rewriteExpression(attribute, context)
    return changed({ attribute: left, logic: rewriteOperand(logic, context) })
  }
  for (const name of isPlainObject(conditions)
    ? Object.keys(conditions)
    : [String(path).split(/[.[]/)[0] ?? '']) {
    const { field } = resolveName(name, context) ?? {}
    if (field)
      throw new UsageError(field.place, `json() is not supported. Use ${field.attribute(field.primary)}.`)
  }
  return value
}
