import type { RecordJSON } from 'adminjs'
import type { ReactElement } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { h } from '../jsx.js'
import { getTranslation } from '../settings.js'
import { ValueText } from '../value/value-text.js'
import type { RowContext } from './use-row-context.js'

interface Props {
  context: RowContext
  record: RecordJSON
  field: FieldSettings
  language: string
}

/** Another language's value, as a hint quotes it. */
export function QuotedValue({ context, record, field, language }: Props): ReactElement {
  const translation = getTranslation(context.resource, field, language)
  const { attribute, property } = translation
  return (
    <ValueText
      text={context.text}
      value={record.populated?.[attribute]?.title ?? record.params[attribute]}
      property={{ ...property, availableValues: context.labels.listChoices(translation) }}
      language={language}
    />
  )
}
