import { CleanPropertyComponent, type FilterPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { useContentLanguage } from '../language/use-content-language.js'

/** AdminJS's filter for a reference, which has to load its titles again when the language changes. */
export default function ReferenceFilter(props: FilterPropertyProps): ReactElement {
  return <CleanPropertyComponent key={useContentLanguage(props.resource)} {...props} />
}
