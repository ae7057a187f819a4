/** Why a constraint or an index cannot be created on a table as it is. */
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, TableName } from '../host/types.js'
import type { ListIndex } from '../sql/list-indexes.js'
import { adviseOnMissingColumn } from './missing-migration.js'
import { isTranslated, type Rule, type RulePart, toUniquePart } from './rules.js'

export interface StoredTable {
  fields: ModelFields
  name: TableName
  columns: readonly string[]
  options: CallOptions
}

export async function findRuleObstacle(rule: Rule, table: StoredTable): Promise<string | undefined> {
  const { fields, name, options } = table
  const isUnique = rule.kind === 'unique'
  const names = rule.parts.map((part) => (isTranslated(part) ? part.field.attribute(part.language) : part))
  const subject = `the ${isUnique ? 'unique index' : 'check for a required value'} on ${names.join(', ')}`
  const absence = findMissingColumn(subject, rule.parts, table)
  if (absence) return absence

  const values = rule.parts
    .map((part) => toUniquePart(fields, part))
    .map(({ value, isExact }) => (isExact ? fields.dialect.exactly(value()) : value()))
  const count = await (isUnique
    ? fields.dialect.countRepeated(name, values, options, rule.condition)
    : fields.dialect.countWithoutAny(name, values, options))
  if (count === 0) return undefined
  const [one, many] = isUnique
    ? ['value is duplicated', 'values are duplicated']
    : ['row has no value', 'rows have no value']
  return `Cannot create ${subject}: ${count} ${count === 1 ? one : many}. Fix the rows and run sync() again.`
}

export function findIndexObstacle(
  { field, language, kind }: ListIndex,
  table: StoredTable,
): string | undefined {
  const parts = [field, field.publishing ?? []].flat().flatMap((read) =>
    field
      .chain({ language })
      .filter((each) => read.languages.includes(each))
      .map((each) => ({ field: read, language: each })),
  )
  return findMissingColumn(`the ${kind} index on ${field.attribute(language)}`, parts, table)
}

function findMissingColumn(
  subject: string,
  parts: readonly RulePart[],
  { fields, columns }: StoredTable,
): string | undefined {
  const absent = parts.find((part) => !hasColumn(columns, toUniquePart(fields, part).column))
  if (absent === undefined) return undefined
  const remedy = isTranslated(absent) ? ` ${adviseOnMissingColumn(absent.field, absent.language)}` : ''
  return `Cannot create ${subject}: the table has no column ${toUniquePart(fields, absent).column}.${remedy}`
}

/** With `quoteIdentifiers: false`, PostgreSQL stores every name in lower case. */
export function hasColumn(columns: readonly string[], name: string): boolean {
  return columns.includes(name) || columns.includes(name.toLowerCase())
}
