/** Why a table cannot take a constraint or an index as it is, in words. */
import type { CallOptions, TableName } from '../host/types.js'
import type { ModelFields } from '../fields/registry.js'
import type { ListIndex } from './indexes.js'
import { remedyFor } from './missing-migration.js'
import { isTranslated, type Rule, type RulePart, uniquePart } from './rules.js'

export interface Table {
  fields: ModelFields
  name: TableName
  columns: readonly string[]
  options: CallOptions
}

export async function obstacleToRule(rule: Rule, table: Table): Promise<string | undefined> {
  const { fields, name, options } = table
  const names = rule.parts.map((part) => (isTranslated(part) ? part.field.attribute(part.language) : part))
  const what = `${rule.kind === 'unique' ? 'unique' : 'required'} (${names.join(', ')})`
  const absence = absentColumn(what, rule.parts, table)
  if (absence) return absence

  const values = rule.parts.map((part) => uniquePart(fields, part).value())
  const count = await (rule.kind === 'unique'
    ? fields.dialect.countRepeated(name, values, options)
    : fields.dialect.countWithoutAny(name, values, options))
  if (count === 0) return undefined
  const breach =
    rule.kind === 'unique' ? `${count} value(s) occur more than once` : `${count} row(s) have no value`
  return `the database does not hold ${what} yet, because ${breach}. Mend the rows, then sync again.`
}

export function obstacleToIndex({ field, language, kind }: ListIndex, table: Table): string | undefined {
  const parts = field.chain({ language }).map((each) => ({ field, language: each }))
  return absentColumn(`the ${kind} index of ${field.attribute(language)}`, parts, table)
}

function absentColumn(
  what: string,
  parts: readonly RulePart[],
  { fields, columns }: Table,
): string | undefined {
  const absent = parts.find((part) => !columns.includes(uniquePart(fields, part).column))
  if (absent === undefined) return undefined
  const remedy = isTranslated(absent) ? ` ${remedyFor(absent.field, absent.language)}` : ''
  return `the database does not hold ${what} yet, because the table has no column ${uniquePart(fields, absent).column}.${remedy}`
}
