/**
 * Translated names in `order`: text by the language's alphabet, missing values last, ties broken by the primary
 * key, and descending as the exact reverse. This runs before the generator, because it may have to query the server.
 */
import { Association, literal, Op, Utils } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import { getDialect } from '../dialect/index.js'
import type { CallOptions, Definition } from '../host/types.js'
import { DeferredValue } from './field-sql.js'
import { changeScope, HOISTED_PREFIX, OuterOrder, type TranslatingGenerator } from './generator.js'
import { findTable, resolveColumn, resolveInTable, type Target, valueSql } from './scope.js'
import { requestSorting } from './sorting.js'

type Direction = 'ASC' | 'DESC'
type Term = [sql: string, direction: Direction]

/** Replaces `order`, and may add to `attributes` and `where`. The arrays and objects in `options` are not changed. */
export async function resolveOrder(generator: TranslatingGenerator, options: CallOptions): Promise<void> {
  if (!Array.isArray(options.order) && !(options.order instanceof Utils.SequelizeMethod)) return
  const { scope } = generator
  const items: unknown[] = Array.isArray(options.order) ? options.order : [options.order]
  const dialect = getDialect(scope.table.model.sequelize)
  const isDistinct = selectsDistinct(options)
  const order: unknown[] = []
  let tieBreak: Direction | undefined

  const select = (sql: string): Utils.Literal => {
    const name = dialect.quote(`${HOISTED_PREFIX}${order.length}`)
    options.attributes = [...(options.attributes as unknown[]), literal(`${sql} AS ${name}`)]
    return literal(name)
  }

  for (const item of items) {
    const [first, ...rest] = [item].flat()
    if (isAliasOfExpression(first, options) && !isDistinct) {
      order.push(resolveColumn(first, scope) ? [literal(dialect.quote(first)), ...rest] : item)
      continue
    }
    const resolved = resolveItem(generator, item)
    if (!resolved) {
      const hidden = options.subQuery ? writeIfHidden(generator, first) : undefined
      order.push(hidden ? [select(hidden), ...rest] : item)
      continue
    }
    const { isInSubquery } = resolved.target.table
    for (const [sql, direction] of await listTerms(generator, resolved, options, items.length === 1)) {
      if (isInSubquery || (isDistinct && dialect.ordersDistinctBySelection))
        order.push([select(sql), direction])
      else order.push(options.subQuery ? new OuterOrder(`${sql} ${direction}`) : [literal(sql), direction])
      tieBreak = direction
    }
  }

  if (tieBreak && !options.group && !options.distinct && !isDistinct) {
    order.push(...scope.table.model.primaryKeyAttributes.map((key) => [key, tieBreak]))
  }
  options.order = order
}

interface ResolvedItem {
  target: Target
  /** What follows the name: a direction, if anything. */
  rest: unknown[]
}

/** Resolves an item such as `[Category, 'name', 'DESC']`, if it names a translated column. */
function resolveItem(generator: TranslatingGenerator, item: unknown): ResolvedItem | undefined {
  const { scope } = generator
  const given = [item].flat()
  const parts = [...given]
  const [first] = parts
  const isQualified = typeof first === 'string' && first.includes('.')
  if (!isQualified) generator.quote(parts, scope.table.model, '->')

  const path = parts.flatMap((part) => (part instanceof Association ? part.as : []))
  const name = parts[path.length]
  const table = path.length > 0 ? findTable(scope, path) : scope.table
  if (!table) return undefined

  const { Model: model, field } = (name ?? {}) as Partial<Definition>
  let target: Target | undefined
  if (typeof name === 'string')
    target = isQualified ? resolveColumn(name, scope) : resolveInTable(name, table)
  else if (name instanceof DeferredValue) target = name.resolve({ ...scope, table })
  else if (name instanceof Utils.Col) target = resolveColumn(name.col, { ...scope, table })
  else if (model) target = resolveColumn(`${model.name}.${field}`, scope)
  return target && { target, rest: given.slice(path.length + 1) }
}

/** As in Sequelize, an alias in `attributes` takes precedence over a column of the same name. */
function isAliasOfExpression(name: unknown, { originalAttributes = [] }: CallOptions): name is string {
  return originalAttributes.some((item) => Array.isArray(item) && item[1] === name && item[0] !== name)
}

function selectsDistinct({ attributes }: CallOptions): boolean {
  const first: unknown = Array.isArray(attributes) ? [attributes[0]].flat()[0] : undefined
  return first instanceof Utils.Fn && /^distinct$/i.test(String(Reflect.get(first, 'fn')))
}

/** The SQL of an expression, if it reads a translated column that a subquery hides from the outer query. */
function writeIfHidden(generator: TranslatingGenerator, expression: unknown): string | undefined {
  if (!(expression instanceof Utils.SequelizeMethod)) return undefined
  let isHidden = false
  const hoist = (sql: string): string => ((isHidden = true), sql)
  const sql = changeScope(generator, { hoist }).handleSequelizeMethod(expression)
  return isHidden ? sql : undefined
}

async function listTerms(
  generator: TranslatingGenerator,
  { target, rest }: ResolvedItem,
  options: CallOptions,
  isOnlyItem: boolean,
): Promise<Term[]> {
  const { field, table } = target
  const [given = 'ASC', ...extra] = rest
  const [, named, nulls] = /^(ASC|DESC)? ?(?:NULLS (FIRST|LAST))?$/.exec(String(given).toUpperCase()) ?? []
  if (extra.length > 0 || !(named ?? nulls)) {
    throw new UsageError(field.place, `cannot be ordered by "${String(given)}". Use ASC or DESC.`)
  }
  const direction = named === 'DESC' ? 'DESC' : 'ASC'
  const missingDirection = nulls ? (nulls === 'LAST' ? 'ASC' : 'DESC') : direction

  const isPaged = isOnlyItem && missingDirection === direction
  const sorting = await requestSorting(generator, target, options, isPaged ? direction : undefined)
  if (sorting.page) {
    Object.assign(options, { where: { [Op.and]: [options.where ?? {}, literal(sorting.page)] }, offset: 0 })
  }

  const key: Term = [sorting.key, direction]
  if (!sorting.missing && missingDirection === direction) return [key]
  const value = valueSql(target, target.context ?? generator.scope.context, table.alias)
  return [[sorting.missing ?? field.dialect.isMissing(value), missingDirection], key]
}
