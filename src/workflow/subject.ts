/** A model whose texts are exported, imported or translated in bulk. */
import { UsageError } from '../field/errors.js'
import { languagesAmong } from '../field/field.js'
import { parseValue, type ValueType } from '../field/value-type.js'
import { exactLanguage } from '../language/tag.js'
import { attributeType } from '../sequelize/fields/attribute-type.js'
import type { ModelField } from '../sequelize/fields/model-field.js'
import { getFields, type ModelFields } from '../sequelize/fields/registry.js'
import { type AnyModel, asModel, type Instance, type ModelClass } from '../sequelize/records.js'

/** Gives the attributes of a record that may be read. */
export type ReadRule = (record: Instance) => Promise<ReadonlySet<string>>

export class Subject {
  /** As it was given, with its scope. */
  readonly model: ModelClass
  readonly fields: ModelFields
  /** The primary key's attribute. */
  readonly key: string
  readonly #keyType: ValueType

  constructor(given: AnyModel | ModelClass) {
    this.model = asModel(given as AnyModel)
    const fields = typeof given === 'function' ? getFields(this.model) : undefined
    if (!fields) throw new UsageError(String(given?.name), 'it is no model with translated fields.')
    const [key, ...others] = this.model.primaryKeyAttributes
    if (!key || others.length > 0)
      throw new UsageError(this.name, 'this needs a primary key of one attribute.')
    this.fields = fields
    this.key = key
    this.#keyType = attributeType(fields, key)
  }

  /** A scope is a subclass without a name of its own. */
  get name(): string {
    return this.fields?.model.name ?? this.model.name
  }

  /** Text and HTML. Slugs are made, and files do not fit in a cell. */
  get prose(): ModelField[] {
    return this.fields.all.filter((field) => field.isProse)
  }

  get languages(): string[] {
    return languagesAmong(this.fields.all)
  }

  /** The text and HTML fields with these names, or all of them. */
  chooseProse(names: readonly string[] | undefined): ModelField[] {
    const unknown = names?.find((name) => !this.fields.bare(name)?.isProse)
    if (unknown !== undefined)
      throw new UsageError(`${this.name}.${unknown}`, 'is no translated text or HTML.')
    return this.prose.filter(({ name }) => names?.includes(name) ?? true)
  }

  requireLanguage(option: string, tag: unknown): string {
    const language = exactLanguage(String(tag), this.languages)
    if (language) return language
    throw new UsageError(this.name, `"${option}" must be one of ${this.languages.join(', ')}.`)
  }

  /** The one spelling of a key, or undefined if the key's type cannot hold it. */
  readKey(id: unknown): string | undefined {
    const { value } = id !== '' ? parseValue(this.#keyType, id) : {}
    if (value === undefined) return undefined
    return this.#keyType.kind === 'uuid' ? String(value).toLowerCase() : String(value)
  }
}

export function listSubjects(models: AnyModel | readonly AnyModel[]): Subject[] {
  const subjects = [models].flat().map((model) => new Subject(model))
  const names = subjects.map(({ name }) => name)
  if (names.length === 0) throw new UsageError('The list of models', 'it is empty.')
  const repeated = names.find((name, at) => names.indexOf(name) !== at)
  if (repeated)
    throw new UsageError(repeated, 'it is in the list of models twice. A file tells models by their names.')
  return subjects
}
