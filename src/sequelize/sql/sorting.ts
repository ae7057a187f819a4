/** Asks the dialect how to sort by one translated name, and tells it what it may optimise. */
import { matchLanguage } from '../../language/match.js'
import type { Page, Sorting } from '../dialect/lists/list-sql.js'
import type { CallOptions } from '../host/types.js'
import { FieldSql } from './field-sql.js'
import type { TranslatingGenerator } from './generator.js'
import { describeListedValues, describeListIndex, isIndexed } from './list-indexes.js'
import { type Target, valueSql } from './scope.js'

/** `pageDirection` is given where this name alone decides the order. */
export function requestSorting(
  generator: TranslatingGenerator,
  target: Target,
  options: CallOptions,
  pageDirection: 'ASC' | 'DESC' | undefined,
): Promise<Sorting> {
  const { scope } = generator
  const { field, table } = target
  const { model, alias = '' } = table
  const context = target.context ?? scope.context
  const tag = target.language ?? field.getTag(context)
  const language = matchLanguage(tag, field.languages) ?? tag
  const listed = describeListedValues(model, field, language, (each) => valueSql(target, context, each))

  // Replacements and bind parameters are numbered for the whole statement, so its condition cannot be repeated.
  const hasParameters = Boolean(options.bind) || Array.isArray(options.replacements)
  const isAlone = scope.tables.length === 1 && !hasParameters
  const hasIndex =
    table === scope.table && !options.group && !options.distinct && isIndexed(field, 'order', language)
  const { transaction, logging, searchPath } = options
  return field.dialect.lists.sorting({
    ...listed,
    alias,
    isGrouped: Boolean(options.group),
    condition: (isAlone && generator.getWhereConditions(options.where, alias, model)) || undefined,
    index: hasIndex ? async () => (await describeListIndex(field, 'order', listed, options)).name : undefined,
    page:
      isAlone && pageDirection ? findPage(options, listed.keyColumns, pageDirection === 'DESC') : undefined,
    options: isAlone ? options : { transaction, logging, searchPath },
  })
}

/** The part of the sorted table that a query wants, if its rows are the table's own and nothing else. */
function findPage(
  options: CallOptions,
  keyColumns: readonly string[],
  isDescending: boolean,
): Page | undefined {
  const { group, having, distinct, groupedLimit, lock, originalAttributes = [] } = options
  const [keyColumn, ...otherKeys] = keyColumns
  if (!keyColumn || otherKeys.length > 0 || group || having || distinct || groupedLimit || lock)
    return undefined
  // An app's expression among the attributes may be an aggregate or a window over all rows.
  const sources = originalAttributes.map((attribute) => [attribute].flat()[0])
  if (!sources.every((source) => typeof source === 'string' || source instanceof FieldSql)) return undefined
  const [limit, offset] = [Number(options.limit), Number(options.offset ?? 0)]
  const isValid = Number.isSafeInteger(limit) && Number.isSafeInteger(offset) && limit > 0 && offset >= 0
  return isValid ? { limit, offset, keyColumn, isDescending } : undefined
}
