import { BasePropertyComponent, type FilterPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { languageIn, useContentLanguage } from '../language/use-content-language.js'
import { ownProperty, targetOf, translationOf } from '../settings.js'
import { useLabels } from '../text/use-labels.js'

/** AdminJS's or the app's own filter, under the label of a field or of one of its languages. */
export default function TranslatedFilter(props: FilterPropertyProps): ReactElement {
  const { resource } = props
  const labels = useLabels(resource)
  const contentLanguage = useContentLanguage(resource)
  const { field, language } = targetOf(resource, props.property)
  const translation = translationOf(resource, field, language ?? languageIn(field, contentLanguage))
  const label = language ? labels.ofTranslation(translation) : labels.ofField(field)
  const property = {
    ...labels.labelled(ownProperty(props.property), label),
    availableValues: labels.choicesOf(translation),
  }

  // A reference keeps the titles that it has loaded.
  return <BasePropertyComponent key={property.reference && contentLanguage} {...props} property={property} />
}
