/** Translated models that are joined into a query, whose own model need not be translated. */
import { type CallOptions, type Include, type ModelClass, wrap } from '../internals.js'
import { fieldsOf, type ModelFields, readerOf } from '../registry.js'
import { aliasOf, type QueryContext, rootContext } from './context.js'
import { rewriteOrder } from './order.js'
import { rewriteAttributes, rewriteGroup } from './selection.js'
import { rewriteWhere } from './where.js'

/** Sequelize asks a model for its scope in every query that includes it: the one place that sees them all. */
export function followIncludes(fields: ModelFields): void {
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

  const { top, path } = placeOf(include)
  const root = top.model ?? include.model
  const reader = readerOf(outermost(top))
  // The subquery that repeats a join table's condition knows that table by another name.
  const isRepeated = include._pseudo && (include.parent as Include).subQueryFilter
  const context: QueryContext = { model: include.model, alias: aliasOf(root, path), root, reader }
  const grouped = rewriteGroup({ group: top.group }, rootContext(root, reader))

  if (include.where)
    include.where = rewriteWhere(include.where, isRepeated ? { ...context, alias: undefined } : context)
  if (include.on) include.on = rewriteWhere(include.on, context)
  include.attributes ??= Object.keys(include.model.rawAttributes).filter(
    (name) => !include.model._virtualAttributes.has(name),
  )
  include.model._expandAttributes(include)
  rewriteAttributes(include, context, (field) => Boolean(top.raw) || grouped.has(field))

  // A translated model rewrites its own queries. Any other may still name this include's fields.
  if (!fieldsOf(root)) rewriteClauses(top, rootContext(root, reader))
}

/** The options of the SELECT that an include is joined into, and the associations that lead to it. */
function placeOf(include: Include): { top: CallOptions; path: string[] } {
  const path: string[] = []
  let top: CallOptions = include
  for (; top.parent && top.association; top = top.parent as CallOptions) path.unshift((top as Include).as)
  return { top, path }
}

/** The options of the user's call, also from inside a subquery. */
function outermost(options: CallOptions): CallOptions {
  return options.parent && options.language === undefined ? outermost(options.parent as CallOptions) : options
}

/** Every include that is joined into a query, at any depth. */
function joinedIncludes({ include = [] }: CallOptions): Include[] {
  return include.filter(({ separate }) => !separate).flatMap((each) => [each, ...joinedIncludes(each)])
}

/** Sequelize asks no join table for its scope, so these are rewritten once the query is complete. */
export function rewriteJoinTables(options: CallOptions): void {
  for (const include of joinedIncludes(options))
    if (include._pseudo && fieldsOf(include.model)) rewriteInclude(include)
}

/** Rewrites all of a SELECT but its order, which may have to ask the server first. */
export function rewriteClauses(options: CallOptions, context: QueryContext): void {
  if (options.where) options.where = rewriteWhere(options.where, context)
  if (options.having)
    options.having = rewriteWhere(options.having, { ...context, isGrouped: !!options.group })
  const grouped = rewriteGroup(options, context)
  rewriteAttributes(options, context, (field) => Boolean(options.raw) || grouped.has(field))
}

/** A hook for the queries of models without translated fields: it does what could not be done include by include. */
export async function finishUntranslatedQuery(options: CallOptions): Promise<void> {
  const { model } = options
  if (!model || fieldsOf(model) || !joinedIncludes(options).some((include) => fieldsOf(include.model))) return
  rewriteJoinTables(options)
  await rewriteOrder(options, rootContext(model, readerOf(options)))
}
