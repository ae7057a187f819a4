import type { RecordJSON } from 'adminjs'
import type { ReactElement } from 'react'

import { h } from '../jsx.js'
import type { Translation } from '../settings.js'
import { findShownLanguage } from '../value/shown-language.js'
import { QuotedValue } from './quoted-value.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  translation: Translation
  /** Lays it over the empty input above it. */
  isInside?: boolean
}

/** What readers see while a language is missing, on one line. */
export function FallbackHint({ context, record, translation, isInside }: Props): ReactElement | null {
  const { text, getLanguageName } = context
  const language = findShownLanguage(record, translation.field, translation.language)
  if (language === undefined || language === translation.language) return null

  return (
    <div className={isInside ? 'tf-hint tf-inside' : 'tf-hint'} data-fallback={language}>
      <span>{text('fallbackHint', { language: getLanguageName(language) })}</span>{' '}
      <QuotedValue context={context} record={record} field={translation.field} language={language} />
    </div>
  )
}
