import { type ModelAttributeColumnOptions, Utils } from 'sequelize'
import { ConfigurationError, refuseUnknownOptions } from '../../field/errors.js'
import { Field, type LanguageContext } from '../../field/field.js'
import { isMissing } from '../../field/missing.js'
import { FIELD_OPTIONS } from '../../field/options.js'
import { isPlainObject, type Row } from '../../field/row.js'
import { type Parsed, parseValue, type ValueType } from '../../field/value-type.js'
import { activeScope } from '../../language/active.js'
import { toAttribute } from '../../language/tag.js'
import type { Dialect } from '../dialect/dialect.js'
import { getDialect } from '../dialect/index.js'
import { isAlphabetical } from '../dialect/lists/list-sql.js'
import { toValueType } from '../dialect/value-type.js'
import { normalizeDefinition } from '../host/access.js'
import type { Definition, ModelClass } from '../host/types.js'
import type { Document } from '../storage/document.js'
import { requireStorage, type StorageName } from '../storage/index.js'
import type { Storage, StoredField } from '../storage/storage.js'
import { type Capabilities, type Kind, PLAIN_CAPABILITIES } from './kind.js'
import type { Declaration, TranslatedOptions } from './options.js'
import type { TranslationSettings } from './settings.js'

const OPTIONS = [...FIELD_OPTIONS, 'storage', 'index', 'numeric', 'trackChanges', 'get', 'set']

/** What `perLanguage` may override. Sequelize ignores a misspelled key, so it is refused here. */
const LANGUAGE_OPTIONS =
  'label type values allowNull defaultValue unique validate field comment references onDelete onUpdate'.split(
    ' ',
  )

export type DocumentField = ModelField & { readonly storage: Document }

/** A translated field of a Sequelize model. */
export class ModelField extends Field {
  declare readonly options: TranslatedOptions
  /** The attribute as declared, which each language inherits. */
  readonly definition: Definition
  readonly type: ValueType
  readonly kind: Kind<ModelField> | undefined
  readonly capabilities: Readonly<Capabilities>
  readonly dialect: Dialect
  readonly storageName: StorageName
  readonly storage: Storage
  /** The name under which a query selects its whole document. */
  readonly documentKey = `${this.name}~`
  /** What the bare name reads where no language has a value. A column that is `NOT NULL DEFAULT ''` has no null. */
  readonly emptyValue: '' | null
  /** The field whose flags say which of this one's languages are published. */
  publishing: ModelField | undefined
  readonly #attributes = new Map<string, string>()
  #attributeList: { languages: readonly string[]; names: readonly string[] } | undefined
  readonly #columns = new Map<string, string>()
  readonly #types = new Map<string, ValueType>()

  constructor(
    readonly model: ModelClass,
    name: string,
    declaration: Declaration<ModelField>,
    settings: TranslationSettings,
  ) {
    super(model.name, name, withImpliedOptions(declaration, settings), settings)
    const { attribute, options, kind } = declaration
    this.kind = kind
    this.capabilities = { ...PLAIN_CAPABILITIES, ...kind?.capabilities }
    refuseUnknownOptions(this.place, options, [...OPTIONS, ...(kind?.options ?? [])])
    for (const [language, overrides] of Object.entries(options.perLanguage ?? {})) {
      refuseUnknownOptions(`${this.place}, perLanguage.${language}`, overrides, LANGUAGE_OPTIONS)
    }
    for (const accessor of ['get', 'set'] as const) {
      if (options[accessor] === undefined || typeof options[accessor] === 'function') continue
      throw new ConfigurationError(this.place, `"${accessor}" must be a function.`)
    }
    for (const flag of ['trackChanges', 'numeric'] as const) {
      if ([undefined, true, false].includes(options[flag])) continue
      throw new ConfigurationError(this.place, `"${flag}" must be true or false.`)
    }
    checkAttribute(this.place, attribute)

    const column = attribute.field ?? Utils.underscoredIf(name, model.underscored)
    this.definition = normalizeDefinition(model.sequelize, { ...attribute, field: column })
    this.emptyValue = keepsEmptyText(attribute) ? '' : null
    this.dialect = getDialect(model.sequelize)
    this.type = toValueType(this.definition.type, this.dialect)
    if (options.numeric && !isAlphabetical(this.type)) {
      throw new ConfigurationError(this.place, '"numeric" is for text. Other types sort by value already.')
    }
    this.storageName = options.storage ?? settings.storage ?? 'columns'
    const stored: StoredField = {
      place: this.place,
      type: this.type,
      getType: (language) => this.getType(language),
      isReference: [attribute, ...Object.values(options.perLanguage ?? {})].some((each) => each.references),
      column,
      getColumn: (language) => this.#getColumn(language),
    }
    this.storage = requireStorage(this.place, this.storageName, this.dialect)(stored, this.dialect)
  }

