/**
 * Rewrites `order`: text by the language's own alphabet, missing values last, the primary key breaking ties,
 * and descending as the exact reverse.
 */
import { literal, Op, Utils } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import { getDialect } from '../dialect/index.js'
import type { CallOptions } from '../host/types.js'
import { type QueryContext, valueSql } from './context.js'
import { containsFieldSql } from './field-sql.js'
import { joinsOf } from './joins.js'
import { followPath, type Path } from './path.js'
import { plainPage, sortingBy } from './sorting.js'
import { rewriteExpression } from './where.js'

type Direction = 'ASC' | 'DESC'
type Term = [sql: string, direction: Direction]

/** The prefix of sort keys that a subquery selects for the query around it. */
export const SORT_KEY = 'tf_sort_'

/** Expects `where` to be rewritten already. */
export async function rewriteOrder(options: CallOptions, outer: QueryContext): Promise<void> {
  if (!options.order) return
  const context = { ...outer, joins: joinsOf(outer.root, options) }
  const items: unknown[] = Array.isArray(options.order) ? options.order : [options.order]
  const order: unknown[] = []
  let tieBreak: Direction | undefined

  for (const item of items) {
    const path = followPath(item, context)
    if (!path) {
      const [first, ...rest] = [item].flat().map((part) => rewriteExpression(part, context))
      if (options.subQuery && containsFieldSql(first))
        order.push([selected(first, options, order.length, context), ...rest])
      else order.push(Array.isArray(item) ? [first, ...rest] : first)
      continue
    }
    const terms = await termsOf(path, options, context, items.length === 1)
    tieBreak = terms.at(-1)?.[1]
    order.push(...placed(terms, path, options, order.length))
  }

  if (tieBreak && !options.group && !options.distinct && !isAggregate(options)) {
    order.push(...context.model.primaryKeyAttributes.map((key) => [key, tieBreak]))
  }
  const isExpression = options.order instanceof Utils.SequelizeMethod
  if (tieBreak || isExpression || Array.isArray(options.order)) options.order = order
}

/** The query around a subquery cannot see a field's columns, so the subquery selects the expression for it. */
function selected(expression: unknown, options: CallOptions, at: number, { model }: QueryContext): unknown {
  const name = `${SORT_KEY}${at}`
  options.attributes = [...(options.attributes as unknown[]), [expression, name]]
  return literal(getDialect(model.sequelize).quote(name))
}

/** Rows that are not records have no key to order by. */
function isAggregate({ attributes }: CallOptions): boolean {
  const first: unknown = Array.isArray(attributes) ? [attributes[0]].flat()[0] : undefined
  return /^distinct$/i.test(String((first as { fn?: unknown } | undefined)?.fn))
}

async function termsOf(
  { target, rest }: Path,
  options: CallOptions,
  context: QueryContext,
  isOnly: boolean,
): Promise<Term[]> {
  const { field } = target
  const [given = 'ASC', ...extra] = rest
  const [, named, nulls] = /^(ASC|DESC)? ?(?:NULLS (FIRST|LAST))?$/.exec(String(given).toUpperCase()) ?? [
    'no',
  ]
  if (extra.length > 0 || !(named ?? nulls)) {
    throw new UsageError(field.place, `cannot be ordered by "${String(given)}". Use ASC or DESC.`)
  }
  const direction = named === 'DESC' ? 'DESC' : 'ASC'
  const missingDirection = nulls ? (nulls === 'LAST' ? 'ASC' : 'DESC') : direction

  const extent = isOnly && missingDirection === direction ? plainPage(options) : undefined
  const page = extent && { ...extent, isDescending: direction === 'DESC' }
  const sorting = await sortingBy(target, options, context, page)
  if (sorting.page)
    Object.assign(options, { where: { [Op.and]: [options.where ?? {}, literal(sorting.page)] }, offset: 0 })

  const key: Term = [sorting.key, direction]
  if (!sorting.missing && missingDirection === direction) return [key]
  const missing = sorting.missing ?? field.dialect.isMissing(valueSql(target, context.reader, target.alias))
  return [[missing, missingDirection], key]
}

/**
 * With a limit and a to-many include, Sequelize selects the main rows in a subquery and repeats the order
 * around it, where only the subquery's attributes and the joined tables can be seen.
 */
function placed(
  terms: Term[],
  { associations, aliases, target }: Path,
  options: CallOptions,
  at: number,
): unknown[] {
  if (!options.subQuery) return terms.map(([sql, direction]) => [literal(sql), direction])
  const { dialect } = target.field

  // A required to-one include is joined inside the subquery, and is as hidden as the main table.
  const source = aliases.reduce<CallOptions | undefined>(
    (from, alias) => from?.include?.find(({ as }) => as === alias),
    options,
  )
  if (!source?.subQuery) {
    // Only an item that begins with an association stays out of the subquery, and Sequelize puts that
    // table's name before it. So the first term is one that starts with a column and changes nothing.
    const key = target.model.rawAttributes[target.model.primaryKeyAttributes[0] ?? '']?.field ?? ''
    const all: Term[] = [[dialect.quote(key) + ' IS NULL', terms[0]?.[1] ?? 'ASC'], ...terms]
    return [[...associations, literal(all.map((term) => term.join(' ')).join(', '))]]
  }
  return terms.map(([sql, direction], index) => {
    const name = dialect.quote(`${SORT_KEY}${at + index}`)
    options.attributes = [...(options.attributes as unknown[]), literal(`${sql} AS ${name}`)]
    return [literal(name), direction]
  })
}
