/** The model that a file is made from or for. */
import { UsageError } from '../field/errors.js'
import { languagesAmong } from '../field/field.js'
import type { ModelField } from '../sequelize/fields/model-field.js'
import { getFields, type ModelFields } from '../sequelize/fields/registry.js'
import { type AnyModel, asModel, type ModelClass } from '../sequelize/records.js'
import type { Vocabulary } from './format.js'

export class Subject {
  /** As it was given, with its scope. */
  readonly model: ModelClass
  readonly fields: ModelFields
  /** The primary key's attribute. */
  readonly key: string

  constructor(given: AnyModel) {
    this.model = asModel(given)
    const fields = typeof given === 'function' ? getFields(this.model) : undefined
    if (!fields) throw new UsageError(String(given?.name), 'it is no model with translated fields.')
    const [key, ...others] = this.model.primaryKeyAttributes
    if (!key || others.length > 0)
      throw new UsageError(this.name, 'an exchange needs a primary key of one attribute.')
    this.fields = fields
    this.key = key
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

  get vocabulary(): Vocabulary {
    const fields = this.fields.all.map((field) => ({
      name: field.name,
      label: field.label,
      languages: field.languages.map((tag) => ({
        tag,
        attribute: field.attribute(tag),
        label: field.labelOf(tag),
      })),
    }))
    return { resource: this.name, languages: this.languages, key: this.key, fields }
  }
}
