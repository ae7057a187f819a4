import { styled } from '@adminjs/design-system/styled-components'
import type { RecordJSON, ResourceJSON } from 'adminjs'
import React, { type ReactElement } from 'react'

import { useLanguageName } from '../language/use-language-name.js'
import { type Translation, translationOf } from '../settings.js'
import { useLabels } from '../text/use-labels.js'
import { useText } from '../text/use-text.js'
import { shownLanguage } from '../value/shown-language.js'
import { ValueText } from '../value/value-text.js'

const Line = styled.div`
  display: flex;
  gap: ${({ theme }) => theme.space.sm};
  white-space: nowrap;
  /* However long the text, it must not widen the page. */
  contain: inline-size;
  overflow: hidden;

  & > bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    color: ${({ theme }) => theme.colors.text};
  }
`

interface Props {
  resource: ResourceJSON
  record: RecordJSON
  translation: Translation
}

/** What readers see while a language is missing, on one line. */
export function FallbackHint({ resource, record, translation }: Props): ReactElement | null {
  const text = useText()
  const nameOf = useLanguageName()
  const labels = useLabels(resource)
  const language = shownLanguage(record, translation.field, translation.language)
  if (language === undefined || language === translation.language) return null

  const shown = translationOf(resource, translation.field, language)
  return (
    <Line data-fallback={language}>
      <span>{text('fallbackHint', { language: nameOf(language) })}</span>{' '}
      <ValueText
        value={record.populated?.[shown.attribute]?.title ?? record.params[shown.attribute]}
        property={{ ...shown.property, availableValues: labels.choicesOf(shown) }}
        language={language}
      />
    </Line>
  )
}
