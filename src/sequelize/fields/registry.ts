/** Which fields a model has, and what a name means in it. */
import { activeScope } from '../../language/active.js'
import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import type { Dialect } from '../dialect/dialect.js'
import { getDialect } from '../dialect/index.js'
import type { CallOptions, ModelClass, QueryInterface } from '../host/types.js'
import type { DocumentField, ModelField } from './model-field.js'
import { Sources } from '../tracking/sources.js'

/** What a name stands for: one language of a field, or without a language, the value shown. */
export interface Reference {
  field: ModelField
  language?: string
}

export class ModelFields {
  #names = new Map<string, Reference>()
  #indexedFor: (readonly string[])[] = []
  readonly #canChange: boolean
  readonly dialect: Dialect
  /** Each stands between the model and its statements, the last one outermost. */
  readonly middleware: ((inner: QueryInterface, called: ModelClass) => Partial<QueryInterface>)[] = []
  readonly tracked: readonly Sources[]
  readonly documents: readonly DocumentField[]

  constructor(
    /** The model as it was defined. Its scopes are subclasses, which share this object. */
    readonly model: ModelClass,
    readonly all: readonly ModelField[],
  ) {
    this.dialect = getDialect(model.sequelize)
    this.documents = all.filter((field) => field.isDocument())
    this.tracked = all.filter((field) => field.tracksChanges).map((field) => new Sources(field))
    this.#canChange = all.some((field) => field.languagesCanChange)
  }

  /** Takes an attribute's name, or the column name that Sequelize has turned it into. */
  find(name: string): Reference | undefined {
    return this.#names.get(name)
  }

  /** The field of exactly this bare name. */
  bare(name: string): ModelField | undefined {
    const reference = this.#names.get(name)
    return reference?.field.name === name ? reference.field : undefined
  }

  /** Learns the names anew from the model's attributes. */
  index(): void {
    const references = this.all.flatMap((field): [string, Reference][] => [
      [field.name, { field }],
      ...field.languages.map((language): [string, Reference] => [
        field.attribute(language),
        { field, language },
      ]),
    ])
    const { rawAttributes } = this.model
    const byColumn = references.map(([name, to]): [string, Reference] => [
      rawAttributes[name]?.field ?? name,
      to,
    ])
    this.#names = new Map([...byColumn, ...references])
    this.#indexedFor = this.all.map((field) => field.languages)
  }

  /** Gives the model the attributes of languages that were added since it was last used. */
  follow(): void {
    if (this.#canChange && this.all.some((field, at) => field.languages !== this.#indexedFor[at])) {
      this.model.refreshAttributes()
    }
  }
}

const FIELDS = Symbol('translated fields')

export function registerFields(fields: ModelFields): void {
  Object.defineProperty(fields.model, FIELDS, { value: fields, configurable: true })
}

export function getFields(model: ModelClass): ModelFields | undefined {
  const fields = (model as { [FIELDS]?: ModelFields })[FIELDS]
  // A subclass that was initialised as a model of its own inherits the symbol, but not the attributes.
  if (!fields || fields.model.rawAttributes !== model.rawAttributes) return undefined
  fields.follow()
  return fields
}

/** As `getFields(model).find(name)`, for names that users pass: a wrong one is an error. */
export function requireReference(model: ModelClass, name: string): Reference {
  const fields = getFields(model)
  const reference = fields?.find(name)
  if (reference) return reference
  const known = fields
    ? `Its translated fields are: ${fields.all.map((field) => field.name).join(', ')}.`
    : ''
  throw new UsageError(
    `${model.name}.${name}`,
    `is not translated. ${known || 'Declare it with translated().'}`,
  )
}

/** Whose view a call takes: what it names itself, and otherwise the active language. */
export function getLanguageContext(
  options?: Pick<CallOptions, 'language' | 'fallback'> | null,
): LanguageContext | undefined {
  const scope = activeScope()
  if (options?.language === undefined && options?.fallback === undefined) return scope
  const fallback = options.fallback ?? scope?.fallback
  return options.language === undefined ? { ...scope, fallback } : { language: options.language, fallback }
}

/** The languages that a name reads, in order. */
export function getLanguageChain(
  { field, language }: Reference,
  reader: LanguageContext | undefined,
): readonly string[] {
  return language === undefined ? field.chain(reader) : [language]
}
