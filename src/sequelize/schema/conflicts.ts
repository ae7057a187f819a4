/** Upserts and ignored duplicates whose unique key has a translated name. Such a key exists once per language. */
import { literal } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ConflictTarget } from '../dialect/dialect.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Index, TableName } from '../host/types.js'
import { escapeDollars } from '../sql/field-sql.js'
import { createGenerator, type TranslatingGenerator } from '../sql/generator.js'
import { createWriteScope } from '../sql/scope.js'
import {
  isTranslated,
  listIndexedNames,
  listPartsByLanguage,
  listRules,
  type Rule,
  type RulePart,
  toRowKey,
  toUniquePart,
} from './rules.js'

export interface Insert {
  rows: Row[]
  options: CallOptions
}

/** Points an INSERT's ON CONFLICT clause at the rule of the language that it writes. */
export function resolveConflicts(
  fields: ModelFields,
  generator: TranslatingGenerator,
  table: TableName,
  { rows, options }: Insert,
): Insert {
  const { dialect } = fields
  const findTarget = (parts: RulePart[]): ConflictTarget | undefined =>
    dialect.conflictTarget(parts.map((part) => toUniquePart(fields, part)))

  if (options.ignoreDuplicates) {
    const rules = listRules(fields).filter(({ kind, parts }) => kind === 'unique' && !findTarget(parts))
    const distinct = rules.reduce((kept, rule) => dropRepeats(fields, rule, kept), rows)
    return { rows: distinct.map((row) => withExistingKey(fields, generator, table, rules, row)), options }
  }

  const keys = listIndexedNames({ fields: (options.upsertKeys ?? []) as Index['fields'] })
  if (!options.updateOnDuplicate || !keys.some((key) => fields.findColumn(key))) return { rows, options }

  const candidates = listPartsByLanguage(fields, keys)
  const written = candidates.filter(({ parts }) => rows.some((row) => hasValues(fields, parts, row)))
  const active = fields.all.map((field) => field.chain(generator.scope.context)[0])
  const chosen = written.find(({ language }) => active.includes(language)) ?? written[0] ?? candidates[0]
  const { parts = [], language } = chosen ?? {}
  const own = createGenerator(createWriteScope(fields.model, { language, fallback: false }))
  const condition = own.whereItemsQuery(options.conflictWhere) || undefined

  const target = findTarget(parts)
  if (!target) {
    const rule: Rule = { kind: 'unique', parts, condition }
    return {
      rows: rows.map((row) => withExistingKey(fields, generator, table, [rule], row)),
      options: { ...options, upsertKeys: [requireKeyColumn(fields)], conflictWhere: undefined },
    }
  }
  const conditions = [...target.conditions, ...(condition ? [`(${condition})`] : [])]
  const conflictWhere = conditions.length > 0 ? literal(dialect.allOf(conditions)) : undefined
  return { rows, options: { ...options, upsertKeys: target.keys.map((key) => literal(key)), conflictWhere } }
}

function readPart(fields: ModelFields, part: RulePart, row: Row): unknown {
  return row[toRowKey(fields, part)]
}

function hasValues(fields: ModelFields, parts: readonly RulePart[], row: Row): boolean {
  return parts.every((part) => !isMissing(readPart(fields, part, row)))
}

/** A trigger would refuse the whole statement if two of its own rows were equal. */
function dropRepeats(fields: ModelFields, { parts, condition }: Rule, rows: Row[]): Row[] {
  const seen = new Set<string>()
  return rows.filter((row) => {
    if (condition || !hasValues(fields, parts, row)) return true
    const key = JSON.stringify(parts.map((part) => String(readPart(fields, part, row))))
    return !seen.has(key) && seen.add(key)
  })
}

/**
 * ON CONFLICT cannot meet a rule that triggers enforce. So the new row takes the primary key of the row that it
 * would duplicate, within the same statement, and meets it there.
 */
function withExistingKey(
  fields: ModelFields,
  generator: TranslatingGenerator,
  table: TableName,
  rules: readonly Rule[],
  row: Row,
): Row {
  const { dialect, model } = fields
  const escape = (column: string, value: unknown): string =>
    generator.escape(value, model.fieldRawAttributesMap[column])
  const matches = rules
    .filter(({ parts }) => hasValues(fields, parts, row))
    .map(({ parts, condition }) => {
      const equalities = parts.map((part) => {
        const column = toRowKey(fields, part)
        const value = isTranslated(part) ? part.field.storage.value(part.language) : dialect.column(part)
        return dialect.same(value, escape(column, row[column]))
      })
      return dialect.allOf([...equalities, ...(condition ? [condition] : [])])
    })
  if (matches.length === 0) return row
  const key = requireKeyColumn(fields)
  const existing = dialect.selectOne(table, dialect.column(key), dialect.anyOf(matches))
  const sql = dialect.firstPresent([existing, escape(key, row[key] ?? null)], { kind: 'other' })
  return { ...row, [key]: literal(escapeDollars(sql, generator.scope.isBound)) }
}

function requireKeyColumn(fields: ModelFields): string {
  const [key, ...others] = fields.model.primaryKeyAttributes
  if (key && others.length === 0) return fields.toColumn(key)
  const remedy = `Use the storage 'columns', or give the model a primary key of one attribute.`
  throw new UsageError(
    fields.model.name,
    `SQLite cannot skip or update a duplicate of a value in JSON. ${remedy}`,
  )
}
