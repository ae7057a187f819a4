/** The rules of a model's fields that the database itself enforces: `required` and `unique`. */
import { Utils } from 'sequelize'
import type { UniquePart } from '../dialect/dialect.js'
import { objectName } from '../dialect/object-names.js'
import { toValueType } from '../dialect/value-type.js'
import { type ModelField, uniqueKeyName } from '../fields/model-field.js'
import type { ModelFields, Reference } from '../fields/registry.js'
import type { Index, TableName } from '../host/types.js'
import { createGenerator } from '../sql/generator.js'
import { createWriteScope } from '../sql/scope.js'

/** One language of a field, or the column of an untranslated attribute. */
export type RulePart = Required<Reference> | string

export interface Rule {
  kind: 'required' | 'any' | 'unique'
  /** At least one of them is translated. */
  parts: RulePart[]
  message?: string | undefined
  /** SQL that limits a unique rule to some rows. */
  condition?: string | undefined
}

/** A rule with the indexes, checks or triggers that enforce it. */
export interface RuleObject {
  name: string
  rule: Rule
  create: string[]
}

export const isTranslated = (part: RulePart): part is Required<Reference> => typeof part !== 'string'

/** The columns of an index. An expression has no name. */
export function listIndexedNames({ fields }: Pick<Index, 'fields'>): string[] {
  return fields.map((entry) => {
    if (entry instanceof Utils.SequelizeMethod) return ''
    return typeof entry === 'string' ? entry : (entry.name ?? entry.attribute ?? '')
  })
}

/** Whether a rule takes the place of one of the model's own indexes, which Sequelize could not create. */
export function isReplacedByRule(fields: ModelFields, index: Index): boolean {
  const names = listIndexedNames(index)
  const references = names.flatMap((name) => fields.findColumn(name) ?? [])
  const lacksColumn = references.some(({ field, language }) => !language || field.isDocument())
  return Boolean(index.unique) && lacksColumn && !names.includes('')
}

export function listRules(fields: ModelFields): Rule[] {
  const { model } = fields
  const unique = (
    columns: readonly string[],
    { message, where }: { message?: string; where?: unknown } = {},
  ) =>
    listPartsByLanguage(fields, columns).map(({ parts, language }): Rule => {
      const generator = createGenerator(createWriteScope(model, { language, fallback: false, drafts: true }))
      return { kind: 'unique', parts, message, condition: generator.whereItemsQuery(where) || undefined }
    })

  // An attribute's own `unique: true` is among its field's options, and has its rules from there.
  const names = new Set(fields.all.flatMap((field) => uniqueKeyName(field.definition.unique) ?? []))
  const namedKeys = [...names].flatMap((name) => {
    const { fields: columns = [], msg } = model.uniqueKeys[name] ?? {}
    // The order of a rule's parts is part of its name in the database.
    const rank = (column: string): number => Number(fields.findColumn(column) !== undefined)
    return unique(
      columns.toSorted((one, other) => rank(one) - rank(other)),
      { message: msg ?? undefined },
    )
  })
  const indexes = model._indexes.filter((index) => isReplacedByRule(fields, index))
  return [
    ...fields.all.flatMap((field) => [...listRequiredRules(field), ...listUniqueRules(field)]),
    ...namedKeys,
    ...indexes.flatMap((index) => unique(listIndexedNames(index), { where: index.where })),
    ...fields.uniqueKeys.flatMap((key) => unique(key)),
  ]
}

function listRequiredRules(field: ModelField): Rule[] {
  const { required, languages, storage, type } = field
  if (required === 'any') return [{ kind: 'any', parts: languages.map((language) => ({ field, language })) }]
  // NOT NULL is enough for a column that cannot be empty.
  if (storage.hasOwnColumns && type.kind !== 'text') return []
  return required.map((language) => ({ kind: 'required', parts: [{ field, language }] }))
}

function listUniqueRules(field: ModelField): Rule[] {
  const { unique } = field.definition
  return field.uniqueGroups.map((group) => ({
    kind: 'unique',
    parts: group.map((language) => ({ field, language })),
    message: typeof unique === 'object' ? unique.msg : undefined,
  }))
}

/** A key with bare names in it holds for each language that those fields have in common. */
export function listPartsByLanguage(
  fields: ModelFields,
  names: readonly string[],
): { language: string | undefined; parts: RulePart[] }[] {
  const references = names.map((name) => fields.findColumn(name) ?? fields.toColumn(name))
  const bare = references.flatMap((each) => (typeof each !== 'string' && !each.language ? [each.field] : []))
  return (listSharedLanguages(bare) ?? [undefined]).map((language) => ({
    language,
    parts: references.map((each) =>
      typeof each === 'string' ? each : { language: language ?? '', ...each },
    ),
  }))
}

export function listSharedLanguages(all: readonly ModelField[]): string[] | undefined {
  return all[0]?.languages.filter((language) => all.every((field) => field.languages.includes(language)))
}

/** The key under which a statement's row has a part's value. */
export function toRowKey(fields: ModelFields, part: RulePart): string {
  return isTranslated(part) ? fields.toColumn(part.field.attribute(part.language)) : part
}

export function toUniquePart({ model, dialect }: ModelFields, part: RulePart): UniquePart {
  if (isTranslated(part)) {
    const { field, language } = part
    const { storage } = field
    return {
      value: (row) => storage.constrained(language, row),
      type: field.getType(language),
      column: storage.column(language),
      isWholeColumn: storage.hasOwnColumns,
      isExact: field.capabilities.isExact,
    }
  }
  const definition = model.fieldRawAttributesMap[part]
  return {
    value: (row) => dialect.column(part, row),
    type: definition ? toValueType(definition.type, dialect) : { kind: 'other' },
    column: part,
    isWholeColumn: true,
    isUntranslated: true,
  }
}

export function listRuleObjects(fields: ModelFields, table: TableName): RuleObject[] {
  const { dialect } = fields
  const objects = listRules(fields).map((rule) => {
    const parts = rule.parts.map((part) => toUniquePart(fields, part))
    const create = (name: string): string[] =>
      rule.kind === 'unique'
        ? dialect.createUnique(table, name, parts, rule.condition)
        : dialect.createCheck(table, name, (row) => dialect.anyPresent(parts.map(({ value }) => value(row))))
    const { field, language = '' } = rule.parts.find(isTranslated) ?? {}
    const subject = rule.kind === 'any' ? field?.name : field?.attribute(language)
    const name = objectName(subject ?? '', rule.kind, create(''))
    return { name, rule, create: create(name) }
  })
  return [...new Map(objects.map((object) => [object.name, object])).values()]
}
