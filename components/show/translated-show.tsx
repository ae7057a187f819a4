import type { ShowPropertyProps } from 'adminjs'
import React, { type ReactElement } from 'react'

import { PublishSwitches } from '../publish/publish-switches.js'
import { Rows } from '../section/rows.js'
import { Section, sectionLanguages } from '../section/section.js'
import { useRowContext } from '../section/use-row-context.js'
import { targetOf } from '../settings.js'
import { LanguageValue } from './language-value.js'

/** On the show page, a bare name is a section with each language, and an attribute is that one language. */
export default function TranslatedShow({ resource, property, record }: ShowPropertyProps): ReactElement {
  const { field, language } = targetOf(resource, property)
  const context = useRowContext(resource)
  const shared = { context, record, field }
  if (field.isPublishing) {
    const languages = language ? [language] : sectionLanguages(resource, field, 'show')
    const switches = <PublishSwitches {...shared} flags={field} languages={languages} />
    return language ? switches : <Section title={context.labels.ofField(field)}>{switches}</Section>
  }
  if (language)
    return (
      <Rows>
        <LanguageValue {...shared} language={language} />
      </Rows>
    )
  return (
    <Section title={context.labels.ofField(field)}>
      <Rows>
        {sectionLanguages(resource, field, 'show').map((each) => (
          <LanguageValue key={each} {...shared} language={each} />
        ))}
      </Rows>
    </Section>
  )
}
