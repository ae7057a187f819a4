import type { RecordJSON } from 'adminjs'
import type { ReactElement } from 'react'

import { toAttribute } from '../../src/language/tag.js'
import { WordDiff } from '../aids/word-diff.js'
import { Fragment, h } from '../jsx.js'
import { getSourceLanguage, type Translation } from '../settings.js'
import { isFilled } from '../value/shown-language.js'
import { toExcerpt } from '../value/value-text.js'
import { QuotedValue } from './quoted-value.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  translation: Translation
  previous: string | undefined
}

/** The source that an outdated translation is to be checked against, which may be behind another tab. */
export function SourceHint({ context, record, translation, previous }: Props): ReactElement {
  const { text, getLanguageName } = context
  const { field } = translation
  const language = getSourceLanguage(field)
  if (!isFilled(record, field, language))
    return <>{text('outdated.sourceCleared', { language: getLanguageName(language) })}</>

  if (previous !== undefined && field.isProse) {
    const current = String(record.params[toAttribute(field.name, language)])
    const [before = '', after = ''] = [previous, current].map((each) =>
      translation.property.type === 'richtext' ? toExcerpt(each) : each,
    )
    return (
      <div className="tf-source" tabIndex={after.length > 200 ? 0 : undefined}>
        {text('outdated.sourceDiff', { language: getLanguageName(language) })}{' '}
        <WordDiff before={before} after={after} language={language} />
      </div>
    )
  }
  return (
    <div className="tf-source">
      {text('outdated.sourceNow', { language: getLanguageName(language) })}{' '}
      <QuotedValue context={context} record={record} field={field} language={language} />
    </div>
  )
}
