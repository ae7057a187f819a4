/** A search that treats as equal what a reader would. */
import { Op, type Utils } from 'sequelize'
import { refuseUnknownOptions, UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import { splitTerm, type Word } from '../../language/search.js'
import type { Dialect } from '../dialect/dialect.js'
import { CONTEXT_OPTIONS, type ModelFields, overrideContext, requireFields } from '../fields/registry.js'
import { asModel, isStored } from '../host/access.js'
import type { AnyModel } from '../host/types.js'
import { FieldSql } from './field-sql.js'
import { isIndexed } from './list-indexes.js'
import { valueSql } from './scope.js'

export const MAX_TERM_LENGTH = 200

export interface TextSearchOptions {
  /** The reader's language. Default: that of the query in which the condition is used. */
  language?: string
  /** `false` looks in that language's own value only. Default: as in the query. */
  fallback?: boolean
  /** `true` looks in the languages that are not published too. Default: as in the query. */
  drafts?: boolean
  /** Looks in every language, whatever the active one. */
  allLanguages?: boolean
  /** The include to look in, such as `'parent'`, where the model occurs twice. */
  as?: string
}

/** SQL for the values of one name that a search looks in. The values of a group share one test. */
type Source = (alias: string | undefined, context: LanguageContext | undefined) => string[][]

function toSource(fields: ModelFields, name: string, options: TextSearchOptions): Source {
  const reference = fields.find(name)
  const { model, dialect } = fields
  if (!reference) {
    if (typeof name === 'string' && isStored(model, name))
      return (alias) => [[dialect.column(fields.toColumn(name), alias)]]
    throw new UsageError(
      model.name,
      `textSearch cannot look in "${String(name)}", which is no stored attribute.`,
    )
  }
  return (alias, outer) => {
    const context = overrideContext(outer, options)
    if (!options.allLanguages || reference.language) return [[valueSql(reference, context, alias)]]
    const { field } = reference
    const { drafts } = context
    if (dialect.lists.hasSearchIndexes && field.languages.every((each) => isIndexed(field, 'search', each))) {
      // What the readers of each language see is what the indexes are on, and together it is every value.
      const shown = field.languages.map((language) => valueSql(reference, { language, drafts }, alias))
      return [...new Set(shown)].map((value) => [value])
    }
    return [
      field.languages.map((language) => valueSql(reference, { language, drafts, fallback: false }, alias)),
    ]
  }
}

function containsWord(dialect: Dialect, values: readonly string[], word: Word, isHtml: boolean): string {
  const { lists } = dialect
  const [value] = values
  if (value === undefined || values.length > 1)
    return dialect.anyOf(word.map((spelling) => lists.anyContains(values, spelling, isHtml)))
  const tests = word.map((spelling) => lists.contains(value, spelling, isHtml))
  // A test of a missing value would be NULL, and so would its negation. Most rows fail before that check.
  return dialect.allOf([dialect.anyOf(tests), dialect.anyPresent([value])])
}

/**
 * A condition for the rows that have every word of a term, in any order and in any of these attributes. It ignores
 * case, accents and the other differences that a reader would, and in HTML it sees the text. An empty term finds all.
 *
 * @example
 * Post.findAll({ where: textSearch(Post, ['title', 'body'], 'green tea') })
 */
export function textSearch(
  model: AnyModel,
  names: string | readonly string[],
  term: string | null | undefined,
  options: TextSearchOptions = {},
): { [Op.and]: Utils.Literal[] } {
  const fields = requireFields(asModel(model))
  const { dialect } = fields
  const place = fields.model.name
  refuseUnknownOptions(`${place}, textSearch`, options, [...CONTEXT_OPTIONS, 'allLanguages', 'as'])
  if (
    typeof (term ?? '') !== 'string' ||
    [...(term ?? '').slice(0, 2 * MAX_TERM_LENGTH + 1)].length > MAX_TERM_LENGTH
  ) {
    throw new UsageError(
      place,
      `the term of textSearch must be text of at most ${MAX_TERM_LENGTH} characters.`,
    )
  }
  const sources = [names].flat().map((name) => ({
    list: toSource(fields, name, options),
    isHtml: fields.find(name)?.field.isHtml ?? false,
  }))
  if (sources.length === 0)
    throw new UsageError(place, `textSearch needs at least one name, such as ['title'].`)

  const words = splitTerm(term ?? '')
  const render: FieldSql['render'] = (alias, context) => {
    const groups = sources.flatMap(({ list, isHtml }) =>
      list(alias, context).map((values) => ({ values, isHtml })),
    )
    const hasWord = (word: Word): string =>
      dialect.anyOf(groups.map(({ values, isHtml }) => containsWord(dialect, values, word, isHtml)))
    return dialect.allOf(words.map(hasWord))
  }
  // It is wrapped for the same reasons as the condition of `inAnyLanguage`.
  return { [Op.and]: [new FieldSql(fields, render, options.as)] }
}
