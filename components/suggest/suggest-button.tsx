import type { EditPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { NoteButton } from '../form/note-button.js'
import { Fragment, h } from '../jsx.js'
import type { RowContext } from '../section/use-row-context.js'
import type { Translation } from '../settings.js'
import { useFill } from './use-fill.js'

interface Props extends Pick<EditPropertyProps, 'record' | 'onChange'> {
  context: RowContext
  translation: Translation
  isSuggested: boolean
}

/** Asks for one input's suggestion, and then takes it back. It is one button, and so keeps the focus. */
export function SuggestButton({ context, record, translation, isSuggested, onChange }: Props): ReactElement {
  const { resource, text, form } = context
  const { fill, isPending, error } = useFill({ resource, record, onChange }, form)
  const { attribute } = translation

  function undo(): void {
    onChange(attribute, form.suggestions[attribute]?.replaced ?? '')
    form.setSuggestions?.({ [attribute]: undefined })
  }

  return (
    <>
      <NoteButton
        context={context}
        translation={translation}
        action={text(isSuggested ? 'undo' : isPending ? 'suggestion.pending' : 'suggestion.one')}
        isBusy={isPending}
        onClick={isSuggested ? undo : () => void fill([translation])}
      />
      {error && (
        <div className="tf-failure" role="alert">
          {error}
        </div>
      )}
    </>
  )
}
