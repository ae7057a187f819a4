/** Which fields a model has, and what a name means in it. */
import { UsageError } from '../../field/errors.js'
import type { LanguageContext } from '../../field/field.js'
import { activeScope } from '../../language/active.js'
import type { Dialect } from '../dialect/dialect.js'
import { getDialect } from '../dialect/index.js'
import type { CallOptions, ModelClass, QueryInterface } from '../host/types.js'
import type { DocumentField, ModelField } from './model-field.js'

/** What a name stands for: one language of a field or, without a language, the bare name. */
export interface Reference {
  field: ModelField
  language?: string
}

export class ModelFields {
  #names = new Map<string, Reference>()
  #indexedFor: (readonly string[])[] = []
  readonly #canChange: boolean
  readonly dialect: Dialect
  /** QueryInterface middleware; the last added runs first. `called` is the model with its scope and schema. */
  readonly middleware: ((inner: QueryInterface, called: ModelClass) => Partial<QueryInterface>)[] = []
  /** Sets of attributes that are unique together, beside those that the model declares to Sequelize. */
  readonly uniqueKeys: string[][] = []
  /** The plugin's wrappers around Sequelize's own methods of a record. One around a method of the app's is not here. */
  readonly stockWrappers = new Set<unknown>()
  readonly tracked: readonly ModelField[]
  readonly documents: readonly DocumentField[]
  /** The field that `publishPerLanguage` has declared, if any. */
  readonly publishing: ModelField | undefined

  constructor(
    /** The model as it was defined. Its scopes are subclasses, which share this object. */
    readonly model: ModelClass,
    readonly all: readonly ModelField[],
  ) {
    this.dialect = getDialect(model.sequelize)
    this.documents = all.filter((field) => field.isDocument())
    this.publishing = all.find((field) => field.isPublishing)
    for (const field of all) if (!field.isPublishing) field.publishing = this.publishing
    this.tracked = all.filter((field) => field.tracksChanges)
    this.#canChange = all.some((field) => field.languagesCanChange)
  }

  /** Looks up an attribute's name. */
  find(name: string): Reference | undefined {
    return this.#names.get(name)
  }

  /** Looks up a name in SQL: a column's name, or else an attribute's. */
  findColumn(name: string): Reference | undefined {
    const { fieldRawAttributesMap: columns } = this.model
    return this.#names.get(Object.hasOwn(columns, name) ? (columns[name]?.fieldName ?? name) : name)
  }

  /** The name under which Sequelize writes an attribute into SQL. */
  toColumn(name: string): string {
    return this.model.rawAttributes[name]?.field ?? name
  }

  /** The languages of a field that are among a statement's columns. */
  listWritten(field: ModelField, columns: readonly string[]): string[] {
    return field.languages.filter((language) => columns.includes(this.toColumn(field.attribute(language))))
  }

  /** The field of exactly this bare name. */
  bare(name: string): ModelField | undefined {
    const reference = this.#names.get(name)
    return reference?.field.name === name ? reference.field : undefined
  }

  /** Rebuilds the index of names. */
  index(): void {
    const references = this.all.flatMap((field): [string, Reference][] => [
      [field.name, { field }],
      ...field.languages.map((language): [string, Reference] => [
        field.attribute(language),
        { field, language },
      ]),
    ])
    this.#names = new Map(references)
    this.#indexedFor = this.all.map((field) => field.languages)
  }

  /** Refreshes the model's attributes if its languages have changed since it was last used. */
  refresh(): void {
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
  fields.refresh()
  return fields
}

/** As `getFields`, for a model that must have some. */
export function requireFields(model: ModelClass): ModelFields {
  const fields = getFields(model)
  if (fields) return fields
  throw new UsageError(model.name, 'it has no translated field. Declare one with translated().')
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

/** The options of a call that say how its bare names are read. */
export const CONTEXT_OPTIONS = ['language', 'fallback', 'drafts'] as const

export type ContextOptions = Pick<CallOptions, (typeof CONTEXT_OPTIONS)[number]>

export function hasContextOptions(options: ContextOptions | null | undefined): options is ContextOptions {
  return (options?.language ?? options?.fallback ?? options?.drafts) !== undefined
}

/** A context, with what a call or an expression says for itself. */
export function overrideContext(outer: LanguageContext | undefined, own: ContextOptions): LanguageContext {
  const { language, fallback = outer?.fallback, drafts = outer?.drafts } = own
  return language === undefined ? { ...outer, fallback, drafts } : { language, fallback, drafts }
}

/** The context of a call: that in its options, or else the active one. */
export function getLanguageContext(options?: ContextOptions | null): LanguageContext | undefined {
  return hasContextOptions(options) ? overrideContext(activeScope(), options) : activeScope()
}

/** The languages that a name reads, in order. */
export function getLanguageChain(
  { field, language }: Reference,
  context: LanguageContext | undefined,
): readonly string[] {
  return language === undefined ? field.chain(context) : [language]
}
