import type { RecordJSON } from 'adminjs'
import React, { type ReactElement } from 'react'

import { type Translation, translationOf } from '../settings.js'
import { shownLanguage } from '../value/shown-language.js'
import { ValueText } from '../value/value-text.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  translation: Translation
}

/** What readers see while a language is missing, on one line. */
export function FallbackHint({ context, record, translation }: Props): ReactElement | null {
  const { resource, text, labels, nameOf } = context
  const language = shownLanguage(record, translation.field, translation.language)
  if (language === undefined || language === translation.language) return null

  const shown = translationOf(resource, translation.field, language)
  return (
    <div className="tf-hint" data-fallback={language}>
      <span>{text('fallbackHint', { language: nameOf(language) })}</span>{' '}
      <ValueText
        text={text}
        value={record.populated?.[shown.attribute]?.title ?? record.params[shown.attribute]}
        property={{ ...shown.property, availableValues: labels.choicesOf(shown) }}
        language={language}
      />
    </div>
  )
}
