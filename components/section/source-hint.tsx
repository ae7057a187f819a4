import type { RecordJSON } from 'adminjs'
import React, { type ReactElement } from 'react'

import { type Translation, translationOf } from '../settings.js'
import { isFilled } from '../value/shown-language.js'
import { ValueText } from '../value/value-text.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  translation: Translation
}

/** The source that an outdated translation is to be checked against, which may be behind another tab. */
export function SourceHint({ context, record, translation }: Props): ReactElement {
  const { resource, text, labels, nameOf } = context
  const { field } = translation
  const [language = translation.language] = field.languages
  if (!isFilled(record, field, language))
    return <>{text('outdated.sourceCleared', { language: nameOf(language) })}</>

  const source = translationOf(resource, field, language)
  return (
    <div className="tf-source">
      {text('outdated.sourceNow', { language: nameOf(language) })}{' '}
      <ValueText
        text={text}
        value={record.populated?.[source.attribute]?.title ?? record.params[source.attribute]}
        property={{ ...source.property, availableValues: labels.choicesOf(source) }}
        language={language}
      />
    </div>
  )
}
