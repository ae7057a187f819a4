import type { ReactElement } from 'react'

import type { Aids } from '../../src/admin/contract.js'
import { focusEditor } from '../form/focus.js'
import { NoteButton } from '../form/note-button.js'
import { h } from '../jsx.js'
import { getLanguageMarkup } from '../language/markup.js'
import type { RowContext } from '../section/use-row-context.js'
import type { Translation } from '../settings.js'
import { ValueText } from '../value/value-text.js'

interface Props {
  context: RowContext
  translation: Translation
  aids: Aids
  value: unknown
  onUse(match: string): void
}

/** The glossary's terms in the source, and the translations that the same source has elsewhere. */
export function AidList({ context, translation, aids, value, onUse }: Props): ReactElement | null {
  const { text } = context
  const { property, language } = translation
  const matches = aids.matches.filter((match) => match !== value)
  if (matches.length + aids.terms.length === 0) return null
  return (
    <div className="tf-aids">
      {aids.terms.length > 0 && (
        <div>
          {text('aids.glossary')}{' '}
          {aids.terms.map(({ term, translation: wanted }, at) => (
            <span key={at}>
              {at > 0 && ' · '}
              <bdi>{term}</bdi> → <bdi {...getLanguageMarkup(language)}>{wanted}</bdi>
            </span>
          ))}
        </div>
      )}
      {matches.map((match) => (
        <div key={match} className="tf-hint">
          <span>{text('aids.memory')}</span>{' '}
          <ValueText text={text} value={match} property={property} language={language} />
          <NoteButton
            context={context}
            translation={translation}
            action={text('aids.use')}
            onClick={({ currentTarget }) => {
              // The offer goes, and this button with it.
              focusEditor(currentTarget.closest('form'), translation.attribute)
              onUse(match)
            }}
          />
        </div>
      ))}
    </div>
  )
}
