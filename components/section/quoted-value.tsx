import type { RecordJSON } from 'adminjs'
import React, { type ReactElement } from 'react'

import type { FieldSettings } from '../../src/admin/contract.js'
import { translationOf } from '../settings.js'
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
  const translation = translationOf(context.resource, field, language)
  const { attribute, property } = translation
  return (
    <ValueText
      text={context.text}
      value={record.populated?.[attribute]?.title ?? record.params[attribute]}
      property={{ ...property, availableValues: context.labels.choicesOf(translation) }}
      language={language}
    />
  )
}