  override get tracksChanges(): boolean {
    return this.options.trackChanges === true
  }

  override get isWork(): boolean {
    return this.capabilities.isWork
  }

  override get isPublishing(): boolean {
    return this.capabilities.isPublishing
  }

  get isHtml(): boolean {
    return this.capabilities.isHtml
  }

  get holdsFiles(): boolean {
    return this.capabilities.holdsFiles
  }

  get keepsHistory(): boolean {
    return this.capabilities.keepsHistory
  }

  override get isProse(): boolean {
    return this.type.kind === 'text' && !this.definition.references && this.capabilities.isProse
  }

  /** Whether all its languages share one column. */
  isDocument(): this is DocumentField {
    return !this.storage.hasOwnColumns
  }

  /** Cached, because every read of the bare name needs it, and an interned string is a faster key. */
  override attribute(language: string): string {
    let attribute = this.#attributes.get(language)
    if (!attribute) this.#attributes.set(language, (attribute = super.attribute(language)))
    return attribute
  }

  /** The declared attribute with one language's overrides. */
  getDefinition(language: string): Definition {
    const { label: _label, ...overrides }: Row = { ...this.getLanguageOptions(language) }
    const field = toAttribute(this.definition.field, language)
    return normalizeDefinition(this.model.sequelize, { ...this.definition, field, ...overrides })
  }

