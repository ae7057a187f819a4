/** Asks a dialect how to sort by one translated name, telling it all that it may make use of. */
import { findLanguage } from '../../language/tag.js'
import type { Page, Sorting } from '../dialect/lists/list-sql.js'
import { getQueryInterface } from '../host/access.js'
import type { CallOptions } from '../host/types.js'
import { describeListedValues, isIndexed, listIndex } from '../schema/indexes.js'
import { type QueryContext, type Target, valueSql } from './context.js'
import { FieldSql } from './field-sql.js'

/** `page` is given where nothing but this name decides the order. */
export function sortingBy(
  target: Target,
  options: CallOptions,
  { reader }: QueryContext,
  page: Omit<Page, 'keyColumn'> | undefined,
): Promise<Sorting> {
  const { field, model, alias = '', isLocal } = target
  const tag = target.language ?? field.getTag(target.reader ?? reader)
  const language = findLanguage(tag, field.languages) ?? tag
  const listed = describeListedValues(model, field, language, (table) => valueSql(target, reader, table))
  const [keyColumn, ...otherKeys] = listed.keyColumns

  const { queryGenerator } = getQueryInterface(model.sequelize)
  const isAlone = isLocal && !options.include?.length
  const hasIndex = isLocal && !options.group && !options.distinct && isIndexed(field, 'order', language)
  return field.dialect.lists.sorting({
    ...listed,
    alias,
    condition: (isAlone && queryGenerator.getWhereConditions(options.where, alias, model)) || undefined,
    index: hasIndex ? async () => (await listIndex(field, 'order', listed, options)).name : undefined,
    page: page && isAlone && keyColumn && otherKeys.length === 0 ? { ...page, keyColumn } : undefined,
    options: isAlone ? options : { transaction: options.transaction, logging: options.logging },
  })
}

/** The part of a sorted table that a query wants, if its rows are the table's own and nothing else. */
export function plainPage(options: CallOptions): Pick<Page, 'limit' | 'offset'> | undefined {
  const { limit, offset, group, having, distinct, groupedLimit, lock, originalAttributes = [] } = options
  // An app's expression among the attributes may be an aggregate or a window over all rows.
  if (group || having || distinct || groupedLimit || lock) return undefined
  const sources = originalAttributes.map((attribute) => [attribute].flat()[0])
  if (!sources.every((source) => typeof source === 'string' || source instanceof FieldSql)) return undefined
  const page = { limit: Number(limit), offset: Number(offset ?? 0) }
  return Object.values(page).every(Number.isSafeInteger) && page.limit > 0 && page.offset >= 0
    ? page
    : undefined
}
