import { BasePropertyComponent, type EditPropertyProps } from 'adminjs'
import type { ReactElement } from 'react'

import { isMissing } from '../../src/field/missing.js'
import { h } from '../jsx.js'
import { useText } from '../text/use-text.js'

/** A checkbox cannot tell "no" from missing, so a boolean is AdminJS's select: yes, no, or cleared. */
export function BooleanEditor({ resource, property, record, onChange }: EditPropertyProps): ReactElement {
  const text = useText()
  const value: unknown = record.params[property.path]
  const choice = isMissing(value) ? '' : String(['true', '1'].includes(String(value)))
  const availableValues = [
    { value: 'true', label: text('yes') },
    { value: 'false', label: text('no') },
  ]
  return (
    <BasePropertyComponent
      where="edit"
      resource={resource}
      property={{ ...property, type: 'string', availableValues }}
      record={{ ...record, params: { ...record.params, [property.path]: choice } }}
      // Cleared is null: AdminJS's server reads a boolean's '' as false.
      onChange={(path, next) => onChange(path, next === '' ? null : next === 'true')}
    />
  )
}
