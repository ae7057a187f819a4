import type { BasePropertyJSON, ResourceJSON } from 'adminjs'

import { type FieldSettings, TRANSLATIONS_PROPERTY } from '../../src/admin/contract.js'
import { getFieldLanguage } from '../language/use-content-language.js'
import { getSettings, getTranslation, resolveProperty } from '../settings.js'
import type { Labels } from '../text/use-labels.js'

/** As many columns of text as can be read side by side on a laptop. */
const LANGUAGE_COLUMNS = 6
const MAX_PER_FIELD = 3

/** The list's columns: each bare name is its shown value, followed by some of its other languages. */
export function listColumns(
  resource: ResourceJSON,
  contentLanguage: string,
  labels: Labels,
): BasePropertyJSON[] {
  const listed = resource.listProperties
  const fieldCount = listed.filter((property) => getSettings(property).field?.isPublishing === false).length
  const share = Math.max(1, Math.min(MAX_PER_FIELD, Math.floor(LANGUAGE_COLUMNS / fieldCount)))

  const headed = (property: BasePropertyJSON, field: FieldSettings, language: string): BasePropertyJSON =>
    labels.withLabel(property, labels.getInputLabel(getTranslation(resource, field, language)))

  const columns = listed.flatMap((property): BasePropertyJSON[] => {
    if (property.propertyPath === TRANSLATIONS_PROPERTY)
      return [labels.withLabel(property, labels.getBadgesLabel())]
    const { field: isBare, value } = getSettings(property)
    if (!isBare && !value) return [property]
    const { field, language } = resolveProperty(resource, property)
    if (language) return [headed(property, field, language)]

    const active = getFieldLanguage(field, contentLanguage)
    const others = field.visible.list
      .filter((each) => each !== active)
      .slice(0, (field.listLanguages ?? share) - 1)
      .flatMap((each) => {
        const other = resource.properties[getTranslation(resource, field, each).attribute]
        const isListed = listed.some(({ propertyPath }) => propertyPath === other?.propertyPath)
        return other && !isListed ? [headed(other, field, each)] : []
      })
    return [headed(property, field, active), ...others]
  })

  // A language that the app lists beside its bare name would, while it is active, be there twice.
  return columns.filter((property) => {
    const { value } = getSettings(property)
    const field = listed.find(({ propertyPath }) => propertyPath === value?.field)
    return (
      !field || value?.language !== getFieldLanguage(resolveProperty(resource, field).field, contentLanguage)
    )
  })
}
