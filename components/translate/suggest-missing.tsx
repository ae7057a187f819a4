import type { ReactElement } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import type { RowContext } from '../section/use-row-context.js'
import { getTranslation } from '../settings.js'
import { FillBar } from '../suggest/fill-bar.js'
import { takesSuggestion, useFill } from '../suggest/use-fill.js'
import { isFilled } from '../value/shown-language.js'
import type { Edits } from './use-edits.js'

interface Props {
  context: RowContext
  edits: Edits
  fields: readonly FieldSettings[]
  language: string
}

/** Fills the target's empty inputs with suggestions. */
export function SuggestMissing({ context, edits, fields, language }: Props): ReactElement | null {
  const { resource, text, getLanguageName, form } = context
  const { record, onChange } = edits
  const filling = useFill({ resource, record, onChange }, form)
  const empty = fields
    .filter((field) => field.isWork && !isFilled(record, field, language))
    .map((field) => getTranslation(resource, field, language))
    .filter((target) => takesSuggestion(record, target, form))
  // Once used, the button stays and keeps the keyboard's focus.
  if (empty.length === 0 && filling.filled === undefined && !filling.isPending) return null

  const label = text('suggestion.language', { language: getLanguageName(language) })
  return <FillBar {...filling} label={label} listTargets={() => empty} />
}
