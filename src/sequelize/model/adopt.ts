/** A model whose language columns were written by hand, such as `name_en` and `name_de`. */
import { ConfigurationError } from '../../field/errors.js'
import { checkLanguages } from '../../field/options.js'
import type { Fallback } from '../../language/fallback.js'
import { toAttribute } from '../../language/tag.js'
import { keepsEmptyText, ModelField } from '../fields/model-field.js'
import type { Declaration } from '../fields/options.js'
import { getFields } from '../fields/registry.js'
import type { Definition, ModelClass } from '../host/types.js'
import { wrapSync } from '../schema/sync.js'
import { writeEmptyText } from './empty-text.js'
import { installFields } from './install.js'

export interface ExistingColumns {
  /** For a model with hand-written language attributes: their languages, the primary one first. */
  languages: readonly string[]
  /** For such a model: the fields' names. `name` stands for `name_en`, `name_de` and so on. */
  fields: readonly string[]
  /** For such a model: what is shown where a value is missing. Default: `'default'`. */
  fallback: Fallback
}

/** A subclass that has those columns as translated fields. The app's own model stays as it is. */
export function adoptColumns(model: ModelClass, given: Partial<ExistingColumns>): ModelClass {
  const { languages, fields: names, fallback } = given
  if (getFields(model)) {
    const remedy = 'Set "languages" and "fallback" in translated(), and leave out "fields".'
    throw new ConfigurationError(model.name, `it declares its translated fields itself. ${remedy}`)
  }
  checkLanguages(model.name, languages)
  if (!Array.isArray(names) || names.length === 0) {
    throw new ConfigurationError(model.name, `"fields" must name at least one field, such as ['name'].`)
  }

  const derived = createSubclass(model)
  const fields = names.map((name: string) => {
    const declaration = declarationFor(model, name, languages)
    return new ModelField(derived, name, declaration, { languages, fallback })
  })
  const findField = (attribute: string): ModelField | undefined =>
    fields.find((field) => languages.some((language) => field.attribute(language) === attribute))

  // A field takes the place of its first language. Sequelize writes into definitions, so they are copies.
  derived.rawAttributes = Object.fromEntries(
    Object.entries(model.rawAttributes).map(([name, definition]) => [
      findField(name)?.name ?? name,
      { ...definition },
    ]),
  )
  const installed = installFields(derived, fields)
  wrapSync(derived)
  const withEmptyText = Object.entries(model.rawAttributes).flatMap(([name, definition]) =>
    findField(name) && keepsEmptyText(definition) ? [definition.field] : [],
  )
  if (withEmptyText.length > 0) writeEmptyText(installed, withEmptyText)

  for (const [name, { get, set }] of Object.entries(model.rawAttributes)) {
    if (findField(name)) Object.assign(derived.rawAttributes[name] ?? {}, get && { get }, set && { set })
  }
  derived.refreshAttributes()
  return derived
}

function createSubclass(model: ModelClass): ModelClass {
  // `ModelClass` describes the static side only, which a class cannot extend.
  const derived = class extends (model as unknown as new () => object) {}
  return Object.defineProperty(derived, 'name', { value: model.name }) as unknown as ModelClass
}

function declarationFor(
  model: ModelClass,
  name: string,
  languages: readonly string[],
): Declaration<ModelField> {
  const place = `${model.name}.${name}`
  if (name in model.rawAttributes) {
    throw new ConfigurationError(
      place,
      'an attribute has this name. Rename it; its column can keep its name.',
    )
  }
  const perLanguage = languages.map((language): [string, Partial<Definition>] => {
    const attribute = toAttribute(name, language)
    const definition = model.rawAttributes[attribute]
    if (!definition) {
      const remedy = `Add it, or take "${language}" out of "languages".`
      throw new ConfigurationError(place, `there is no attribute "${attribute}". ${remedy}`)
    }
    const { type, values, defaultValue, validate, field, references } = definition
    const allowNull = definition.allowNull !== false || keepsEmptyText(definition)
    const own = Object.entries({ type, values, allowNull, defaultValue, validate, field, references })
    return [language, Object.fromEntries(own.filter(([, value]) => value !== undefined))]
  })
  const { type, values } = perLanguage[0]?.[1] ?? {}
  const declaration = {
    attribute: { type, values },
    options: { perLanguage: Object.fromEntries(perLanguage) },
  }
  return declaration as Declaration<ModelField>
}
