import type { EditPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { type Aids, CONFIRM_PARAM } from '../../src/admin/contract.js'
import { AidList } from '../aids/aid-list.js'
import { CheckWarnings } from '../aids/check-warnings.js'
import { h } from '../jsx.js'
import { FallbackHint } from '../section/fallback-hint.js'
import { SourceHint } from '../section/source-hint.js'
import type { RowContext } from '../section/use-row-context.js'
import { isTranslatedText, type Translation } from '../settings.js'
import { listConfirmed, needsReview, type Status } from '../status/status.js'
import { InputError } from './input-error.js'
import { NoteButton } from './note-button.js'

interface Props extends Pick<EditPropertyProps, 'record' | 'onChange'> {
  /** For the input's `aria-describedby`. */
  id: string
  context: RowContext
  translation: Translation
  status: Status
  aids: Aids | undefined
  /** Whether the editor is one line, inside which the fallback is shown like a placeholder. */
  isOneLine: boolean
}

/** What stands below an input: its error or what its status means, and what can be done about that. Mostly nothing. */
export function InputNote({
  id,
  context,
  record,
  translation,
  status,
  aids,
  isOneLine,
  onChange,
}: Props): ReactElement {
  const { text, labels } = context
  const { field, attribute, language, property } = translation
  const error = record.errors?.[attribute]
  const shared = { context, record, translation }

  function words(): ReactElement | string | null {
    if (error) {
      const label = labels.getInputLabel(translation)
      return <InputError error={error} label={label} property={property} language={language} />
    }
    if (status === 'suggested') return text('suggestion.review')
    if (status === 'confirmed') return text('outdated.confirmed')
    if (status === 'outdated') return <SourceHint {...shared} previous={aids?.previousSource} />
    if (status === 'unreviewed') return text('unreviewed')
    return status === 'filled' ? null : <FallbackHint {...shared} isInside={isOneLine} />
  }

  function toggleConfirmed(): void {
    const others = listConfirmed(record).filter((each) => each !== attribute)
    onChange(CONFIRM_PARAM, (status === 'confirmed' ? others : [...others, attribute]).join())
  }

  const isChecked = isTranslatedText(translation) && !error
  const canConfirm = (needsReview(status) || status === 'confirmed') && !property.isDisabled
  return (
    <div className="tf-input-note">
      <div id={id}>
        {words()}
        {!field.isWork && status === 'empty' && !error && <div>{text('madeOnSave')}</div>}
        {isChecked && (
          <CheckWarnings text={text} record={record} translation={translation} terms={aids?.terms} />
        )}
      </div>
      {canConfirm && (
        <NoteButton
          context={context}
          translation={translation}
          action={text(
            status === 'confirmed' ? 'undo' : status === 'outdated' ? 'outdated.confirm' : 'markReviewed',
          )}
          onClick={toggleConfirmed}
        />
      )}
      {aids && (
        <AidList
          context={context}
          translation={translation}
          aids={aids}
          value={record.params[attribute]}
          onUse={(match) => onChange(attribute, match)}
        />
      )}
    </div>
  )
}
