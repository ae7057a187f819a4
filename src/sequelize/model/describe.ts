/** What a program can learn about a model's fields and a record's translations. */
import type { Model } from 'sequelize'
import { refuseUnknownOptions, UsageError } from '../../field/errors.js'
import { type LanguageContext, languagesAmong } from '../../field/field.js'
import { isMissing } from '../../field/missing.js'
import type { Row } from '../../field/row.js'
import { exactLanguage } from '../../language/tag.js'
import type { ModelField } from '../fields/model-field.js'
import { CONTEXT_OPTIONS, getFields, getLanguageContext, requireReference } from '../fields/registry.js'
import { asInstance, asModel } from '../host/access.js'
import type { AnyModel, ModelClass } from '../host/types.js'
import type { StorageName } from '../storage/index.js'

export interface TranslatedField {
  name: string
  label: string
  /** The primary language first. */
  languages: string[]
  /** The attribute of each language, in the same order. */
  attributes: string[]
  storage: StorageName
  /** "Question [de]", or "Question" with `{ code: false }`. */
  labelOf(language: string, options?: { code?: boolean }): string
}

/**
 * Describes a translated field, for instance to build a form of your own.
 *
 * @example
 * translatedField(Question, 'question').labelOf('de') // 'Question [de]'
 */
export function translatedField(model: AnyModel, name: string): TranslatedField {
  const { field } = requireReference(asModel(model), name)
  const description = {
    name: field.name,
    label: field.label,
    languages: [...field.languages],
    attributes: [...field.attributes],
    storage: field.storageName,
  }
  const labelOf: TranslatedField['labelOf'] = (tag, options) => {
    const language = exactLanguage(tag, field.languages)
    if (language) return field.labelOf(language, options)
    throw new UsageError(field.place, `has no language "${tag}". Use one of ${field.languages.join(', ')}.`)
  }
  // Not enumerable, so that the description stays plain data to copy, compare or send.
  return Object.defineProperty(description, 'labelOf', { value: labelOf }) as TranslatedField
}

export type Translations = Readonly<Record<string, Readonly<Record<string, unknown>>>>

/**
 * The present values of a record, by field and language, without drafts. The result is a copy, and refuses changes.
 *
 * @example
 * translationsOf(question) // { question: { en: 'How are you?', de: 'Wie geht es dir?' } }
 */
export function translationsOf(record: Model, options: Pick<ReadOptions, 'drafts'> = {}): Translations {
  const { constructor, dataValues } = asInstance(record)
  const context = getLanguageContext(options)
  const byField = listContentFields(constructor).map((field) => {
    const values = listVisibleLanguages(field, dataValues, context).map((language) => [
      language,
      dataValues[field.attribute(language)],
    ])
    return [field.name, Object.freeze(Object.fromEntries(values))]
  })
  return Object.freeze(Object.fromEntries(byField))
}

/**
 * The languages in which a record has a value in at least one field, in the configured order. A draft does not count.
 *
 * @example
 * languagesOf(question) // ['en', 'de']
 */
export function languagesOf(record: Model, options: Pick<ReadOptions, 'drafts'> = {}): string[] {
  const { constructor, dataValues } = asInstance(record)
  const fields = listContentFields(constructor)
  const context = getLanguageContext(options)
  const visible = new Set(fields.flatMap((field) => listVisibleLanguages(field, dataValues, context)))
  return languagesAmong(fields).filter((language) => visible.has(language))
}

function listContentFields(model: ModelClass): ModelField[] {
  return getFields(model)?.all.filter((field) => !field.isPublishing) ?? []
}

function listVisibleLanguages(
  field: ModelField,
  values: Row,
  context: LanguageContext | undefined,
): string[] {
  return field.languages.filter(
    (language) => !isMissing(values[field.attribute(language)]) && field.isVisible(values, language, context),
  )
}

export interface ReadOptions {
  /** Default: the active language. */
  language?: string | undefined
  /** `false` turns fallback off. */
  fallback?: boolean | undefined
  /** `true` reads the languages that are not published too. */
  drafts?: boolean | undefined
}

/**
 * The language that a field's shown value comes from, or null where nothing is shown.
 *
 * @example
 * shownLanguage(question, 'answer', { language: 'fr' }) // 'en', for an answer without French
 */
export function shownLanguage(record: Model, name: string, options: ReadOptions = {}): string | null {
  refuseUnknownOptions('shownLanguage', options, CONTEXT_OPTIONS)
  return (
    requireField(record, name).shownLanguage(asInstance(record).dataValues, getLanguageContext(options)) ??
    null
  )
}

/** The field of a bare name that a user has passed: any other name is an error. */
export function requireField(record: Model, name: string): ModelField {
  const { field, language } = requireReference(asInstance(record).constructor, name)
  if (language === undefined) return field
  throw new UsageError(field.place, `"${name}" is one of its languages. Pass the bare name "${field.name}".`)
}
