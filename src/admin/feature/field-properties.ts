/** The property options of one field: its bare name, and an attribute per language. */
import type { BaseProperty, PropertyOptions, ResourceOptions } from 'adminjs'
import type { Field } from '../../field/field.js'
import {
  COMPONENTS,
  type FieldSettings,
  type Place,
  type PropertySettings,
  SETTINGS_KEY,
} from '../contract.js'

type Presentation = Pick<FieldSettings, 'listLanguages' | 'formLayout'> & {
  placeholders?: RegExp | undefined
}
type Visibility = Record<Place, boolean>

/** Whether the app has shown or hidden a property in a place, if it has said. */
export function chosenVisibility({ isVisible }: PropertyOptions, place: Place): boolean | undefined {
  return typeof isVisible === 'object' ? Boolean(isVisible[place]) : isVisible
}

function byPlace(isVisible: (place: Place) => boolean): Visibility {
  return {
    list: isVisible('list'),
    show: isVisible('show'),
    edit: isVisible('edit'),
    filter: isVisible('filter'),
  }
}

/** Puts the plugin's components in front of the app's, which they render in turn. */
function withComponents(options: PropertyOptions, settings: PropertySettings): PropertyOptions {
  const { edit, show, list, filter } = COMPONENTS
  return {
    ...options,
    components: { edit, show, list, filter },
    custom: { ...options.custom, [SETTINGS_KEY]: { ...settings, components: options.components } },
  }
}

function languageOptions(
  field: Field,
  language: string,
  given: Record<string, PropertyOptions>,
): PropertyOptions {
  const { isTitle, position, ...bare } = given[field.name] ?? {}
  const own = given[field.attribute(language)] ?? {}
  const { required } = field
  const options: PropertyOptions = {
    isRequired: required !== 'any' && required.includes(language),
    ...bare,
    ...own,
    props: { ...bare.props, ...own.props },
    custom: { ...bare.custom, ...own.custom },
    components: { ...bare.components, ...own.components },
    // Forms reach a language through its section, unless the section is hidden.
    isVisible: byPlace((place) => {
      const isInSection = (place === 'edit' || place === 'show') && chosenVisibility(bare, place) !== false
      return !isInSection && chosenVisibility(own, place) === true
    }),
  }
  const { label } = field.getLanguageOptions(language)
  return withComponents(options, { value: { field: field.name, language, label } })
}

function fieldSettings(
  field: Field,
  options: ResourceOptions,
  { listLanguages, formLayout, placeholders }: Presentation,
): FieldSettings {
  const visibleIn = (place: Place): string[] =>
    field.languages.filter((language) => {
      const own = options.properties?.[field.attribute(language)] ?? {}
      return chosenVisibility(own, place) !== false
    })
  return {
    name: field.name,
    label: field.label,
    languages: field.languages,
    fallback: field.fallback,
    requiresAny: field.required === 'any',
    tracksChanges: field.tracksChanges,
    isWork: field.isWork,
    isPublishing: field.isPublishing,
    isProse: field.isProse,
    visible: { list: visibleIn('list'), show: visibleIn('show'), edit: visibleIn('edit') },
    listLanguages,
    formLayout,
    placeholders: placeholders && [
      Buffer.from(encodeURIComponent(placeholders.source)).toString('base64'),
      placeholders.flags,
    ],
  }
}

/** The type of a bare name is that of its primary language, which an adapter cannot know. */
function typeOptions(primary: BaseProperty | undefined): PropertyOptions {
  if (!primary) return {}
  const reference = primary.reference()
  const values = primary.availableValues()
  return {
    type: primary.type(),
    isSortable: primary.isSortable(),
    ...(reference && { reference }),
    ...(values && { availableValues: values.map((value) => ({ value, label: value })) }),
  }
}

/** What is set on the bare name applies to each language, unless that language has its own setting. */
export function fieldProperties(
  field: Field,
  options: ResourceOptions,
  setup: Presentation & { properties: readonly BaseProperty[] },
): Record<string, PropertyOptions> {
  const given = options.properties ?? {}
  const own = given[field.name] ?? {}
  const primary = setup.properties.find((property) => property.path() === field.attribute(field.primary))
  const bare: PropertyOptions = {
    ...typeOptions(primary),
    ...own,
    isRequired: false,
    isVisible: byPlace((place) => chosenVisibility(own, place) ?? true),
  }
  return {
    [field.name]: withComponents(bare, { field: fieldSettings(field, options, setup) }),
    ...Object.fromEntries(
      field.languages.map((language) => [field.attribute(language), languageOptions(field, language, given)]),
    ),
  }
}
