/**
 * The indexes, checks and triggers behind a model's rules. Each is named `tf_<field>_<language>_<kind>_<digest>`,
 * with a digest of its definition, so a name that exists is up to date and any other of that form is obsolete.
 */
import { createHash } from 'node:crypto'

import type { TableName } from '../host/types.js'
import type { ModelFields } from '../fields/registry.js'
import { isTranslated, type Rule, listRules, uniquePart } from './rules.js'

export interface SchemaObject {
  name: string
  rule: Rule
  create: string[]
}

/** An object may consist of several, numbered ones. */
const OWN_NAME = /^(tf_\w+_[0-9a-f]{8})(?:_\d+)?$/

/** PostgreSQL cuts names at 63 bytes, and the digest and a number have to fit. */
const MAX_DESCRIPTION = 38

/** The name of the plugin's object that a database object belongs to, if to any. */
export function findOwnObjectName(name: string): string | undefined {
  return OWN_NAME.exec(name)?.[1]
}

/** `definition` is the statements that would make the object under an empty name. */
export function objectName(subject: string, kind: string, definition: readonly string[]): string {
  const digest = createHash('sha256').update(definition.join()).digest('hex').slice(0, 8)
  return `tf_${subject.replace(/\W/g, '_').toLowerCase().slice(0, MAX_DESCRIPTION)}_${kind}_${digest}`
}

export function schemaObjects(fields: ModelFields, table: TableName): SchemaObject[] {
  const objects = listRules(fields).map((rule) => {
    const statements = (name: string): string[] => createStatements(fields, table, rule, name)
    const name = objectName(describe(rule), rule.kind, statements(''))
    return { name, rule, create: statements(name) }
  })
  return [...new Map(objects.map((object) => [object.name, object])).values()]
}

function describe({ kind, parts }: Rule): string {
  const { field, language } = parts.find(isTranslated) ?? {}
  return (kind === 'any' ? field?.name : field?.attribute(language ?? '')) ?? ''
}

function createStatements(fields: ModelFields, table: TableName, rule: Rule, name: string): string[] {
  const { dialect } = fields
  const parts = rule.parts.map((part) => uniquePart(fields, part))
  if (rule.kind === 'unique') return dialect.createUnique(table, name, parts)
  return dialect.createCheck(table, name, (row) => dialect.anyPresent(parts.map(({ value }) => value(row))))
}
