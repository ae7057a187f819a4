/** Translated models that are joined into a query, whose own model need not be translated. */
import { wrap } from '../../wrap.js'
import { getFields, getLanguageContext, type ModelFields } from '../fields/registry.js'
import { getQueryInterface } from '../host/access.js'
import type { CallOptions, Include, ModelClass } from '../host/types.js'
import { aliasOf, type QueryContext, rootContext } from './context.js'
import { joinedIncludes, type Joins, joinsOf, placeOf } from './joins.js'
import { rewriteOrder } from './order.js'
import { rewriteAttributes, rewriteGroup } from './selection.js'
import { rewriteExpression, rewriteWhere } from './where.js'

/** Sequelize asks a model for its scope in every query that includes it: the one place that sees them all. */
export function followIncludes(fields: ModelFields): void {
  followUntranslatedQueries(fields.model)
  wrap(fields.model, '_injectScope', (inner) => {
    return function (this: ModelClass, options) {
      fields.follow()
      inner.call(this, options)
      // A separate include becomes a query of its own.
      const isSeparate = options.separate ?? Boolean(options.limit)
      if (options.parent && options.association && !isSeparate) rewriteInclude(options as Include)
    }
  })
}

/** The attributes that an include asked for, before its first rewriting. */
const ASKED_FOR = Symbol('attributes asked for')

type Selection = Pick<Include, 'attributes' | 'originalAttributes'>

/** May run twice for one include: `reload` and Sequelize's subqueries use it again, the latter under another alias. */
function rewriteInclude(include: Include & { [ASKED_FOR]?: Selection }): void {
  include[ASKED_FOR] ??= { attributes: include.attributes, originalAttributes: include.originalAttributes }
  Object.assign(include, include[ASKED_FOR])

  const { top } = placeOf(include)
  const context = contextOf(include)
  const grouped = rewriteGroup({ group: top.group }, rootContext(context.root, context.reader))

  rewriteConditions(include, context)
  include.attributes ??= Object.keys(include.model.rawAttributes).filter(
    (name) => !include.model._virtualAttributes.has(name),
  )
  include.model._expandAttributes(include)
  rewriteAttributes(include, context, (field) => Boolean(top.raw) || grouped.has(field))
}

function contextOf(include: Include, joins?: Joins): QueryContext {
  const { top, path } = placeOf(include)
  const root = top.model ?? include.model
  return {
    model: include.model,
    alias: aliasOf(root, path),
    root,
    reader: getLanguageContext(outermost(top)),
    joins,
  }
}

function rewriteConditions(include: Include, context: QueryContext): void {
  // The subquery that repeats a join table's condition knows that table by another name.
  const isRepeated = include._pseudo && (include.parent as Include).subQueryFilter
  if (include.where)
    include.where = rewriteWhere(include.where, isRepeated ? { ...context, alias: undefined } : context)
  if (include.on) include.on = rewriteWhere(include.on, context)
}

/** The options of the user's call, also from inside a subquery. */
function outermost(options: CallOptions): CallOptions {
  return options.parent && options.language === undefined ? outermost(options.parent as CallOptions) : options
}

/**
 * Does what had to wait for the complete query: join tables, which Sequelize never asks for a scope,
 * associations' own scopes, which it adds later, and expressions that read another table.
 */
export function finishIncludes(options: CallOptions): void {
  const includes = joinedIncludes(options)
  if (!options.model || includes.length === 0) return
  const joins = joinsOf(options.model, options)
  for (const include of includes) {
    if (include._pseudo && getFields(include.model)) {
      rewriteInclude(include)
      liftExpressions(include)
    }
    const context = contextOf(include, joins)
    rewriteConditions(include, context)
    if (Array.isArray(include.attributes)) {
      include.attributes = include.attributes.map((item: unknown) =>
        Array.isArray(item) ? [rewriteExpression(item[0], context), item[1]] : item,
      )
    }
    forgetScopes(include)
  }
}

/** Sequelize selects nothing but columns from a join table. Its parent can select the rest, under the same names. */
function liftExpressions(joinTable: Include): void {
  const isExpression = (item: unknown): item is [unknown, string] =>
    Array.isArray(item) && typeof item[0] !== 'string'
  const attributes = joinTable.attributes as unknown[]
  const lifted = attributes.filter(isExpression).map(([sql, name]) => [sql, `${joinTable.as}.${name}`])
  const isKept = (item: unknown): boolean =>
    !isExpression(item) || !lifted.some(([, name]) => name === item[1])
  joinTable.attributes = attributes.filter((item) => !isExpression(item))
  joinTable.parent.attributes = [...(joinTable.parent.attributes as unknown[]).filter(isKept), ...lifted]
}

/** They are part of `where` by now. A subquery that repeats the include would add them again, as written. */
function forgetScopes(include: Include): void {
  const association = include.association as { scope?: unknown; through?: { scope?: unknown } }
  const { scope, through } = association
  if (!scope && !through?.scope) return
  include.association = Object.assign(
    Object.create(association),
    { scope: undefined },
    through && { through: { ...through, scope: undefined } },
  )
}

/** Rewrites all of a SELECT but its order, which may have to ask the server first. */
export function rewriteClauses(options: CallOptions, outer: QueryContext): void {
  const context = { ...outer, joins: joinsOf(outer.root, options) }
  if (options.where) options.where = rewriteWhere(options.where, context)
  if (options.having)
    options.having = rewriteWhere(options.having, { ...context, isGrouped: !!options.group })
  const grouped = rewriteGroup(options, context)
  rewriteAttributes(options, context, (field) => Boolean(options.raw) || grouped.has(field))
}

const FOLLOWED = Symbol('follows untranslated queries')

/**
 * A model without translated fields may still name those of its includes. Its SELECTs are caught at the
 * connection's query interface, because no hook sees a complete `count`, or a call with `hooks: false`.
 */
function followUntranslatedQueries({ sequelize }: ModelClass): void {
  const queryInterface = getQueryInterface(sequelize)
  if (FOLLOWED in queryInterface) return
  Object.defineProperty(queryInterface, FOLLOWED, { value: true })

  wrap(queryInterface, 'select', (inner) => async (model, table, options) => {
    const finished = { ...options }
    await finishUntranslatedQuery(finished)
    return inner.call(queryInterface, model, table, finished)
  })
  wrap(queryInterface, 'rawSelect', (inner) => async (table, options, selector, model) => {
    const finished = { raw: true, ...options }
    await finishUntranslatedQuery(finished)
    return inner.call(queryInterface, table, finished, selector, model)
  })
}

/** Rewrites a SELECT whose main model has no translated fields, if one of its includes has. */
async function finishUntranslatedQuery(options: CallOptions): Promise<void> {
  const { model } = options
  if (!model || getFields(model) || !joinedIncludes(options).some((include) => getFields(include.model)))
    return
  const context = rootContext(model, getLanguageContext(options))
  finishIncludes(options)
  rewriteClauses(options, context)
  await rewriteOrder(options, context)
}
