/** Translated fields as SQL, for what a name in `where` or `order` cannot say. */
import { Op, type Utils, type WhereAttributeHashValue } from 'sequelize'
import { refuseUnknownOptions, UsageError } from '../../field/errors.js'
import { CONTEXT_OPTIONS, requireReference } from '../fields/registry.js'
import { asModel } from '../host/access.js'
import type { AnyModel } from '../host/types.js'
import { DeferredMatch, DeferredValue } from './field-sql.js'

export interface TranslatedValueOptions {
  /** The reader's language. Default: that of the query in which the value is used. */
  language?: string
  /** `false` reads that language's own value only. Default: as in the query. */
  fallback?: boolean
  /** `true` reads the languages that are not published too. Default: as in the query. */
  drafts?: boolean
  /** The include to read from, such as `'parent'` or `'post.category'`, where the model occurs twice. */
  as?: string
}

export interface TranslatedValue extends Utils.Literal {
  /** The SQL as text, for an index or a raw query. Its language is settled now; `alias` names the table. */
  toSql(alias?: string): string
}

/**
 * The SQL expression for either kind of name, NULL where the value is missing. It takes its language and its
 * table from each query that uses it, so it can be made once and kept, in a scope for instance.
 *
 * @example
 * Post.findAll({ order: [fn('length', translatedValue(Post, 'title', { language: 'de' }))] })
 */
export function translatedValue(
  model: AnyModel,
  name: string,
  options: TranslatedValueOptions = {},
): TranslatedValue {
  const reference = requireReference(asModel(model), name)
  const { field } = reference
  refuseUnknownOptions(`${field.place}, translatedValue`, options, [...CONTEXT_OPTIONS, 'as'])
  const { language, fallback } = options
  if (language !== undefined && (typeof language !== 'string' || language === '')) {
    throw new UsageError(field.place, `"language" must be a tag such as '${field.primary}'.`)
  }
  if (fallback !== undefined && typeof fallback !== 'boolean') {
    throw new UsageError(field.place, '"fallback" must be true or false here. Set a policy in translated().')
  }
  if (reference.language !== undefined && (language !== undefined || fallback)) {
    const remedy = `Use ${field.name} with "language" and "fallback".`
    throw new UsageError(field.place, `${name} is exactly one language. ${remedy}`)
  }
  return new DeferredValue(reference, { ...options })
}

/**
 * A condition that holds where at least one language's own value meets `condition`, which is anything that
 * `where` takes for an attribute. Under `Op.not` it finds all other rows, those with missing values too.
 *
 * @example
 * Post.findAll({ where: inAnyLanguage(Post, 'title', { [Op.like]: '%cat%' }) })
 */
export function inAnyLanguage(
  model: AnyModel,
  name: string,
  condition: WhereAttributeHashValue<unknown>,
  options: Pick<TranslatedValueOptions, 'as' | 'drafts'> = {},
): { [Op.and]: Utils.Literal[] } {
  const reference = requireReference(asModel(model), name)
  const { field } = reference
  refuseUnknownOptions(`${field.place}, inAnyLanguage`, options, ['as', 'drafts'])
  if (reference.language !== undefined) {
    throw new UsageError(field.place, `inAnyLanguage takes the bare name. Write ${field.name}, not ${name}.`)
  }
  // It is wrapped because Sequelize drops an `Op.not` before one, and spreads `where` in a paranoid `destroy`.
  return { [Op.and]: [new DeferredMatch(reference, { ...options }, condition)] }
}
