import type { ShowPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import { PublishSection } from '../publish/publish-switches.js'
import { Rows } from '../section/rows.js'
import { listSectionLanguages, Section } from '../section/section.js'
import { useRowContext } from '../section/use-row-context.js'
import { resolveProperty } from '../settings.js'
import { LanguageValue } from './language-value.js'

/** On the show page, a bare name is a section with each language, and an attribute is that one language. */
export default function TranslatedShow({ resource, property, record }: ShowPropertyProps): ReactElement {
  const { field, language } = resolveProperty(resource, property)
  const context = useRowContext(resource)
  const shared = { context, record, field }
  if (field.isPublishing) return <PublishSection {...shared} flags={field} language={language} place="show" />
  if (language)
    return (
      <Rows>
        <LanguageValue {...shared} language={language} />
      </Rows>
    )
  return (
    <Section title={context.labels.getFieldLabel(field)}>
      <Rows>
        {listSectionLanguages(resource, field, 'show').map((each) => (
          <LanguageValue key={each} {...shared} language={each} />
        ))}
      </Rows>
    </Section>
  )
}
