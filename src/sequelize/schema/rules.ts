/** The rules of a model's fields that the database itself holds: `required` and `unique`. */
import { ConfigurationError } from '../../field/errors.js'
import type { UniquePart } from '../dialect/dialect.js'
import type { Index, ModelClass } from '../host/types.js'
import { type ModelField, uniqueKeyName } from '../fields/model-field.js'
import type { ModelFields, Reference } from '../fields/registry.js'
import { toValueType } from '../dialect/value-type.js'

/** One language of a field, or the column of an untranslated attribute. */
export type RulePart = Required<Reference> | string

export interface Rule {
  kind: 'required' | 'any' | 'unique'
  /** At least one of them is translated. */
  parts: RulePart[]
  message?: string | undefined
}

export const isTranslated = (part: RulePart): part is Required<Reference> => typeof part !== 'string'

/** Unique keys and indexes of the model that name a translated field, which Sequelize could not create. */
const adopted = new WeakMap<ModelFields, Map<string, { names: string[]; message?: string | undefined }>>()

/** Takes over from Sequelize the keys and indexes that involve translated fields. Runs after each refresh. */
export function adoptIndexes(fields: ModelFields): void {
  const { model } = fields
  const keys = adopted.get(fields) ?? new Map()
  adopted.set(fields, keys)

  for (const name of new Set(fields.all.flatMap((field) => uniqueKeyName(field.definition.unique) ?? []))) {
    const sharing = fields.all.filter((field) => uniqueKeyName(field.definition.unique) === name)
    const names = [...(model.uniqueKeys[name]?.fields ?? []), ...sharing.map((field) => field.name)]
    const message = sharing.map(getUniqueMessage).find(Boolean) ?? model.uniqueKeys[name]?.msg ?? undefined
    keys.set(`key ${name}`, { names, message })
    delete model.uniqueKeys[name]
  }

  model._indexes = model._indexes.flatMap((index) => {
    const names = listIndexedNames(index)
    const field = names
      .map((name) => fields.find(name))
      .find((reference) => reference && !reference.language)?.field
    const involved = field ?? names.map((name) => fields.find(name)?.field).find(Boolean)
    if (!involved || (!field && involved.storage.hasOwnColumns)) return [index]
    if (index.unique && !index.where) {
      keys.set(`index ${index.name}`, { names })
      return []
    }
    // On a document column, an index on the field's name is one on that column, such as a GIN index.
    if (!involved.storage.hasOwnColumns && field && !index.unique) return [index]
    const example = involved.storage.hasOwnColumns
      ? ` Name a column, such as ${involved.storage.column(involved.primary)}.`
      : ''
    throw new ConfigurationError(
      involved.place,
      `the index ${index.name} can only be unique, without "where".${example}`,
    )
  })
}

export function listIndexedNames({ fields = [] }: Index): string[] {
  return fields.map((entry) => (typeof entry === 'string' ? entry : (entry.name ?? entry.attribute ?? '')))
}

function getUniqueMessage({ definition: { unique } }: ModelField): string | undefined {
  return typeof unique === 'object' ? unique.msg : undefined
}

export function listRules(fields: ModelFields): Rule[] {
  const shared = [...(adopted.get(fields)?.values() ?? [])]
  return [
    ...fields.all.flatMap((field) => [...requiredRules(field), ...uniqueRules(field)]),
    ...shared.flatMap(({ names, message }) =>
      sharedKeys(fields, names).map((parts): Rule => ({ kind: 'unique', parts, message })),
    ),
  ]
}

function requiredRules(field: ModelField): Rule[] {
  const { required, languages, storage, type } = field
  if (required === 'any') return [{ kind: 'any', parts: languages.map((language) => ({ field, language })) }]
  // NOT NULL already says it all for a column that cannot be empty.
  if (storage.hasOwnColumns && type.kind !== 'text') return []
  return required.map((language) => ({ kind: 'required', parts: [{ field, language }] }))
}

function uniqueRules(field: ModelField): Rule[] {
  return field.uniqueGroups.map((group) => ({
    kind: 'unique',
    parts: group.map((language) => ({ field, language })),
    message: getUniqueMessage(field),
  }))
}

/** A key with bare names in it holds for each language that those fields have in common. */
function sharedKeys(fields: ModelFields, names: readonly string[]): RulePart[][] {
  const references = names.map((name) => fields.find(name) ?? getColumn(fields.model, name))
  const bare = references.flatMap((each) => (typeof each !== 'string' && !each.language ? [each.field] : []))
  const languages = bare[0]?.languages.filter((each) => bare.every((field) => field.languages.includes(each)))
  return (languages ?? ['']).map((language) =>
    references.map((each) => (typeof each === 'string' ? each : { language, ...each })),
  )
}

function getColumn(model: ModelClass, name: string): string {
  return model.rawAttributes[name]?.field ?? name
}

export function uniquePart({ model, dialect }: ModelFields, part: RulePart): UniquePart {
  if (isTranslated(part)) {
    const { field, language } = part
    const { storage } = field
    const value = (row?: string): string => storage.constrained(language, row)
    return {
      value,
      type: field.getType(language),
      column: storage.column(language),
      isWholeColumn: storage.hasOwnColumns,
    }
  }
  const definition = model.fieldRawAttributesMap[part]
  const type = definition ? toValueType(definition.type, dialect) : ({ kind: 'other' } as const)
  return {
    value: (row) => dialect.column(part, row),
    type,
    column: part,
    isWholeColumn: true,
    isUntranslated: true,
  }
}
