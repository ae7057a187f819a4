/** Reads what the server has put into a resource's `custom` settings. */
import type { ActionJSON, BasePropertyJSON, PropertyJSON, ResourceJSON } from 'adminjs'

import {
  type ActionSettings,
  type FieldSettings,
  FILE_SETTINGS_KEY,
  type FileSettings,
  type PropertySettings,
  SETTINGS_KEY,
} from '../src/admin/contract.js'
import { toAttribute } from '../src/language/tag.js'

/** One language of one field. */
export interface Translation {
  field: FieldSettings
  language: string
  attribute: string
  /** The attribute's property, with the app's components in place of the plugin's. */
  property: PropertyJSON
}

export function getSettings(property: BasePropertyJSON | undefined): PropertySettings {
  return property?.custom?.[SETTINGS_KEY] ?? {}
}

/** Only the properties of a file field have these. */
export function getFileSettings(property: BasePropertyJSON): FileSettings | undefined {
  return property.custom?.[FILE_SETTINGS_KEY]
}

/** The property as the app has set it up, for AdminJS or the app's own component to render. */
export function toAppProperty(property: BasePropertyJSON): PropertyJSON {
  return { ...property, path: property.propertyPath, components: getSettings(property).components ?? {} }
}

export function listFields(resource: ResourceJSON): FieldSettings[] {
  return Object.values(resource.properties)
    .filter((property) => getSettings(property).field)
    .sort((one, other) => one.position - other.position)
    .flatMap((property) => getSettings(property).field ?? [])
}

/** Finding them means going through every property, of which a resource can have hundreds. */
const knownLanguages = new WeakMap<ResourceJSON['properties'], readonly string[]>()

/** Every language that some field has, the first field's first. */
export function listLanguages(resource: ResourceJSON): readonly string[] {
  const languages = knownLanguages.get(resource.properties) ?? [
    ...new Set(listFields(resource).flatMap((field) => field.languages)),
  ]
  knownLanguages.set(resource.properties, languages)
  return languages
}

export function getTranslation(resource: ResourceJSON, field: FieldSettings, language: string): Translation {
  const attribute = toAttribute(field.name, language)
  const property = resource.properties[attribute]
  if (!property) throw new Error(`${resource.id} has no property "${attribute}".`)
  return { field, language, attribute, property: toAppProperty(property) }
}

/** The field of a bare name, or the field and language of an attribute. */
export function resolveProperty(
  resource: ResourceJSON,
  property: BasePropertyJSON,
): { field: FieldSettings; language?: string | undefined } {
  const { field: own, value } = getSettings(property)
  const field = own ?? getSettings(resource.properties[value?.field ?? '']).field
  if (!field) throw new Error(`${resource.id}.${property.propertyPath} is not translated.`)
  return { field, language: value?.language }
}

/** One of the plugin's actions, if this admin is offered it. An app may have an action of its own by that name. */
export function findOwnAction(resource: ResourceJSON, name: string): ActionJSON | undefined {
  return resource.resourceActions.find((action) => action.name === name && action.custom?.[SETTINGS_KEY])
}

/** Whether a resource writes its own queries, and so can be searched and counted. */
export function hasQueries(resource: ResourceJSON): boolean {
  const settings: ActionSettings | undefined = findOwnAction(resource, 'list')?.custom[SETTINGS_KEY]
  return Boolean(settings?.hasQueries)
}

const knownFlags = new WeakMap<ResourceJSON['properties'], FieldSettings | undefined>()

/** The field that says which languages are published, if the resource has one. */
export function findFlags(resource: ResourceJSON): FieldSettings | undefined {
  const { properties } = resource
  if (!knownFlags.has(properties))
    knownFlags.set(
      properties,
      listFields(resource).find((field) => field.isPublishing),
    )
  return knownFlags.get(properties)
}

/** The language that a field is translated from. */
export const getSourceLanguage = (field: FieldSettings): string => field.languages[0] ?? ''

/** Whether this is text that is translated from a source, and so can be checked and suggested. */
export const isTranslatedText = ({ field, language }: Translation): boolean =>
  field.isProse && language !== getSourceLanguage(field)
