import type { BaseResource, FeatureType, ResourceOptions } from 'adminjs'

import { ConfigurationError, refuseUnknownOptions } from '../../field/errors.js'
import { Field } from '../../field/field.js'
import type { FieldOptions } from '../../field/options.js'
import type { Fallback } from '../../language/fallback.js'
import { wrapActions } from '../compat/actions.js'
import { finishingFeature, onceDecorated } from '../compat/decoration.js'
import { adaptMongoose } from '../compat/mongoose.js'
import { revealTypeormErrors } from '../compat/typeorm.js'
import { TRANSLATIONS_PROPERTY } from '../contract.js'
import { resolveBareNames } from './bare-names.js'
import { mergeForms } from '../merge/merge-form.js'
import { saveOnlyChanges } from '../merge/save.js'
import { checkPageOptions, PAGE_OPTIONS, type PageOptions, translateOptions } from './options.js'
import { preparePayloads } from './payload.js'
import { showRefusals } from './refusals.js'

interface FeatureFieldOptions extends Pick<FieldOptions, 'label' | 'fallback' | 'required'> {
  /** This field's own languages. */
  languages?: readonly string[]
}

export interface TranslatedFieldsFeatureOptions extends PageOptions {
  /** Language tags, the primary language first. */
  languages: readonly string[]
  /** The fields' names, or their options by name. `name` stands for `name_en`, `name_de` and so on. */
  fields: readonly string[] | Readonly<Record<string, FeatureFieldOptions>>
  /** What is shown where a value is missing. Default: `'default'`. */
  fallback?: Fallback
}

function getFields(owner: string, options: TranslatedFieldsFeatureOptions): Field[] {
  const { fields: given = [], languages, fallback } = options
  const entries: [string, FeatureFieldOptions][] = Array.isArray(given)
    ? given.map((name: string) => [name, {}])
    : Object.entries(given)
  if (typeof given !== 'object' || entries.length === 0) {
    throw new ConfigurationError(owner, `"fields" must name at least one field, such as ['name'].`)
  }
  return entries.map(([name, own]) => {
    refuseUnknownOptions(`${owner}.${name}`, own, ['label', 'languages', 'fallback', 'required'])
    return new Field(owner, name, own, { languages, fallback })
  })
}

function checkNames(resource: BaseResource, fields: readonly Field[]): void {
  const names = new Set(resource.properties().map((property) => property.path()))
  for (const field of fields) {
    const lacking = field.languages.find((language) => !names.has(field.attribute(language)))
    if (lacking !== undefined) {
      const remedy = `Add it, or take "${lacking}" out of this field's "languages".`
      throw new ConfigurationError(
        field.place,
        `there is no attribute "${field.attribute(lacking)}". ${remedy}`,
      )
    }
    const taken = [field.name, TRANSLATIONS_PROPERTY].find((name) => names.has(name))
    if (taken !== undefined) {
      const remedy = 'Rename the attribute; its column can keep its name.'
      throw new ConfigurationError(
        field.place,
        `the name "${taken}" is needed, but an attribute has it. ${remedy}`,
      )
    }
  }
}

/** Takes back what only a resource that writes its own queries can do. */
function withinAdapterLimits(options: ResourceOptions, fields: readonly Field[]): ResourceOptions {
  const badges = options.properties?.[TRANSLATIONS_PROPERTY]
  const list = typeof badges?.isVisible === 'object' && Boolean(badges.isVisible.list)
  // Other resources take a record's title from a stored attribute, without this resource's hooks.
  const title = fields.find((field) => field.name === options.titleProperty)
  return {
    ...options,
    titleProperty: title?.attribute(title.primary) ?? options.titleProperty,
    filterProperties: options.filterProperties?.filter((name) => name !== TRANSLATIONS_PROPERTY),
    properties: { ...options.properties, [TRANSLATIONS_PROPERTY]: { ...badges, isVisible: { list } } },
  }
}

/**
 * Sections, labels, list columns, ordering and safe saves for a resource of any adapter that has an attribute per
 * language. On Sequelize, `translatedResource` does all of this and more.
 *
 * @example
 * const features = [translatedFieldsFeature({ languages: ['en', 'de'], fields: ['name'] })]
 * new AdminJS({ resources: [{ resource: Product, features }] })
 */
export function translatedFieldsFeature(options: TranslatedFieldsFeatureOptions): FeatureType {
  return finishingFeature((resource, merged, admin) => {
    const owner = resource.decorate().id()
    refuseUnknownOptions(owner, options ?? {}, ['languages', 'fields', 'fallback', ...PAGE_OPTIONS])
    checkPageOptions(owner, options ?? {})
    const fields = getFields(owner, options ?? {})
    checkNames(resource, fields)

    const properties = resource.properties()
    const positionOf = (field: Field): number =>
      properties.findIndex((property) => property.path() === field.attribute(field.primary))
    fields.sort((one, other) => positionOf(one) - positionOf(other))

    const { listLanguages, formLayout } = options
    const presented = translateOptions(merged, { admin, fields, properties, listLanguages, formLayout })
    onceDecorated(admin, () => {
      wrapActions(resource, [
        resolveBareNames(resource, fields, presented.titleProperty ?? ''),
        preparePayloads(resource, fields),
        mergeForms(resource),
      ])
      const attributes = fields.flatMap((field) => field.languages.map((tag) => field.attribute(tag)))
      adaptMongoose(resource, attributes)
      revealTypeormErrors(resource)
      showRefusals(resource)
      saveOnlyChanges(resource)
    })
    return withinAdapterLimits(presented, fields)
  })
}
