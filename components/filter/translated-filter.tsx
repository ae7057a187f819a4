import { BasePropertyComponent, type FilterPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { getFieldLanguage, useContentLanguage } from '../language/use-content-language.js'
import { getTranslation, resolveProperty, toAppProperty } from '../settings.js'
import { useLabels } from '../text/use-labels.js'

/** AdminJS's or the app's own filter, under the label of a field or of one of its languages. */
export default function TranslatedFilter(props: FilterPropertyProps): ReactElement {
  const { resource } = props
  const labels = useLabels(resource)
  const contentLanguage = useContentLanguage(resource)
  const { field, language } = resolveProperty(resource, props.property)
  const translation = getTranslation(resource, field, language ?? getFieldLanguage(field, contentLanguage))
  const label = language ? labels.getInputLabel(translation) : labels.getFieldLabel(field)
  const property = {
    ...labels.withLabel(toAppProperty(props.property), label),
    availableValues: labels.listChoices(translation),
  }

  // A reference keeps the titles that it has loaded.
  return <BasePropertyComponent key={property.reference && contentLanguage} {...props} property={property} />
}
