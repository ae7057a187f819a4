import { MessageBox } from '@adminjs/design-system'
import { type RecordJSON, useTranslation } from 'adminjs'
import type { ReactElement } from 'react'

import { InputError } from '../form/input-error.js'
import { h } from '../jsx.js'
import type { RowContext } from '../section/use-row-context.js'
import { getSettings, getTranslation, resolveProperty } from '../settings.js'

interface Props {
  context: RowContext
  record: RecordJSON
  /** The attributes that have an input to show their own errors. */
  shown: readonly string[]
}

/** A save can fail on a value that the view has no input for, such as another required language. */
export function OtherErrors({ context, record, shown }: Props): ReactElement | null {
  const { resource, text, labels } = context
  const { translateProperty } = useTranslation()
  // A busy database is no value's fault, and has its notice.
  const errors = Object.entries(record.errors ?? {}).filter(
    ([name, { type }]) => !shown.includes(name) && type !== 'busy',
  )
  if (errors.length === 0) return null

  function getLabel(name: string): string {
    const property = resource.properties[name]
    if (!property || !getSettings(property).value) return translateProperty(name, resource.id)
    const { field, language = '' } = resolveProperty(resource, property)
    return labels.getInputLabel(getTranslation(resource, field, language))
  }

  return (
    <MessageBox variant="danger" message={text('translate.otherErrors')} mb="xl">
      {errors.map(([name, error]) => (
        <InputError
          key={name}
          error={error}
          label={getLabel(name)}
          property={resource.properties[name] ?? resource.titleProperty}
        />
      ))}
    </MessageBox>
  )
}
