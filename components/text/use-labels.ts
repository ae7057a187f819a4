import { type BasePropertyJSON, type ResourceJSON, useTranslation } from 'adminjs'

import { type FieldSettings, TRANSLATIONS_PROPERTY } from '../../src/admin/feature/contract.js'
import { settingsOf, type Translation } from '../settings.js'
import { useText } from './use-text.js'

export interface Labels {
  /** "Question" */
  ofField(field: FieldSettings): string
  /** "Question [de]" */
  ofTranslation(translation: Translation): string
  /** The heading of the badges and of their filter. */
  ofBadges(): string
  /** The property, for which AdminJS's components will print exactly this label. */
  labelled<Property extends BasePropertyJSON>(property: Property, label: string): Property
  /** The choices of a select, named by the app's translations for the bare name. */
  choicesOf(translation: Translation): BasePropertyJSON['availableValues']
}

/** Labels in the interface language. The app's translations of a bare name or an attribute win. */
export function useLabels(resource: ResourceJSON): Labels {
  const { i18n } = useTranslation()
  const text = useText()

  function own(group: 'properties' | 'labels', name: string): string | undefined {
    const keys = [`resources.${resource.id}.${group}.${name}`, `${group}.${name}`]
    return i18n.exists(keys) ? i18n.t(keys) : undefined
  }
  const ofField = (field: FieldSettings): string => own('properties', field.name) ?? field.label

  return {
    ofField,
    ofTranslation: ({ field, language, attribute, property }) =>
      own('properties', attribute) ??
      text('label', { label: settingsOf(property).value?.label ?? ofField(field), language }),
    ofBadges: () => own('properties', TRANSLATIONS_PROPERTY) ?? text('translations'),
    labelled(property, label) {
      // AdminJS puts a label through `startCase`, which strips "[de]", unless it is the key of a
      // translation. This key is none of the app's, and differs for a column and a filter of one name.
      const key = `${property.propertyPath} ${label.replace(/[.:]/g, ' ')}`
      const entry = { [`resources.${resource.id}.properties.${key}`]: label }
      i18n.addResourceBundle(i18n.languages[0] ?? i18n.language, 'translation', entry, true, true)
      return { ...property, label: key }
    },
    choicesOf: ({ field, property }) =>
      property.availableValues?.map(({ value, label }) => ({
        value,
        label: own('labels', `${field.name}.${value}`) ?? label ?? String(value),
      })) ?? null,
  }
}
