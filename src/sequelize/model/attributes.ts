/** Puts a field's attributes into its model: the bare name, followed by one for each language. */
import { ConfigurationError } from '../../field/errors.js'
import { isPlainObject } from '../../field/row.js'
import { wrap } from '../../wrap.js'
import type { ModelField } from '../fields/model-field.js'
import type { ModelFields } from '../fields/registry.js'
import type { Definition, ModelClass } from '../host/types.js'
import { listStateColumns } from '../tracking/columns.js'
import { defineBareAttribute, defineLanguageAttribute, readLanguage } from './definitions.js'

export function expandAttributes(fields: ModelFields): void {
  const { model } = fields
  // Definitions are kept from one refresh to the next, because associations add to them.
  const generated = new Map<string, Definition>()

  wrap(model, 'refreshAttributes', (inner) => {
    return function (this: ModelClass) {
      if (this.rawAttributes !== model.rawAttributes) return inner.call(this)
      model.rawAttributes = expanded(fields, generated)
      inner.call(model)
      refuseSharedColumns(fields)
      fields.index()
      // Sequelize would put the name of each enumerable getter into `toJSON()`, whether it was loaded or not.
      const { prototype } = model
      for (const name of fields.all.flatMap(({ attributes }) => attributes)) {
        if (!(name in prototype._customGetters))
          Object.defineProperty(prototype._customGetters, name, { value: readLanguage })
      }
      // This makes `get()` return a copy, which keeps the language in which it was made.
      prototype._hasCustomGetters = true
    }
  })
  model.refreshAttributes()

  // This is the first step of every query, so one with a new language finds that language's attribute.
  wrap(model, '_injectScope', (inner) => {
    return function (this: ModelClass, options) {
      fields.refresh()
      inner.call(this, options)
    }
  })

  // Leaving out the bare name leaves out every language; without one language there is no bare name.
  wrap(model, '_expandAttributes', (inner) => {
    return function (this: ModelClass, options) {
      const { attributes } = options
      if (isPlainObject(attributes) && Array.isArray(attributes.exclude)) {
        const exclude = attributes.exclude.flatMap((name: string) => {
          const { field, language } = fields.find(name) ?? {}
          if (!field) return [name]
          return [
            field.name,
            ...(language ? [language] : field.languages).map((each) => field.attribute(each)),
          ]
        })
        options.attributes = { ...attributes, exclude }
      }
      inner.call(this, options)
    }
  })
}

function expanded(
  { model, all }: ModelFields,
  generated: Map<string, Definition>,
): Record<string, Definition> {
  const declared = Object.entries(model.rawAttributes).filter(
    ([name, definition]) => generated.get(name) !== definition || all.some((field) => field.name === name),
  )
  const taken = new Set(declared.map(([name]) => name))
  const once = (name: string, make: () => Definition): [string, Definition] => {
    const definition = generated.get(name) ?? make()
    generated.set(name, definition)
    return [name, definition]
  }

  const entries = declared.flatMap(([name, definition]): [string, Definition][] => {
    const field = all.find((each) => each.name === name)
    if (!field) return [[name, definition]]
    const languages = field.languages.map((language) => {
      const attribute = field.attribute(language)
      if (taken.has(attribute) || becameForeignKey(field, language, generated.get(attribute))) {
        throw nameIsTaken(field, language, `the attribute "${attribute}"`, 'Rename one of the two.')
      }
      taken.add(attribute)
      return once(attribute, () => defineLanguageAttribute(field, language))
    })
    return [once(name, () => defineBareAttribute(field)), ...languages]
  })
  return Object.fromEntries(entries)
}

/** An association merges its `category_id` into whatever has that name, such as `category` in Indonesian. */
function becameForeignKey(field: ModelField, language: string, definition: Definition | undefined): boolean {
  return (
    language.toLowerCase() === 'id' && !!definition?.references && !field.getDefinition(language).references
  )
}

function refuseSharedColumns({ model, all }: ModelFields): void {
  const stored = Object.entries(model.tableAttributes)
  for (const field of all) {
    for (const { name: column, option } of listStateColumns(field)) {
      const [other] = stored.find(([, definition]) => definition.field === column) ?? []
      const remedy = `Give one of the two another "field".`
      if (other)
        throw new ConfigurationError(
          field.place,
          `"${option}" needs the column "${column}" of ${other}. ${remedy}`,
        )
    }
    for (const language of field.languages) {
      const attribute = field.attribute(language)
      const columns = [model.rawAttributes[attribute]?.field, field.storage.column(language)]
      const isOther = (name: string): boolean => name !== attribute && name !== field.name
      const other = stored.find(([name, { field: column }]) => isOther(name) && columns.includes(column))
      if (!other) continue
      const remedy = `Rename one of the two, or give one of them another "field".`
      throw nameIsTaken(field, language, `the column "${other[1].field}" of ${other[0]}`, remedy)
    }
  }
}

function nameIsTaken(field: ModelField, language: string, name: string, remedy: string): ConfigurationError {
  return new ConfigurationError(
    field.place,
    `the language "${language}" needs ${name}, which is taken. ${remedy}`,
  )
}
