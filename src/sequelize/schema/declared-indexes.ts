/** The model's own `indexes`. One that names a translated attribute becomes an index for each language. */
import { createHash } from 'node:crypto'
import { literal, Utils } from 'sequelize'
import { warn } from '../../field/errors.js'
import { isPlainObject } from '../../field/row.js'
import { toAttribute } from '../../language/tag.js'
import type { ModelFields, Reference } from '../fields/registry.js'
import type { Index, IndexColumn } from '../host/types.js'
import { createGenerator } from '../sql/generator.js'
import { createWriteScope } from '../sql/scope.js'
import { isReplacedByRule, listIndexedNames, listSharedLanguages } from './rules.js'

const MAX_NAME_LENGTH = 63

/** The indexes for Sequelize to create. Unique ones on plain names are left to the rules. */
export function expandIndexes(fields: ModelFields): Index[] {
  return fields.model._indexes.flatMap((index) => {
    if (isReplacedByRule(fields, index)) return []
    const references = listReferences(fields, index)
    const lackingColumn = references.filter(({ field, language }) => !language || field.isDocument())
    if (lackingColumn.length === 0 || isOnWholeDocument(index, references)) return [index]

    const bare = references.flatMap(({ field, language }) => (language ? [] : field))
    const languages = listSharedLanguages(bare) ?? [undefined]
    const expanded = languages.map((language, at) => ({
      ...translateIndex(fields, index, language),
      // The primary language keeps the name, since a migration has renamed the column under the existing index.
      name:
        at === 0 && references.every(({ field }) => !field.isDocument())
          ? index.name
          : nameIndex(index, language),
    }))
    const unindexed = expanded[0]?.fields.indexOf('') ?? -1
    if (unindexed === -1) return expanded

    const remedy = `Use the storage 'columns' if lookups by it have to be fast.`
    warn(
      fields.model.name,
      `this database cannot index a value in JSON, so ${index.name} leaves it out. ${remedy}`,
    )
    return unindexed > 0 ? [{ ...index, fields: index.fields.slice(0, unindexed) }] : []
  })
}

/** The translated names in an index's columns, expressions and condition. */
function listReferences(fields: ModelFields, index: Index): Reference[] {
  const listNames = (part: unknown): string[] => {
    if (part instanceof Utils.Col) return [part.col]
    if (part instanceof Utils.Literal || typeof part !== 'object' || part === null) return []
    const keys = isPlainObject(part) ? Object.keys(part) : []
    return [...keys, ...Reflect.ownKeys(part).flatMap((key) => listNames(Reflect.get(part, key)))]
  }
  const expressions = index.fields.filter((entry) => entry instanceof Utils.SequelizeMethod)
  const names = [...listIndexedNames(index), ...listNames([expressions, index.where])]
  return names.flatMap((name) => fields.findColumn(name) ?? [])
}

/** A GIN or GiST index without an operator class for text is meant for the JSON or hstore column itself. */
function isOnWholeDocument(index: Index, references: readonly Reference[]): boolean {
  const operators = [index, ...index.fields].map((each) => String(Reflect.get(Object(each), 'operator')))
  return (
    /^(gin|gist)$/i.test(index.using ?? '') &&
    references.every(({ field, language }) => field.isDocument() && !language) &&
    !listIndexedNames(index).includes('') &&
    !operators.some((operator) => /trgm|bigm/.test(operator))
  )
}

/** In the result, `''` stands for a value that the database cannot index. */
function translateIndex(fields: ModelFields, index: Index, language: string | undefined): Index {
  // An expression has to be spelled as in a query, fallback included. Only own values can be unique, though.
  const generator = createGenerator(
    createWriteScope(fields.model, { language, fallback: !index.unique, drafts: index.unique }),
  )
  const columns = index.fields.map((entry) => {
    if (entry instanceof Utils.SequelizeMethod) return literal(generator.handleSequelizeMethod(entry))
    const {
      attribute,
      name = attribute,
      ...settings
    } = typeof entry === 'string' ? ({ name: entry } as IndexColumn) : entry
    const { field, language: own = language } = fields.findColumn(name ?? '') ?? {}
    if (!field || !own) return entry
    if (!field.isDocument()) return { ...settings, name: field.storage.column(own) }

    const value = field.storage.indexed(own)
    const { collate, operator = index.operator, order } = settings
    const parts = [`(${value})`, collate && `COLLATE ${fields.dialect.quote(collate)}`, operator, order]
    return value ? literal(parts.filter(Boolean).join(' ')) : ''
  })
  const where = generator.whereItemsQuery(index.where)
  return { ...index, fields: columns, where: where ? literal(where) : undefined }
}

function nameIndex({ name }: Index, language = 'value'): string {
  const full = toAttribute(name, language)
  if (Buffer.byteLength(full) <= MAX_NAME_LENGTH) return full
  return `${full.replace(/\W/g, '').slice(0, 54)}_${createHash('sha256').update(full).digest('hex').slice(0, 8)}`
}
