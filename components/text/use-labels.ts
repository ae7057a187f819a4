import { type BasePropertyJSON, type ResourceJSON, useTranslation } from 'adminjs'

import { type FieldSettings, TRANSLATIONS_PROPERTY } from '../../src/admin/contract.js'
import { getSettings, type Translation } from '../settings.js'
import { useText } from './use-text.js'

export interface Labels {
  /** "Question" */
  getFieldLabel(field: FieldSettings): string
  /** "Question [de]" */
  getInputLabel(translation: Translation): string
  /** The heading of the badges and of their filter. */
  getBadgesLabel(): string
  /** The property, for which AdminJS's components will print exactly this label. */
  withLabel<Property extends BasePropertyJSON>(property: Property, label: string): Property
  /** The choices of a select, named by the app's translations for the bare name. */
  listChoices(translation: Translation): BasePropertyJSON['availableValues']
}

/** Whether translations have a key, however its parts are nested or joined by dots. */
function hasKey(translations: unknown, key: string): boolean {
  if (typeof translations !== 'object' || translations === null) return false
  for (let dot = key.indexOf('.'); dot !== -1; dot = key.indexOf('.', dot + 1)) {
    if (hasKey(Reflect.get(translations, key.slice(0, dot)), key.slice(dot + 1))) return true
  }
  return key in translations
}

/** Labels in the interface language. The app's translations of a bare name or an attribute win. */
export function useLabels(resource: ResourceJSON): Labels {
  const { i18n } = useTranslation()
  const text = useText()

  // i18next is slow to find that it lacks a key, and it lacks that of nearly every input.
  const bundles = i18n.languages.flatMap((language) => Object.values(i18n.store.data[language] ?? {}))
  const mayExist = (key: string): boolean => bundles.some((bundle) => hasKey(bundle, key))

  function own(group: 'properties' | 'labels', name: string): string | undefined {
    const keys = [`resources.${resource.id}.${group}.${name}`, `${group}.${name}`]
    return keys.some(mayExist) && i18n.exists(keys) ? i18n.t(keys) : undefined
  }
  // Each of a section's rows asks for its field's label.
  const fieldLabels = new Map<FieldSettings, string>()
  function getFieldLabel(field: FieldSettings): string {
    const label = fieldLabels.get(field) ?? own('properties', field.name) ?? field.label
    fieldLabels.set(field, label)
    return label
  }

  return {
    getFieldLabel,
    getInputLabel: ({ field, language, attribute, property }) =>
      own('properties', attribute) ??
      text('label', { label: getSettings(property).value?.label ?? getFieldLabel(field), language }),
    getBadgesLabel: () => own('properties', TRANSLATIONS_PROPERTY) ?? text('translations'),
    withLabel(property, label) {
      // AdminJS puts a label through `startCase`, which strips "[de]", unless it is the key of a
      // translation. This key is none of the app's, and differs for a column and a filter of one name.
      const key = `${property.propertyPath} ${label.replace(/[.:]/g, ' ')}`
      const entry = { [`resources.${resource.id}.properties.${key}`]: label }
      i18n.addResourceBundle(i18n.languages[0] ?? i18n.language, 'translation', entry, true, true)
      return { ...property, label: key }
    },
    listChoices: ({ field, property }) =>
      property.availableValues?.map(({ value, label }) => ({
        value,
        label: own('labels', `${field.name}.${value}`) ?? label ?? String(value),
      })) ?? null,
  }
}
