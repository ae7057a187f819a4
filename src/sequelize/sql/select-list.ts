/** Translated names in `attributes` and `group`. */
import { literal, Utils } from 'sequelize'
import type { ModelField } from '../fields/model-field.js'
import { DeferredValue } from './field-sql.js'
import { hasColumn, readSql, resolveColumn, resolveInTable, type Scope, type Target } from './scope.js'

/** Resolves an item of `group`, if it is a translated name. */
export function resolveGroupItem(item: unknown, scope: Scope): Target | undefined {
  const parts = [item].flat()
  const [first] = parts
  if (first instanceof DeferredValue) return first.resolve(scope)
  if (first instanceof Utils.Col) return resolveColumn(first.col, scope)
  return typeof first === 'string' ? resolveColumn(parts.join('.'), scope) : undefined
}

/**
 * A plain row gets each name's value from SQL. A record gets the stored languages instead: all of them for a
 * bare name, because the record may be read in another language later.
 */
export function selectAttributes(
  attributes: readonly unknown[],
  scope: Scope,
  isPlain: (field: ModelField) => boolean,
): unknown[] {
  const { table } = scope
  const selected = new Set<string>()
  const once = (name: string, item: unknown): unknown[] =>
    selected.has(name) ? [] : (selected.add(name), [item])

  function selectStored(field: ModelField, languages: readonly string[]): unknown[] {
    if (field.isDocument())
      return once(field.name, [literal(field.storage.selected(table.alias)), field.documentKey])
    return languages.flatMap((each) => {
      const [column, attribute] = [field.storage.column(each), field.attribute(each)]
      return once(attribute, column === attribute ? column : [column, attribute])
    })
  }

  return attributes.flatMap((item) => {
    const [source, alias]: unknown[] = Array.isArray(item) ? item : [item]
    if (typeof source !== 'string' || (Array.isArray(item) && item.length !== 2)) return [item]
    const target = source.includes('.') ? resolveColumn(source, scope) : resolveInTable(source, table)
    if (!target) return [item]

    const { field, language } = target
    const name = alias ?? (hasColumn(table.model, source) ? source : source.split('.').at(-1))
    const isAttribute = target.table === table && name === (language ? field.attribute(language) : field.name)
    if (!isAttribute || isPlain(field)) return [[literal(readSql(target, scope)), name]]
    if (language) return selectStored(field, [language])
    // Without its flags, a record could not tell which languages the bare name may read.
    return [field, field.publishing ?? []].flat().flatMap((each) => selectStored(each, each.languages))
  })
}
