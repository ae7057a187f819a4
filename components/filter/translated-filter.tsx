import { BasePropertyComponent, type FilterPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { ownProperty, targetOf, translationOf } from '../settings.js'
import { useLabels } from '../text/use-labels.js'

/** AdminJS's or the app's own filter, under the label of a field or of one of its languages. */
export default function TranslatedFilter(props: FilterPropertyProps): ReactElement {
  const labels = useLabels(props.resource)
  const { field, language } = targetOf(props.resource, props.property)
  const own = ownProperty(props.property)
  if (!language) {
    return <BasePropertyComponent {...props} property={labels.labelled(own, labels.ofField(field))} />
  }
  const translation = translationOf(props.resource, field, language)
  const property = labels.labelled(own, labels.ofTranslation(translation))
  return (
    <BasePropertyComponent
      {...props}
      property={{ ...property, availableValues: labels.choicesOf(translation) }}
    />
  )
}
