/** Upserts and ignored duplicates whose unique key has a translated name. Such a key exists once per language. */
import { literal, Utils } from 'sequelize'

import { UsageError } from '../../field/errors.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import type { ConflictTarget } from '../dialect/dialect.js'
import { toValueType } from '../dialect/value-type.js'
import type { ModelFields } from '../fields/registry.js'
import type { CallOptions, Index, TableName } from '../host/types.js'
import { isStoredColumn, packDocuments } from '../sql/document-writes.js'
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
    const rules = listTargetRules(fields, parts, condition)
    return {
      rows: rows.map((row) => withExistingKey(fields, generator, table, rules, row)),
      options: { ...options, upsertKeys: [requireKeyColumn(fields)], conflictWhere: undefined },
    }
  }
  const conditions = [...target.conditions, ...(condition ? [`(${condition})`] : [])]
  const conflictWhere = conditions.length > 0 ? literal(dialect.allOf(conditions)) : undefined
  return { rows, options: { ...options, upsertKeys: target.keys.map((key) => literal(key)), conflictWhere } }
}

/** The rules that an upsert by these parts meets. As in an index, it is the rule's own condition that counts. */
function listTargetRules(fields: ModelFields, parts: RulePart[], condition: string | undefined): Rule[] {
  const identify = (all: readonly RulePart[]): string =>
    all
      .map((part) => toRowKey(fields, part))
      .sort()
      .join()
  const declared = listRules(fields).filter(
    (rule) => rule.kind === 'unique' && identify(rule.parts) === identify(parts),
  )
  const named = declared.filter((rule) => !rule.condition || rule.condition === condition)
  if (named.length > 0) return named
  return declared.length > 0 && !condition ? declared : [{ kind: 'unique', parts, condition }]
}

/** SQL for whether a row that is not stored yet meets a condition on the table's columns. */
function meetsCondition(fields: ModelFields, row: Row, condition: string): string {
  const { dialect, model } = fields
  const generator = createGenerator(createWriteScope(model, undefined))
  const defaults = Object.values(model.tableAttributes)
    .filter(({ field }) => isStoredColumn(fields, field))
    .map(({ field, defaultValue }) => [field, Utils.toDefaultValue(defaultValue)])
  const values: Row = {
    ...Object.fromEntries(fields.documents.map(({ storage }) => [storage.column(), null])),
    ...Object.fromEntries(defaults),
    ...packDocuments(fields, row, generator),
  }
  const columns = Object.entries(values)
    .filter(([column]) => condition.toLowerCase().includes(column.toLowerCase()))
    .map(([column, value]) => {
      const definition = isStoredColumn(fields, column) ? model.fieldRawAttributesMap[column] : undefined
      const type = definition && toValueType(definition.type, dialect)
      // The type makes `'1'` equal 1, as it would in the column.
      const sql = dialect.firstPresent(
        [generator.escape(value ?? null, definition), 'NULL'],
        type ?? { kind: 'other' },
      )
      return `${sql} AS ${dialect.quote(column)}`
    })
  return dialect.rowMeets(columns, condition)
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
      return dialect.allOf([
        ...equalities,
        ...(condition ? [condition, meetsCondition(fields, row, condition)] : []),
      ])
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
