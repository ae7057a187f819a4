import { CleanPropertyComponent, type FilterPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { useContentLanguage } from '../language/use-content-language.js'

/** AdminJS's filter for a reference, which has to load its titles again when the language changes. */
export default function ReferenceFilter(props: FilterPropertyProps): ReactElement {
  return <CleanPropertyComponent key={useContentLanguage(props.resource)} {...props} />
}
