/** How a translated resource is presented. Nothing here touches a request or a database. */
import type { AdminJS, BaseProperty, PropertyOptions, ResourceOptions } from 'adminjs'
import { ConfigurationError } from '../../field/errors.js'
import type { Field } from '../../field/field.js'
import { copyActions, getConfiguredAction } from '../compat/actions.js'
import { refuseTranslatedUploadKey } from '../compat/upload-key.js'
import {
  type ActionSettings,
  COMPONENTS,
  type FormLayout,
  SETTINGS_KEY,
  TRANSLATIONS_PROPERTY,
} from '../contract.js'
import { defaultColumns } from './default-columns.js'
import { fieldProperties } from './field-properties.js'
import { installPlugin } from './install.js'

/** The options of the pages, which `translatedResource` and `translatedFieldsFeature` share. */
export interface PageOptions {
  /** How many languages of each field the list shows. Default: up to three, fewer with many fields. */
  listLanguages?: number | undefined
  /** A form's languages as tabs, or one below the other. Default: tabs for a field with more than five. */
  formLayout?: FormLayout | undefined
}

export const PAGE_OPTIONS = ['listLanguages', 'formLayout'] as const

export interface Setup extends PageOptions {
  admin: AdminJS
  placeholders?: RegExp | undefined
  hasQueries?: boolean
  fields: readonly Field[]
  /** The resource's properties in the model's order. The bare names need not be among them. */
  properties: readonly BaseProperty[]
}

type Properties = Record<string, PropertyOptions>

const PAGES = ['list', 'show', 'edit', 'new'] as const
const TIMESTAMP = /^(created|updated|deleted)(At|_at)$/

/** Where AdminJS puts every property that has no position. */
const DEFAULT_POSITION = 101

export function checkPageOptions(place: string, { listLanguages, formLayout }: PageOptions): void {
  if (formLayout !== undefined && !['tabs', 'stacked'].includes(formLayout)) {
    throw new ConfigurationError(place, `"formLayout" must be 'tabs' or 'stacked'.`)
  }
  if (listLanguages !== undefined && !(Number.isInteger(listLanguages) && listLanguages > 0)) {
    throw new ConfigurationError(place, '"listLanguages" must be a whole number, 1 or more.')
  }
}

/** Every name in the model's order: each field where its first attribute is, the badges after the last. */
function orderedNames(options: ResourceOptions, { fields, properties }: Setup): string[] {
  const namesOf = new Map<string, string[]>()
  for (const field of fields) {
    const names = [field.name, ...field.languages.map((language) => field.attribute(language))]
    for (const name of names) namesOf.set(name, names)
  }
  const stored = properties.filter((property) => !property.isId()).map((property) => property.path())
  const names = stored.flatMap((name) => namesOf.get(name) ?? name)
  names.splice(names.findLastIndex((name) => namesOf.has(name)) + 1, 0, TRANSLATIONS_PROPERTY)

  const ids = properties.filter((property) => property.isId()).map((property) => property.path())
  const virtual = Object.keys(options.properties ?? {}).filter((name) => !ids.includes(name))
  return [...new Set([...names, ...virtual])]
}

function getTitle({ titleProperty, properties = {} }: ResourceOptions, first: Field): string {
  return titleProperty ?? Object.keys(properties).find((name) => properties[name]?.isTitle) ?? first.name
}

function badgeOptions(own: PropertyOptions = {}): PropertyOptions {
  return {
    isSortable: false,
    ...own,
    // There is nothing to show or to edit, even where the app says `true`.
    isVisible: (own.isVisible ?? true) === true ? { list: true, filter: true } : own.isVisible,
    components: { list: COMPONENTS.badges, filter: COMPONENTS.missingFilter, ...own.components },
  }
}

/** What changes for an ordinary property because it stands beside translated ones. */
function getUntranslatedOptions(
  property: BaseProperty,
  own: PropertyOptions = {},
  fieldCount: number,
): PropertyOptions {
  // The languages of several fields need the room in the list.
  if (fieldCount > 1 && TIMESTAMP.test(property.path())) {
    return { isVisible: { list: false, show: true, filter: true, edit: property.isEditable() }, ...own }
  }
  if (own.reference ?? property.reference()) {
    return { ...own, components: { filter: COMPONENTS.referenceFilter, ...own.components } }
  }
  return own
}

function translatedProperties(options: ResourceOptions, setup: Setup, title: string): Properties {
  const given = options.properties ?? {}
  const properties: Properties = { ...given }
  for (const property of setup.properties) {
    properties[property.path()] = getUntranslatedOptions(
      property,
      given[property.path()],
      setup.fields.filter((field) => !field.isPublishing).length,
    )
  }
  for (const field of setup.fields) {
    Object.assign(properties, fieldProperties(field, options, setup))
    properties[field.name] = { ...properties[field.name], isTitle: false }
  }
  properties[title] = { ...properties[title], isTitle: true }
  properties[TRANSLATIONS_PROPERTY] = badgeOptions(given[TRANSLATIONS_PROPERTY])

  // Fractions, so that the app's own positions stay before or after all of these.
  const names = orderedNames(options, setup)
  names.forEach((name, at) => {
    const position = properties[name]?.position ?? DEFAULT_POSITION + at / names.length
    properties[name] = { ...properties[name], position }
  })
  return properties
}

function translatedActions(options: ResourceOptions, { hasQueries }: Setup): ResourceOptions['actions'] {
  const translated = copyActions(options)
  for (const name of PAGES) {
    const { component, custom } = getConfiguredAction(options, name)
    if (component === false) continue
    const settings: ActionSettings = { component, hasQueries }
    translated[name] = {
      ...translated[name],
      component: COMPONENTS.action,
      custom: { ...custom, [SETTINGS_KEY]: settings },
    }
  }
  return translated
}

/**
 * A resource's fully merged options, with sections, labels, columns and the switcher added. It adds no
 * hooks. `options` is left as it is, so call this again with the same ones when the languages have changed.
 */
export function translateOptions(options: ResourceOptions, setup: Setup): ResourceOptions {
  const [first] = setup.fields
  if (!first) return options
  refuseTranslatedUploadKey(options, setup.fields)
  installPlugin(setup.admin)

  const title = getTitle(options, first)
  const sortBy = setup.fields.some((field) => field.name === title) ? title : first.name
  const properties = translatedProperties(options, setup, title)
  return {
    ...options,
    listProperties: options.listProperties ?? defaultColumns(properties, setup.properties, title),
    titleProperty: title,
    sort: { direction: 'asc', sortBy, ...options.sort },
    properties,
    actions: translatedActions(options, setup),
  }
}
