/** The indexes that a field's option `index` asks for: on the value that the bare name reads in each language. */
import { ConfigurationError, refuseUnknownOptions } from '../../field/errors.js'
import { exactLanguage } from '../../language/tag.js'
import type { ListedValues } from '../dialect/lists/list-sql.js'
import { objectName } from '../dialect/object-names.js'
import type { ModelField } from '../fields/model-field.js'
import { INDEX_KINDS, type IndexKind } from '../fields/options.js'
import type { CallOptions, Index, ModelClass } from '../host/types.js'
import { valueSql } from './scope.js'

export interface ListIndex {
  name: string
  kind: IndexKind
  field: ModelField
  language: string
  create: string[]
}

function getWantedIndexes(field: ModelField): Partial<Record<IndexKind, true | readonly string[]>> {
  const { index = hasPlainIndex(field) ? ['order'] : [] } = field.options
  if (typeof index === 'object' && !('length' in index)) return index
  return Object.fromEntries([index].flat().map((kind) => [kind, true]))
}

/** An ordinary index on the attribute alone served its order before it was translated, and should go on doing so. */
function hasPlainIndex({ model, definition, type }: ModelField): boolean {
  const isPlain = ({ fields, unique, using = 'btree', where, type: kind }: Index): boolean =>
    !unique &&
    !where &&
    !kind &&
    using.toLowerCase() === 'btree' &&
    fields.length === 1 &&
    fields[0] === definition.field
  return type.kind !== 'other' && model._indexes.some(isPlain)
}

export function checkIndexOption(field: ModelField): void {
  const wanted = getWantedIndexes(field)
  refuseUnknownOptions(`${field.place}, index`, wanted, INDEX_KINDS)
  for (const [kind, tags] of Object.entries(wanted)) {
    const isKnown = (tag: string): boolean =>
      field.languagesCanChange || !!exactLanguage(tag, field.languages)
    if (tags !== true && !(Array.isArray(tags) && tags.every(isKnown))) {
      const remedy = `Give true, or some of ${field.languages.join(', ')}.`
      throw new ConfigurationError(field.place, `"index.${kind}" is no list of its languages. ${remedy}`)
    }
  }
  if (
    field.type.kind === 'other' ? wanted.order || wanted.search : wanted.search && field.type.kind !== 'text'
  ) {
    throw new ConfigurationError(
      field.place,
      `its type cannot have this "index". Only text has one for search.`,
    )
  }
}

export function isIndexed(field: ModelField, kind: IndexKind, language: string): boolean {
  const tags = getWantedIndexes(field)[kind]
  // Reading a date from a document depends on the session, so no database indexes it.
  const isUnstable = field.isDocument() && field.type.kind.startsWith('date')
  return !isUnstable && (tags === true || (tags !== undefined && exactLanguage(language, tags) !== undefined))
}

export function describeListedValues(
  model: ModelClass,
  field: ModelField,
  language: string,
  value: ListedValues['value'],
): ListedValues {
  const keyColumns = model.primaryKeyAttributes.map((key) => model.rawAttributes[key]?.field ?? key)
  const [isHtml, isNumeric] = [field.isHtml, field.options.numeric === true]
  return { value, type: field.type, isHtml, isNumeric, language, table: model.getTableName(), keyColumns }
}

/** Its name holds a digest of its definition, so a changed fallback or collation makes it another index. */
export async function describeListIndex(
  field: ModelField,
  kind: IndexKind,
  listed: ListedValues,
  options: CallOptions,
): Promise<ListIndex> {
  const { lists } = field.dialect
  const statements = (name: string): Promise<string[]> =>
    kind === 'order' ? lists.orderIndex(name, listed, options) : lists.searchIndex(name, listed, options)
  const name = objectName(field.attribute(listed.language), kind, await statements(''))
  return { name, kind, field, language: listed.language, create: await statements(name) }
}

export async function listIndexes(
  model: ModelClass,
  all: readonly ModelField[],
  options: CallOptions,
): Promise<ListIndex[]> {
  const indexes: ListIndex[] = []
  for (const field of all) {
    for (const kind of INDEX_KINDS) {
      for (const language of field.languages.filter((each) => isIndexed(field, kind, each))) {
        // The public and the admin read different values where there are drafts, and each needs its index.
        for (const drafts of field.publishing ? [false, true] : [false]) {
          const shown = (alias?: string): string => valueSql({ field }, { language, drafts }, alias)
          const listed = describeListedValues(model, field, language, shown)
          indexes.push(await describeListIndex(field, kind, listed, options))
        }
      }
    }
  }
  return indexes.filter(({ create }) => create.length > 0)
}