  #getColumn(language: string): string {
    let column = this.#columns.get(language)
    if (!column) this.#columns.set(language, (column = this.getDefinition(language).field))
    return column
  }

  getType(language: string): ValueType {
    let type = this.#types.get(language)
    if (!type)
      this.#types.set(language, (type = toValueType(this.getDefinition(language).type, this.dialect)))
    return type
  }

  /** Whether `notEmpty` or `len` forbids emptying a language. An optional translation can always be removed. */
  refusesEmptyText(language: string): boolean {
    const isNeeded =
      language === this.primary || (this.required !== 'any' && this.required.includes(language))
    if (!isNeeded) return false
    const { notEmpty, len } = this.getDefinition(language).validate ?? {}
    const [limit]: unknown[] = [len && 'args' in Object(len) ? Reflect.get(len, 'args') : len].flat()
    return Boolean(notEmpty) || Number(isPlainObject(limit) ? limit.min : limit) > 0
  }

  /** A present value as it is stored, or why it cannot be. */
  parse(language: string, given: unknown): Parsed {
    const type = this.getType(language)
    const parsed = parseValue(type, given)
    if (!this.kind?.parse || typeof parsed.value !== 'string') return parsed
    const rewritten = this.kind.parse(parsed.value)
    return rewritten.problem ? rewritten : parseValue(type, rewritten.value)
  }

  /** The flags that hide its drafts from a reader, unless that reader sees drafts. */
  getFlags(context: LanguageContext | undefined): ModelField | undefined {
    return context?.drafts ? undefined : this.publishing
  }

  /** Whether a reader may see a language, among values by attribute. A flag that was not loaded is not set. */
  isVisible(values: Row, language: string, context: LanguageContext | undefined): boolean {
    const flags = this.getFlags(context)
    return !flags || values[flags.attribute(language)] === true
  }

  /** The language whose value a reader sees, among values by attribute. */
  shownLanguage(values: Row, context: LanguageContext | undefined = activeScope()): string | undefined {
    return this.chain(context).find((language) => this.#shows(values, language, context))
  }

  /** What the bare name reads. It is undefined if none of the languages that it reads was loaded or set. */
  shownValue(values: Row, context: LanguageContext | undefined = activeScope()): unknown {
    const chain = this.chain(context)
    let isLoaded = chain.length === 0
    for (const language of chain) {
      const value = values[this.attribute(language)]
      if (this.#shows(values, language, context)) return value
      isLoaded ||= value !== undefined
    }
    if (!isLoaded) return undefined
    return this.isPublishing ? false : this.emptyValue
  }

  /** The bare flag is true if any language that it reads is published, so `false` falls back. */
  #shows(values: Row, language: string, context: LanguageContext | undefined): boolean {
    const value = values[this.attribute(language)]
    return this.isPublishing ? value === true : !isMissing(value) && this.isVisible(values, language, context)
  }

  /** For the flags: SQL for whether a language is published. It is never NULL. */
  isSetSql(language: string, alias?: string): string {
    const { dialect, storage, languages } = this
    return languages.includes(language) ? storage.isTrue(language, alias) : dialect.anyOf([])
  }

  /** SQL for one language's value, and NULL where it is missing or hidden from the reader. */
  visibleSql(language: string, context: LanguageContext | undefined, alias?: string): string {
    const value = this.storage.value(language, alias)
    const flags = this.getFlags(context)
    return flags ? this.dialect.onlyIf(flags.isSetSql(language, alias), value) : value
  }

  /** The attributes of all its languages. */
  get attributes(): readonly string[] {
    const { languages } = this
    if (this.#attributeList?.languages !== languages) {
      this.#attributeList = { languages, names: languages.map((language) => this.attribute(language)) }
    }
    return this.#attributeList.names
  }
}

/** Whether an attribute is `NOT NULL DEFAULT ''`, and so optional. With `notEmpty` it needs a value after all. */
export function keepsEmptyText({
  allowNull,
  defaultValue,
  validate,
}: Pick<ModelAttributeColumnOptions, 'allowNull' | 'defaultValue' | 'validate'>): boolean {
  return allowNull === false && defaultValue === '' && !validate?.notEmpty
}

/** Fills in the options that the attribute itself implies. */
function withImpliedOptions(
  { attribute, options }: Declaration<ModelField>,
  settings: TranslationSettings,
): TranslatedOptions {
  const { allowNull, unique } = attribute
  const whenNotNull = (options.fallback ?? settings.fallback) === 'none' ? 'all' : 'primary'
  return {
    ...options,
    required:
      options.required ?? (allowNull === false && !keepsEmptyText(attribute) ? whenNotNull : undefined),
    // A named key is unique together with other attributes, and has rules of its own.
    unique: options.unique ?? (Boolean(unique) && uniqueKeyName(unique) === undefined),
  }
}

export function uniqueKeyName(unique: unknown): string | undefined {
  if (typeof unique === 'string') return unique
  return typeof unique === 'object' && unique && 'name' in unique ? String(unique.name) : undefined
}

function checkAttribute(place: string, attribute: Partial<ModelAttributeColumnOptions>): void {
  const type = attribute.type as { key?: string } | undefined
  if (!type || type.key === 'VIRTUAL') {
    throw new ConfigurationError(place, 'translated() needs a stored type, such as DataTypes.STRING.')
  }
  if (attribute.primaryKey || attribute.autoIncrement) {
    throw new ConfigurationError(place, 'a key cannot be translated. Give the model a separate primary key.')
  }
  const misplaced = OPTIONS.find(
    (option) => option in attribute && !['unique', 'get', 'set'].includes(option),
  )
  if (misplaced) {
    throw new ConfigurationError(place, `"${misplaced}" belongs in the second argument of translated().`)
  }
}
