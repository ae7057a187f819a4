/** What the names in one part of a query refer to. */
import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import { getDialect } from '../dialect/index.js'
import type { ModelClass } from '../host/types.js'
import { getLanguageChain, getFields, type Reference } from '../fields/registry.js'
import { type Joins, refuseUnqualified } from './joins.js'

export interface QueryContext {
  /** The model that plain names belong to. */
  model: ModelClass
  /** Its table's quoted alias. An UPDATE or a DELETE has none. */
  alias: string | undefined
  /** The model that paths such as `$category.name$` start from. */
  root: ModelClass
  reader: LanguageContext | undefined
  /** The statement's tables, once all are known. An UPDATE or a DELETE has none but its own. */
  joins?: Joins
  /** Whether Sequelize will search the statement's text for bind parameters. */
  isBound?: boolean
  /** Whether names stand for the value of a group of rows: in HAVING, outside any function. */
  isGrouped?: boolean
}

/** A name, resolved to a field and the table that it is read from. */
export interface Target extends Reference {
  model: ModelClass
  alias: string | undefined
  /** Whether that is the context's own table. */
  isLocal: boolean
  /** Whose view it takes, if not the context's. */
  reader?: LanguageContext
}

export function rootContext(model: ModelClass, reader: LanguageContext | undefined): QueryContext {
  return { model, root: model, reader, alias: aliasOf(model, [model.name]) }
}

/** The alias that Sequelize gives the table at the end of a path of associations. */
export function aliasOf(model: ModelClass, path: readonly string[]): string {
  return getDialect(model.sequelize).quote(path.join('->'))
}

/** Resolves `title`, `title_de`, `Post.title`, `category.name` or `$author.country.name$`, if translated. */
export function resolveName(name: string, context: QueryContext): Target | undefined {
  const own = getFields(context.model)?.find(name)
  if (own) return { ...own, model: context.model, alias: context.alias, isLocal: true }

  const path = name.replace(/^\$(.*)\$$/, '$1').split(/\.|->/)
  const last = path.pop() ?? ''
  if (path.length === 0) {
    if (last !== name) return resolveName(last, context)
    if (context.joins) refuseUnqualified(name, context.joins)
    return undefined
  }

  const { root } = context
  const isRoot = path.length === 1 && path[0] === root.name && !root.associations[root.name]
  const model = isRoot
    ? root
    : path.reduce<ModelClass | undefined>((from, as) => from?.associations[as]?.target, root)
  if (!model) return refuseJsonPath([...path, last], context)
  const reference = getFields(model)?.find(last)
  return reference && { ...reference, model, alias: context.alias && aliasOf(model, path), isLocal: false }
}

/** `title.de` would work in one storage only, and without the rule for missing values. */
function refuseJsonPath(parts: readonly string[], context: QueryContext): undefined {
  const [name = '', key = '', ...rest] = parts
  const field = getFields(context.model)?.bare(name)
  if (!field) {
    const { root } = context
    const model = context.model.associations[name]?.target ?? (name === root.name ? root : undefined)
    return model && rest.length > 0 ? refuseJsonPath([key, ...rest], { ...context, model }) : undefined
  }
  if (field.type.kind === 'other') return undefined
  throw new UsageError(field.place, `"${name}.${key}" is not supported. Write ${field.attribute(key)}.`)
}

/** SQL for what a name reads. */
export function valueSql(
  target: Reference & Pick<Target, 'reader'>,
  reader: LanguageContext | undefined,
  alias: string | undefined,
): string {
  const { field } = target
  const chain = getLanguageChain(target, target.reader ?? reader)
  // A reader with nothing to fall back on sees no value, but one of the field's type.
  return chain.length > 0 ? field.storage.shown(chain, alias) : field.storage.nothing(field.primary, alias)
}
