import type { RecordJSON } from 'adminjs'
import React, { type ReactElement } from 'react'

import type { Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'
import { QuotedValue } from './quoted-value.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  translation: Translation
}

/** The source that an outdated translation is to be checked against, which may be behind another tab. */
export function SourceHint({ context, record, translation }: Props): ReactElement {
  const { text, nameOf } = context
  const { field } = translation
  const [language = translation.language] = field.languages
  if (!isFilled(record, field, language))
    return <>{text('outdated.sourceCleared', { language: nameOf(language) })}</>

  return (
    <div className="tf-source">
      {text('outdated.sourceNow', { language: nameOf(language) })}{' '}
      <QuotedValue context={context} record={record} field={field} language={language} />
    </div>
  )
}
