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

function rewriteInclude(include: Include): void {
  const path: string[] = []
  let top: CallOptions = include
  for (; top.parent && top.association; top = top.parent as CallOptions) path.unshift((top as Include).as)

  const root = top.model ?? include.model
  const reader = readerOf(top)
  const context: QueryContext = { model: include.model, alias: aliasOf(root, path), root, reader }
  const grouped = rewriteGroup({ group: top.group }, rootContext(root, reader))

  if (include.where) include.where = rewriteWhere(include.where, context)
  if (include.on) include.on = rewriteWhere(include.on, context)
  include.attributes ??= Object.keys(include.model.rawAttributes).filter(
    (name) => !include.model._virtualAttributes.has(name),
  )
  include.model._expandAttributes(include)
  rewriteAttributes(include, context, (field) => Boolean(top.raw) || grouped.has(field))

  // A translated model rewrites its own queries. Any other may still name this include's fields.
  if (!fieldsOf(root)) rewriteClauses(top, rootContext(root, reader))
}

/** Rewrites all of a SELECT but its order, which may have to ask the server first. */
export function rewriteClauses(options: CallOptions, context: QueryContext): void {
  if (options.where) options.where = rewriteWhere(options.where, context)
  if (options.having) options.having = rewriteWhere(options.having, context)
  const grouped = rewriteGroup(options, context)
  rewriteAttributes(options, context, (field) => Boolean(options.raw) || grouped.has(field))
}

/** A hook for the queries of models without translated fields, which may be ordered by an included one's. */
export function orderByIncluded(options: CallOptions): Promise<void> | undefined {
  const { model, include, order } = options
  if (!include || !order || !model || fieldsOf(model) || !includesTranslated(include)) return undefined
  return rewriteOrder(options, rootContext(model, readerOf(options)))
}

function includesTranslated(includes: readonly Include[] = []): boolean {
  return includes.some(({ model, include }) => fieldsOf(model) || includesTranslated(include))
}
