import type { ShowPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { Section, sectionLanguages } from '../section/section.js'
import { targetOf } from '../settings.js'
import { LanguageValue } from './language-value.js'

/** On the show page, a bare name is a section with each language, and an attribute is that one language. */
export default function TranslatedShow({ resource, property, record }: ShowPropertyProps): ReactElement {
  const { field, language } = targetOf(resource, property)
  const shared = { resource, record, field }
  if (language) return <LanguageValue {...shared} language={language} />
  return (
    <Section resource={resource} field={field}>
      {sectionLanguages(resource, field, 'show').map((each) => (
        <LanguageValue key={each} {...shared} language={each} />
      ))}
    </Section>
  )
}
